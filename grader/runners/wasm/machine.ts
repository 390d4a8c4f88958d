// The helper that adds checks to a module, and runs it on every input.
import { cannotRun, execute, load, replayAll, useClock } from "../../../heap/wasm/index.js";
import { cpuSeconds, residentMB, serve } from "../../platform/index.js";
import { workingFiles } from "../../support/program-files.js";
import { FailedFamilies } from "../families.js";
import type { Run } from "../runner.js";
import type { MachineReply, MachineRequest } from "./protocol.js";

const REPLY_EVERY_MS = 50;
/** Memory that a program touched is not given back soon, so the helper is replaced. */
const MUCH_MEMORY_MB = 300;

useClock(cpuSeconds);

serve((send) => (line) => {
  const reply = (message: MachineReply): void => send(JSON.stringify(message));
  try {
    answer(JSON.parse(line), reply);
    reply({ kind: "done", usedMuchMemory: residentMB() > MUCH_MEMORY_MB });
  } catch (error) {
    const what = cannotRun(error);
    if (what !== undefined) reply({ kind: "cannot-run", what });
    else reply({ kind: "fault", message: String((error as Error).stack ?? error).slice(0, 2000) });
  }
});

function answer({ inputs, replay, ...request }: MachineRequest, reply: (message: MachineReply) => void): void {
  const setup = { ...request, files: workingFiles(request.program) };
  if (replay) {
    for (const replayed of replayAll(setup, inputs, replay)) reply({ kind: "replayed", replayed });
    return;
  }
  const loaded = load(setup);
  const failed = new FailedFamilies();
  let runs: (Run | null)[] = [];
  let lastReply = performance.now();
  for (const input of inputs) {
    const run = failed.skips(input) ? null : execute(loaded, input);
    if (run) failed.add(input, run.ending);
    runs.push(run);
    if (performance.now() - lastReply < REPLY_EVERY_MS) continue;
    reply({ kind: "runs", runs });
    [runs, lastReply] = [[], performance.now()];
  }
  reply({ kind: "runs", runs });
}
