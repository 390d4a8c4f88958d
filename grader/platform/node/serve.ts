// A helper's end of the channel. It is all synchronous, so that an answer is out before the next run can kill the process.
import type { Service } from "../types.js";

const { readSync, writeSync } = process.getBuiltinModule("node:fs");
const NEWLINE = 10;

/** Answers requests, a line each, until the grader is gone. */
export function serve(service: Service): void {
  const { parentPort } = process.getBuiltinModule("node:worker_threads");
  if (parentPort) {
    const answer = service((line) => parentPort.postMessage(line));
    parentPort.on("message", answer);
    return;
  }
  const answer = service(send);
  for (let line = receive(); line !== null; line = receive()) answer(line);
}

export function residentMB(): number {
  return process.memoryUsage.rss() / 2 ** 20;
}

/** The grader sends nothing more until it is answered, so a read that ends in a newline ends the request. */
function receive(): string | null {
  const chunks: Buffer[] = [];
  while (chunks.at(-1)?.at(-1) !== NEWLINE) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const length = orExit(() => readSync(0, chunk));
    if (length === 0) return null;
    chunks.push(chunk.subarray(0, length));
  }
  return Buffer.concat(chunks).toString();
}

function send(line: string): void {
  const bytes = Buffer.from(`${line}\n`);
  for (let sent = 0; sent < bytes.length; ) sent += orExit(() => writeSync(1, bytes, sent));
}

/** A pipe that fails means that the grader is gone. */
function orExit(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      // The stack may overflow here when a deeply nested program reports its position.
      if (error instanceof RangeError) throw error;
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") process.exit(1);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
