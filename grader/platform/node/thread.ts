// The process that runs programs. They run in a thread, since only a thread can be given a large stack on every system.
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Worker } from "node:worker_threads";

/** For MAX_DEPTH calls of ordinary size. Only what a program uses of it costs memory. */
const STACK_MB = 256;

const worker = new Worker(join(import.meta.dirname, "worker.cjs"), { resourceLimits: { stackSizeMb: STACK_MB } });
worker.on("message", (line: string) => process.stdout.write(`${line}\n`));
createInterface({ input: process.stdin })
  .on("line", (line) => worker.postMessage(line))
  .on("close", () => process.exit());
