// Answers each request: adds checks to its module, and runs that on every input.
import { parentPort } from "node:worker_threads";
import { FailedFamilies } from "../../../grader/runners/families.js";
import type { Run } from "../../../grader/runners/runner.js";
import { UnknownInstruction } from "../binary/opcodes.js";
import type { ReplayRequest, RunReply, RunRequest } from "../protocol.js";
import { forgetReplayedModule, replayAll } from "../replay/serve.js";
import { execute } from "./execute.js";
import { Unsupported } from "./halt.js";
import { load } from "./load.js";

const REPLY_EVERY_MS = 50;
/** Memory that a program touched is not given back soon, so the process is replaced. */
const MUCH_MEMORY = 300 << 20;

const send = (reply: RunReply): void => parentPort?.postMessage(JSON.stringify(reply));

parentPort?.on("message", (line: string) => {
  try {
    const request: RunRequest | ReplayRequest = JSON.parse(line);
    if ("replay" in request) for (const replayed of replayAll(request)) send({ kind: "replayed", replayed });
    else serve(request);
    send({ kind: "done", usedMuchMemory: process.memoryUsage.rss() > MUCH_MEMORY });
  } catch (error) {
    const isUnsupported = error instanceof Unsupported || error instanceof UnknownInstruction;
    if (isUnsupported) send({ kind: "cannot-run", what: error.message });
    else send({ kind: "fault", message: String((error as Error).stack ?? error).slice(0, 2000) });
  }
});

function serve(request: RunRequest): void {
  forgetReplayedModule();
  const loaded = load(request);
  const failed = new FailedFamilies();
  let runs: (Run | null)[] = [];
  let lastReply = performance.now();
  for (const input of request.inputs) {
    const run = failed.skips(input) ? null : execute(loaded, input);
    if (run) failed.add(input, run.ending);
    runs.push(run);
    if (performance.now() - lastReply < REPLY_EVERY_MS) continue;
    send({ kind: "runs", runs });
    [runs, lastReply] = [[], performance.now()];
  }
  send({ kind: "runs", runs });
}
