import { type Command, InvalidArgumentError, Option } from "commander";
import { printable } from "../output/terminal/printable.js";
import type { WebFlags } from "../web/site/command.js";
import { showProgress } from "./progress.js";

export function addWebCommand(program: Command): void {
  program
    .command("web")
    .description("make labs into a site where students work in a browser, with nothing to install")
    .argument("[labs...]", "built-in labs' names, or labs' folders (default: all the built-in ones)")
    .option("--out <dir>", "write the site there, for any static host (default: serve it on this computer)")
    .addOption(new Option("--port <number>", "the port to serve it on").argParser(portNumber).conflicts("out"))
    .action(async (labs: string[], flags: WebFlags) => {
      const { runWeb } = await import("../web/site/command.js");
      process.stdout.write(`${printable(await runWeb(labs, { ...flags, onProgress: showProgress }))}\n`);
    });
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Give a whole number up to 65535.");
  return Number(text);
}
