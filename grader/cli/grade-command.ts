import { type Command, Option } from "commander";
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
    .addOption(checkerOption())
    .addOption(formatOption(["text", "json", ...Object.keys(formats), ...platformsWith("format")]))
    .option("-v, --verbose", "leave nothing out, and add Valgrind-style reports")
    .option("--show-hidden", "show what hidden cases hold, for staff")
    .addOption(sandboxOption())
    .option("--watch", "grade again on every save")
    .action(async (path: string, flags: GradeFlags) => {
      await prepareFor([path], flags.checker);
      const { runGrade } = await import("./grade-action.js");
      const commands = program.commands.map((command) => command.name());
      process.exitCode = await runGrade(path, flags, commands);
    });
}
