import { type Command, InvalidArgumentError, Option } from "commander";
import type { CheckFlags } from "../authoring/check-command.js";
import type { ExploreFlags } from "../authoring/explore/explore.js";
import type { ImportFlags } from "../authoring/import/import.js";
import type { RunFlags } from "../bundles/run.js";
import { platformsWith } from "../course-platforms/catalog.js";
import { printable } from "../output/terminal/printable.js";
import { type Language, languages } from "../program.js";
import { checkerOption, sandboxOption } from "./options.js";
import { showProgress } from "./progress.js";

const actions = () => import("../authoring/actions.js");
const LAB = "a built-in lab's name, or a lab's folder";

export function addLabCommands(program: Command): void {
  program
    .command("labs")
    .description("list the built-in labs")
    .action(async () => say((await actions()).describeLabs()));

  program
    .command("start")
    .description("write a lab's handout and starter into a new folder")
    .argument("<lab>", LAB)
    .argument("[dir]", "where to write it (default: the lab's name)")
    .addOption(new Option("--lang <language>", "the language, if the lab has several").choices(languages))
    .action(async (lab: string, dir: string | undefined, { lang }: { lang?: Language }) =>
      say(await (await actions()).startLab(lab, dir, lang)),
    );

  const lab = program.command("lab").description("write, prove and pack labs");
  lab
    .command("import")
    .description("make a lab of one that a course already has, with its own tests")
    .argument("<dir>", "the course's lab as it is, with a working solution in place; it is not changed")
    .requiredOption("--submit <path...>", "the files in it that students hand in")
    .requiredOption("--out <lab>", "a new folder for the lab")
    .option("--build <command>", "how the course builds and tests (default: its Makefile or CMakeLists.txt)")
    .addOption(checkerOption())
    .action(async (dir: string, flags: ImportFlags) => {
      process.exitCode = await (await import("../authoring/import/import.js")).importLab(dir, {
        ...flags,
        onProgress: showProgress,
      });
    });

  lab
    .command("explore")
    .description("write a driver and cases for a C or C++ lab, from its headers and its solution")
    .argument("<lab>", "the lab's folder")
    .option("--also <path...>", "other correct solutions: only what all agree on is kept")
    .addOption(checkerOption())
    .action(async (name: string, flags: ExploreFlags) => {
      process.exitCode = await (await import("../authoring/explore/explore.js")).exploreLab(name, flags);
    });

  lab
    .command("new")
    .description("write a small working lab to build on")
    .argument("<dir>", "its folder, which also names it")
    .option("--lang <languages>", `any of ${languages.join(", ")}, with commas between (default: ts,cpp)`, addLanguages)
    .action(async (dir: string, { lang = ["ts", "cpp"] }: { lang?: Language[] }) =>
      say((await actions()).createLab(dir, lang)),
    );

  lab
    .command("check")
    .description("prove that the solution passes, and that the starter and the wrong samples do not")
    .argument("<lab>", LAB)
    .addOption(new Option("--lang <language>", "only this language").choices(languages))
    .option("--record", "first take the expected output of written cases from the solution")
    .option(
      "--mutants [count]",
      "also plant one-line bugs in the solution, and show those that pass (default: 100)",
      bugCount,
    )
    .addOption(checkerOption())
    .action(async (name: string, flags: CheckFlags) => {
      const { runCheck } = await import("../authoring/check-command.js");
      const { problems } = await runCheck(name, { ...flags, onProgress: showProgress });
      process.exitCode = problems === 0 ? 0 : 1;
    });

  lab
    .command("pack")
    .description("bundle a lab with heapgrade, for students or for a course platform")
    .argument("<lab>", LAB)
    .addOption(
      new Option("--for <target>", "who or what it is for")
        .choices(["student", ...platformsWith("bundler")])
        .makeOptionMandatory(),
    )
    .requiredOption("--out <path>", "a new folder, or a .zip")
    .action(async (name: string, { for: target, out }: { for: string; out: string }) =>
      say(
        target === "student"
          ? await (await actions()).packForStudents(name, out)
          : await (await import("../bundles/pack.js")).packFor(target, name, out),
      ),
    );

  lab
    .command("run", { hidden: true })
    .description("what the entry point of a platform's bundle runs")
    .argument("<lab>", LAB)
    .addOption(
      new Option("--for <platform>", "whose result to write")
        .choices(platformsWith("resultFiles"))
        .makeOptionMandatory(),
    )
    .requiredOption("--submission <path>", "the student's files")
    .requiredOption("--results <dir>", "where the result goes")
    .addOption(checkerOption())
    .addOption(sandboxOption())
    .action(async (name: string, flags: RunFlags) =>
      say(await (await import("../bundles/run.js")).runOnPlatform(name, flags)),
    );
}

function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

function bugCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1, after the lab's name.");
  return Number(text);
}

function addLanguages(text: string, earlier: Language[] = []): Language[] {
  const asked = text.split(",").map((part) => part.trim());
  if (!asked.every((part) => languages.some((language) => language === part))) {
    throw new InvalidArgumentError(`Choose from ${languages.join(", ")}.`);
  }
  return languages.filter((language) => asked.includes(language) || earlier.includes(language));
}
