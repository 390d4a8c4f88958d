// Answers a request for replays, in the process that runs programs.
import type { RunInput } from "../../../grader/runners/runner.js";
import { execute } from "../machine/execute.js";
import { type Loaded, load } from "../machine/load.js";
import type { Replayed, ReplayRequest } from "../protocol.js";
import { BlockTypes } from "./block-types.js";
import type { Drawing, Hindsight } from "./drawing.js";
import { Follower, type Listener } from "./follower.js";
import { ReplayObserver } from "./observer.js";
import { AROUND_FAULT, RecordingListener } from "./recording.js";
import { TraceListener } from "./tracing.js";

/** One grading asks several times about one module. */
let last: { loaded: Loaded; observer: ReplayObserver } | undefined;

/** The host has room for one module at a time, so call this before loading another. */
export function forgetReplayedModule(): void {
  last = undefined;
}

/** One for each input in turn, until the request's time is used. */
export function* replayAll(request: ReplayRequest): Generator<Replayed> {
  const isSame = (other: Loaded["request"]) =>
    other.module.bytes === request.module.bytes &&
    other.limits.memoryMB === request.limits.memoryMB &&
    JSON.stringify(other.program) === JSON.stringify(request.program);
  if (!last || !isSame(last.loaded.request)) {
    last = undefined;
    const observer = new ReplayObserver(request.program);
    const loaded = load(request, observer);
    observer.flush = loaded.exported("hg_flush");
    last = { loaded, observer };
  }
  const start = process.cpuUsage();
  for (const input of request.inputs) {
    const { user, system } = process.cpuUsage(start);
    if ((user + system) / 1e6 > request.replay.cpuSeconds) return;
    const steps = Math.min(request.limits.steps, input.steps ?? Number.POSITIVE_INFINITY);
    const loaded = { ...last.loaded, request: { ...request, limits: { ...request.limits, steps } } };
    yield replay(loaded, last.observer, input, request.replay.keep);
  }
}

function replay(
  loaded: Loaded,
  observer: ReplayObserver,
  input: RunInput,
  keep: ReplayRequest["replay"]["keep"],
): Replayed {
  const types = new BlockTypes(observer.code);
  if (keep === "findings") {
    observer.follower = new Follower(observer.code, types);
    return { run: execute(loaded, input) };
  }
  const pass = <Kind extends Drawing & Listener>(
    Keeper: new (follower: Follower, earlier: Hindsight) => Kind,
    earlier: Hindsight,
  ) => {
    const follower = new Follower(observer.code, types);
    const listener = new Keeper(follower, earlier);
    follower.listener = listener;
    observer.follower = follower;
    return { run: execute(loaded, input), listener, hindsight: listener.hindsight };
  };
  if (keep === "trace") {
    const { run, listener } = pass(TraceListener, pass(TraceListener, { boxed: new Map() }).hindsight);
    return { run, trace: listener.trace };
  }
  const { run, listener, hindsight } = pass(RecordingListener, { boxed: new Map() });
  const { outcome } = hindsight;
  // A recording that fills up shows no loss at all, and no error that comes later.
  const missesFault =
    listener.isFull &&
    outcome?.firstFault !== undefined &&
    !listener.recording?.steps.some(({ faults }) => faults.length > 0);
  const skip = Math.max(0, (outcome?.firstFault ?? 0) - AROUND_FAULT);
  const known = missesFault ? pass(RecordingListener, { boxed: new Map(), outcome, skip }).hindsight : hindsight;
  return { run: { ...run, recording: pass(RecordingListener, known).listener.recording } };
}
