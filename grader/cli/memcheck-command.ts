import type { Command } from "commander";
import type { MemcheckFlags } from "./memcheck-action.js";
import { checkerOption, formatOption, sandboxOption } from "./options.js";
import { prepareFor } from "./prepare.js";

export function addMemcheckCommand(program: Command): void {
  program
    .command("memcheck")
    .description("run any TypeScript, C or C++ program under the memory checker")
    .usage("[options] <files...> [-- arguments]")
    .argument("<files...>", "its source files; for TypeScript, the one to start comes first")
    .addOption(checkerOption())
    .addOption(formatOption(["text", "json", "html"]))
    .option("-v, --verbose", "leave nothing out")
    .addOption(sandboxOption())
    .action(async (operands: string[], flags: MemcheckFlags) => {
      // Commander joins what follows `--` to the files.
      const args = process.argv.includes("--") ? process.argv.slice(process.argv.indexOf("--") + 1) : [];
      const files = operands.slice(0, operands.length - args.length);
      await prepareFor(files);
      const { runMemcheck } = await import("./memcheck-action.js");
      process.exitCode = await runMemcheck(files, args, flags);
    });
}
