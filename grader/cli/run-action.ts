import { listOf } from "../intake/ignored.js";
import { colorWanted } from "../output/terminal/color.js";
import { printable } from "../output/terminal/printable.js";
import { renderShortReport } from "../output/terminal/short-report.js";
import { Input } from "../run/input.js";
import { type LiveResult, runLive } from "../run/run.js";
import { type MemcheckFlags, withProject } from "./memcheck-action.js";
import { isFaulty } from "./show.js";

export type RunFlags = Pick<MemcheckFlags, "limit" | "verbose" | "watch" | "strict">;

/** As a shell gives it for a program whose reader has gone. */
const BROKEN_PIPE = 141;
const ERASE_LINE = "\r\x1b[K";

/** Returns the program's exit status, or 1 after a finding or a crash, or 2 if it was not built. */
export async function runProgram(words: string[], args: string[], flags: RunFlags): Promise<number> {
  const { stderr } = process;
  const input = new Input();
  const wantsWarnings = flags.verbose === true || words.some((word) => /^-(W(?!no-)|pedantic)/.test(word));
  try {
    return await withProject(words, args, flags, async (project, signal) => {
      for (const sentence of project.ignored) stderr.write(`grade: ${printable(sentence)}\n`);
      let isProgressShown = false;
      const result = await runLive(project, {
        ...{ args, input, signal, limits: flags.limit, record: flags.verbose },
        onProgress(text) {
          isProgressShown = stderr.isTTY;
          if (isProgressShown) stderr.write(`${ERASE_LINE}${printable(text)} (first time only)`);
        },
        onBuilt: () => isProgressShown && stderr.write(ERASE_LINE),
      });
      const options = { color: colorWanted(stderr), verbose: flags.verbose, wantsWarnings };
      const report = renderShortReport(result.report, remarksOn(result), options);
      if (report !== "") stderr.write(`${result.isMidLine ? "\n" : ""}${result.run ? "\n" : ""}${report}`);
      return statusOf(result);
    });
  } finally {
    input.close();
  }
}

function remarksOn({ run, refused = [], wasWaiting }: LiveResult): string[] {
  const isInterrupted = run?.ending.kind === "signal" && run.ending.signal === "SIGINT";
  const place = isInterrupted && !wasWaiting && "stack" in run.ending && run.ending.stack.find(({ file }) => file);
  return [
    place && `Ctrl-C stopped the program at ${place.file}:${place.line}, in ${place.function}.`,
    refused.length > 0 &&
      `The program was refused ${listOf(refused)}: it can reach only what is under the current folder.`,
  ].flatMap((remark) => remark || []);
}

function statusOf({ run, report }: LiveResult): number {
  if (!run) return 2;
  const signal = run.ending.kind === "signal" ? run.ending.signal : undefined;
  // So that a shell's loop stops too.
  if (signal === "SIGINT") process.kill(process.pid, signal);
  if (isFaulty(report)) return 1;
  return run.ending.kind === "exited" ? run.ending.status : BROKEN_PIPE;
}
