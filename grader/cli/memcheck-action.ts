import { buffer } from "node:stream/consumers";
import { isFault } from "../../heap/core/findings.js";
import type { CheckOptions } from "../grade.js";
import { separateFlags } from "../intake/compiler-flags.js";
import type { Limits } from "../limits.js";
import { memcheckProject, readProject } from "../memcheck.js";
import { colorWanted } from "../output/terminal/color.js";
import { renderMemcheckText } from "../output/terminal/memcheck-text.js";
import type { Program } from "../program.js";
import { asJson } from "./options.js";
import { showProgress } from "./progress.js";

export interface MemcheckFlags {
  checker: CheckOptions["checker"];
  format: "text" | "json" | "html";
  limit?: Partial<Limits>;
  verbose?: boolean;
  sandbox: boolean;
}

const READS_INPUT = /\b(w?cin|w?scanf|stdin|STDIN_FILENO|getw?char\w*|gets|read|readInput)\b/;
const PATIENCE_MS = 100;

/** `words` are files and compiler flags. Returns the exit status: 0 clean, 1 findings or a crash, 2 not run. */
export async function runMemcheck(words: string[], args: string[], flags: MemcheckFlags): Promise<number> {
  const { files, flags: compilerFlags } = separateFlags(words);
  const project = readProject(files, { flags: compilerFlags, limits: flags.limit });
  const result = await memcheckProject(project, {
    args,
    stdin: await inputFor(project.program),
    limits: flags.limit,
    folder: process.cwd(),
    checker: flags.checker,
    sandbox: flags.sandbox ? "best" : "off",
    onProgress: showProgress,
    record: flags.format !== "json",
  });
  if (flags.format === "html") {
    const { renderMemcheckPage } = await import("../output/pages/memcheck-page.js");
    process.stdout.write(renderMemcheckPage(result));
  } else {
    const style = { color: colorWanted(), verbose: flags.verbose };
    process.stdout.write(flags.format === "json" ? asJson(result) : renderMemcheckText(result, style));
  }
  if (result.ending === null) return 2;
  return result.ending.kind === "exited" && !result.findings.some(isFault) ? 0 : 1;
}

/** Input is read before the run. A terminal or an idle pipe must not hold up a program that never asks for any. */
async function inputFor({ submitted }: Program): Promise<string> {
  const { stdin, stderr } = process;
  if (submitted.some(({ text, vendored }) => !vendored && READS_INPUT.test(text))) {
    if (stdin.isTTY) stderr.write("Type the program's input, then Ctrl-D on a line of its own.\n");
  } else if (stdin.isTTY || (await staysSilent(stdin))) {
    stdin.destroy();
    return "";
  }
  return (await buffer(stdin)).toString();
}

function staysSilent(stream: NodeJS.ReadStream): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, true);
    stream.once("readable", () => {
      clearTimeout(timer);
      resolve(false);
    });
  });
}
