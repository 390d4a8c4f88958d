import { type Command, InvalidArgumentError, Option } from "commander";
import { defaultLimits, type Limits } from "../limits.js";
import type { MemcheckFlags } from "./memcheck-action.js";
import { checkerOption, formatOption, sandboxOption } from "./options.js";
import { prepareFor } from "./prepare.js";
import type { RunFlags } from "./run-action.js";

const HELP = `
Compiler flags, for C and C++:
  -DNAME[=VALUE]  -UNAME  -IFOLDER  -LFOLDER  -lLIBRARY  -std=STANDARD  -W...  -f...

Limits:
  steps, cpuSeconds, wallSeconds, memoryMB, outputKB, processes, fileWriteMB,
  sourceKB, compileSeconds, compileMemoryMB
`;

export function addProgramCommands(program: Command): void {
  forAnyProgram(program.command("run"), "It can read and write the files under the current folder, and no others.")
    .description("run any C++, C or TypeScript program as a shell would, on the tracked heap")
    .addOption(new Option("--checker <name>").choices(["auto", "heap"]).hideHelp())
    .action(async (operands: string[], flags: RunFlags) => {
      const { words, args } = parted(operands);
      await prepareFor(words, "heap");
      process.exitCode = await (await import("./run-action.js")).runProgram(words, args, flags);
    });

  forAnyProgram(
    program.command("memcheck"),
    "It can read the files under the current folder. What it writes is thrown away.",
  )
    .description("run any C++, C or TypeScript program once, and report on its memory in full")
    .addOption(checkerOption())
    .addOption(formatOption(["text", "json", "html", "gcc"]))
    .addOption(sandboxOption())
    .option("--open", "open the report in a browser")
    .action(async (operands: string[], flags: MemcheckFlags) => {
      const { words, args } = parted(operands);
      await prepareFor(words, flags.checker);
      process.exitCode = await (await import("./memcheck-action.js")).runMemcheck(words, args, flags);
    });
}

function forAnyProgram(command: Command, aboutFiles: string): Command {
  return command
    .usage("[options] <files or folders...> [compiler flags] [-- arguments]")
    .argument("<files...>", "its source files, or their folder; for TypeScript, the one to start comes first")
    .option("--limit <name=n>", "change a limit, such as memoryMB=900; may be repeated", addLimit)
    .option("--strict", "count what Valgrind would pass, such as a signed overflow, as an error")
    .option("-v, --verbose", "leave nothing out")
    .option("--watch", "run again on every save")
    .allowUnknownOption()
    .addHelpText("after", `${HELP}\nA C or C++ program:\n  ${aboutFiles}`);
}

/** Commander joins what follows `--` to the files. */
function parted(operands: string[]): { words: string[]; args: string[] } {
  const args = process.argv.includes("--") ? process.argv.slice(process.argv.indexOf("--") + 1) : [];
  return { words: operands.slice(0, operands.length - args.length).filter((word) => word !== "--"), args };
}

function addLimit(setting: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [typed = "", number = ""] = setting.split(/=(.*)/);
  const names = Object.keys(defaultLimits) as (keyof Limits)[];
  const name = names.find((one) => one.toLowerCase() === typed.toLowerCase());
  if (!name) throw new InvalidArgumentError(`Write NAME=N, where NAME is one of: ${names.join(", ")}.`);
  const value = Number(number.replace(/[,_](?=\d{3}(\D|$))/g, ""));
  if (value > 0 && (name.endsWith("Seconds") ? Number.isFinite(value) : Number.isSafeInteger(value)))
    return { ...earlier, [name]: value };
  throw new InvalidArgumentError(`Give a whole number above 0, such as ${name}=${2 * defaultLimits[name]}.`);
}
