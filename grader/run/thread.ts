// The thread in which `grade run` runs a program. It shares the process's terminal, and has a stack of its own size.
import { parentPort, workerData } from "node:worker_threads";
import type { LiveJob, LiveMessage } from "./protocol.js";
import { Terminal } from "./terminal.js";

const job: LiveJob = workerData;
const send = (message: LiveMessage): void => parentPort?.postMessage(message);
const terminal = new Terminal(job.mailbox, () => send({ kind: "read" }));

async function run(): Promise<LiveMessage> {
  if (job.module) return (await import("./compiled.js")).runCompiled(job.module, job, terminal);
  return (await import("./typescript.js")).runTypeScript(job, terminal, send);
}

run().then(send);
