import { oneLine } from "./text.js";

/** Tells of each student as they finish. */
export interface Progress {
  advance(line: string): void;
  end(): void;
}

const BAR_WIDTH = 20;

/** One bar that redraws itself on a terminal; a plain line for each student anywhere else. */
export function startProgress(total: number, stream: NodeJS.WriteStream): Progress {
  const redraws = stream.isTTY && !process.env.CI && process.env.TERM !== "dumb" && total > 0;
  const started = performance.now();
  let done = 0;
  const draw = (): void => {
    const bar = "█".repeat(Math.floor((done / total) * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    const left = done === 0 ? "" : `  ${timeLeft(((performance.now() - started) / done) * (total - done))}`;
    stream.write(`\r${`${bar}  ${done}/${total}${left}`.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
  };
  if (redraws) draw();
  return {
    advance(line) {
      done++;
      if (redraws) draw();
      else stream.write(`[${done}/${total}] ${oneLine(line)}\n`);
    },
    end() {
      if (redraws) stream.write("\r\x1b[K");
    },
  };
}

/** A remark on the run, apart from its results. */
export function say(message: string): void {
  process.stderr.write(`${oneLine(message)}\n`);
}

function timeLeft(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  return `about ${seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}
