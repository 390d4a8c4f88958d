// The helper that adds checks to a module, and runs it on every input.
import { fromUtf8 } from "../../../heap/support/bytes.js";
import { cannotRun, execute, type Loaded, lastUsage, load, replayAll, useClock } from "../../../heap/wasm/index.js";
import type { Setup, SourceToken } from "../../../heap/wasm/types.js";
import { cpuSeconds, residentMB, serve } from "../../platform/index.js";
import type { SourceFile } from "../../program.js";
import { Tokens } from "../../source/tokens.js";
import { printsLegacyText, workingFiles } from "../../support/program-files.js";
import type { Run, RunInput } from "../runner.js";
import type { MachineJob, MachineReply, MachineRequest } from "./protocol.js";

const REPLY_EVERY_MS = 50;
/** Memory that a program touched is not given back soon, so the helper is replaced. */
const MUCH_MEMORY_MB = 300;

let graded: { loaded: Loaded; inputs: RunInput[] };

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

function answer(request: MachineRequest, reply: (message: MachineReply) => void): void {
  if ("replay" in request) {
    const { job, replay } = request;
    for (const replayed of replayAll(setupOf(job), job.inputs, replay)) reply({ kind: "replayed", replayed });
    return;
  }
  const { job, order } = request;
  if (job) graded = { loaded: load(setupOf(job)), inputs: job.inputs };
  let runs: Run[] = [];
  let lastReply = performance.now();
  for (const input of graded.inputs.slice(order.from, order.to)) {
    if (runs.length > 0 && performance.now() - lastReply > REPLY_EVERY_MS) {
      reply({ kind: "runs", runs });
      [runs, lastReply] = [[], performance.now()];
    }
    const run = execute(graded.loaded, input, order.cpuSeconds);
    runs.push(run);
    if (run.ending.kind === "limit" || (run.ending.kind !== "exited" && input.family !== undefined)) break;
  }
  reply({ kind: "runs", runs, last: lastUsage() });
}

function placedTokens(file: SourceFile): SourceToken[] {
  let [offset, column] = [0, 1];
  return new Tokens(file, "cpp").all.map(({ text, line, start }) => {
    const lines = file.text.slice(offset, start).split("\n");
    [offset, column] = [start, (lines.length > 1 ? 1 : column) + fromUtf8(lines.at(-1) ?? "").length];
    return { text, line, column };
  });
}

function setupOf({ inputs, ...job }: MachineJob): Setup {
  const { given, submitted } = job.program;
  return {
    ...job,
    program: {
      given,
      submitted,
      tokensOf: (name) => [...given, ...submitted].filter((file) => file.name === name).flatMap(placedTokens),
    },
    files: workingFiles(job.program),
    strict: job.program.strict,
    printsLegacyText: printsLegacyText([...given, ...submitted], inputs),
  };
}
