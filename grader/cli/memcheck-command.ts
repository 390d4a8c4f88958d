import { type Command, InvalidArgumentError } from "commander";
import { defaultLimits, type Limits } from "../limits.js";
import type { MemcheckFlags } from "./memcheck-action.js";
import { checkerOption, formatOption, sandboxOption } from "./options.js";
import { prepareFor } from "./prepare.js";

const HELP = `
Compiler flags, for C and C++:
  -DNAME[=VALUE]  -UNAME  -IFOLDER  -LFOLDER  -lLIBRARY  -std=STANDARD  -W...  -f...

Limits:
  steps, cpuSeconds, wallSeconds, memoryMB, outputKB, processes, fileWriteMB,
  sourceKB, compileSeconds, compileMemoryMB

A C or C++ program can read the files under the current folder. What it writes is thrown away.`;

export function addMemcheckCommand(program: Command): void {
  program
    .command("memcheck")
    .description("run any TypeScript, C or C++ program under the memory checker")
    .usage("[options] <files...> [compiler flags] [-- arguments]")
    .argument("<files...>", "its source files, or their folder; for TypeScript, the one to start comes first")
    .addOption(checkerOption())
    .addOption(formatOption(["text", "json", "html", "gcc"]))
    .option("--limit <name=n>", "change a limit, such as outputKB=8192; may be repeated", addLimit)
    .option("-v, --verbose", "leave nothing out")
    .addOption(sandboxOption())
    .option("--open", "open the report in a browser")
    .option("--watch", "run again on every save")
    .allowUnknownOption()
    .addHelpText("after", HELP)
    .action(async (operands: string[], flags: MemcheckFlags) => {
      // Commander joins what follows `--` to the files.
      const args = process.argv.includes("--") ? process.argv.slice(process.argv.indexOf("--") + 1) : [];
      const words = operands.slice(0, operands.length - args.length).filter((word) => word !== "--");
      await prepareFor(words, flags.checker);
      const { runMemcheck } = await import("./memcheck-action.js");
      process.exitCode = await runMemcheck(words, args, flags);
    });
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
