import { reasonNotGraded } from "../errors.js";
import { printable } from "../output/terminal/printable.js";

/** Starts watching, and resolves with a function that stops it. */
export type Watcher = (onSave: () => void, onError: (error: unknown) => void) => Promise<() => Promise<void>>;

const CLEAR = "\x1b[H\x1b[2J\x1b[3J";

/**
 * Does something that prints, now and after every save, until a signal ends the process. One that is under way is
 * stopped first. If the very first throws, the command is wrong, and that is rethrown.
 */
export async function repeatOnSave(
  watcher: Watcher,
  action: (signal: AbortSignal) => Promise<unknown>,
): Promise<never> {
  const say = (text: string): boolean => process.stderr.write(`${printable(text)}\n`);
  let current = new AbortController();
  let fatal: unknown;
  const stopWatching = await watcher(
    () => current.abort(),
    (error) => {
      fatal = error;
      current.abort();
    },
  );
  for (let isFirst = true; !fatal; isFirst = false) {
    current = new AbortController();
    const { signal } = current;
    const saved = new Promise((resolve) => signal.addEventListener("abort", resolve));
    if (!isFirst) process.stderr.write(process.stderr.isTTY && process.env.TERM !== "dumb" ? CLEAR : "\n");
    try {
      await action(signal);
    } catch (error) {
      if (signal.aborted) continue;
      const reason = reasonNotGraded(error);
      if (isFirst || reason === undefined) {
        fatal = error;
        break;
      }
      say(`grade: ${reason}`);
    }
    if (!signal.aborted) say("\nSave to run again. Ctrl-C quits.");
    await saved;
  }
  await stopWatching();
  throw fatal;
}
