import { printable } from "../output/terminal/printable.js";

const QUIET_SECONDS = 15;

/** Says on standard error what `work` is doing, and that it goes on while one step takes long. */
export async function withStatus<T>(work: (onStatus: (text: string) => void) => Promise<T>): Promise<T> {
  const startedAt = performance.now();
  const say = (text: string): void => {
    timer.refresh();
    process.stderr.write(`${printable(text)}\n`);
  };
  const timer = setInterval(
    () => say(`  still working, after ${Math.round((performance.now() - startedAt) / 1000)} s`),
    1000 * QUIET_SECONDS,
  );
  try {
    return await work(say);
  } finally {
    clearInterval(timer);
  }
}
