import { existsSync } from "node:fs";
import { Command, Option } from "commander";
import { platformsWith } from "../course-platforms/catalog.js";
import { formats } from "../output/formats.js";
import { languages } from "../program.js";
import type { GradeFlags } from "./grade-action.js";
import { checkerOption, formatOption, sandboxOption } from "./options.js";
import { prepareFor } from "./prepare.js";

/** `grade [PATH]` itself. */
export function addGradeCommand(program: Command): void {
  program
    .argument("[path]", "a folder, a file or a zip", ".")
    .option("--lab <name|dir>", "the lab, if the files do not make it clear")
    .addOption(new Option("--lang <language>", "the language, if the files hold two").choices(languages))
    .option("--case <text>", "only the cases whose name or group has this text")
    .option("--input <text>", "run the lab's program on your own input, with no score")
    .addOption(checkerOption())
    .addOption(formatOption(["text", "json", "gcc", ...Object.keys(formats), ...platformsWith("format")]))
    .option("-v, --verbose", "leave nothing out, and add Valgrind-style reports")
    .option("--show-hidden", "show what hidden cases hold, for staff")
    .addOption(sandboxOption())
    .option("--open", "open the report in a browser")
    .option("--watch", "grade again on every save")
    .action(async (path: string, flags: GradeFlags) => {
      await prepareFor([path], flags.checker);
      const { runGrade } = await import("./grade-action.js");
      const commands = program.commands.map((command) => command.name());
      process.exitCode = await runGrade(path, flags, commands);
    });
}

/** Commands that came after folders of these names could be graded. */
const NEWER_COMMANDS = ["run", "web"];

/** The command line, with `./run` for a `run` that stands alone and is a folder which holds a submission. */
export async function withFolderNamed(words: string[]): Promise<string[]> {
  const name = NEWER_COMMANDS.find((each) => words.includes(each) && existsSync(each));
  if (name === undefined) return words;
  const grade = new Command().exitOverride().configureOutput({ writeErr() {} });
  addGradeCommand(grade);
  try {
    const { operands, unknown } = grade.parseOptions(words);
    if (operands.join() !== name || unknown.length > 0) return words;
    if (grade.opts().lab === undefined) await (await import("./grade-action.js")).labFor(name, {});
  } catch {
    return words;
  }
  const isOperand = (word: string, at: number): boolean =>
    word === name && !grade.options.some(({ long, required }) => required && long === words[at - 1]);
  return words.map((word, at) => (isOperand(word, at) ? `./${name}` : word));
}
