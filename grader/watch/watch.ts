import { once } from "node:events";
import type { Key } from "node:readline";
import { NotGraded } from "../errors.js";
import { colorsFor } from "../output/terminal/color.js";
import { paragraph, type TextOptions } from "../output/terminal/layout.js";
import { mistakesToExplain } from "../output/terminal/unstarted.js";
import type { Result } from "../result/result.js";
import { watchSaves } from "./saves.js";
import { isInteractive, openLog, openTerminal, type Screen } from "./screen.js";
import { type Graded, ran, viewLines } from "./view.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface WatchOptions extends TextOptions {
  grade(signal: AbortSignal, onProgress: (text: string) => void): Promise<Result>;
}

/**
 * Grades now and after every save, until the user quits. Resolves with the exit status of the last grading.
 * NotGraded is shown until the next save. If the very first grading throws it, the command is wrong, and it is rethrown.
 */
export async function watch(path: string, options: WatchOptions): Promise<number> {
  const colors = colorsFor(options);
  const session = new AbortController();
  const ended = once(session.signal, "abort");
  const quit = (): void => session.abort();
  let graded: Graded | undefined;
  let lastToRun: Result | undefined;
  let shown: number | "cases" = 0;
  let fatal: unknown;
  let hasShown = false;
  let current = new AbortController();
  let queue = Promise.resolve();

  /** The run under way is stopped, and has cleaned up, before the next begins. */
  function gradeAgain(): void {
    current.abort();
    current = new AbortController();
    const { signal } = current;
    screen.status(colors.yellow("Grading…"));
    queue = queue.then(async () => {
      try {
        signal.throwIfAborted();
        const result = await options.grade(signal, (text) => screen.status(colors.yellow(`${text}…`)));
        if (!signal.aborted) accept(result);
      } catch (error) {
        if (!signal.aborted) refuse(error);
      }
    });
  }

  function accept(result: Result): void {
    graded = { result, previous: lastToRun };
    if (ran(result)) lastToRun = result;
    show(0);
    hasShown = true;
    screen.status(footer(result));
  }

  function refuse(error: unknown): void {
    graded = undefined;
    if (!hasShown) {
      fatal = error;
      quit();
      return;
    }
    const cause =
      error instanceof NotGraded
        ? error.message
        : `This is a fault in heapgrade itself.\n${error instanceof Error ? error.stack : error}`;
    screen.show([colors.red(colors.bold("Not graded")), ...paragraph(cause)]);
    screen.status(footer(undefined));
  }

  function show(next: number | "cases"): void {
    shown = next;
    if (graded) screen.show(viewLines(graded, shown, options));
  }

  function mistakeCount(): number {
    return graded ? mistakesToExplain(graded.result, options).length : 0;
  }

  function footer(result: Result | undefined): string {
    const keys = [mistakeCount() > 1 && "n:next mistake", result && "c:cases", "r:run again", "q:quit"];
    return `${colors.bold("Save to grade again.")}  ${colors.dim(keys.filter(Boolean).join("  "))}`;
  }

  function onKey({ name, ctrl }: Key): void {
    if (ctrl ? name === "c" || name === "d" : name === "q") quit();
    else if (name === "r" || name === "return") gradeAgain();
    else if (name === "c") show(shown === "cases" ? 0 : "cases");
    else if (name === "n") show(shown === "cases" ? 0 : (shown + 1) % (mistakeCount() || 1));
  }

  const screen: Screen = isInteractive() ? openTerminal(onKey) : openLog();
  for (const signal of SIGNALS) process.on(signal, quit);
  process.stdout.on("error", quit);
  try {
    const stopWatching = await watchSaves(path, {
      gradedNames: () => lastToRun?.sources.map(({ name }) => name) ?? [],
      onSave: gradeAgain,
      onError(error) {
        fatal = error;
        quit();
      },
    });
    gradeAgain();
    await ended;
    current.abort();
    await Promise.all([stopWatching(), queue]);
  } finally {
    screen.close();
    for (const signal of SIGNALS) process.off(signal, quit);
    process.stdout.off("error", quit);
  }
  if (fatal) throw fatal;
  return !graded ? 2 : graded.result.score === graded.result.maxScore ? 0 : 1;
}
