// Runs inputs again, with the names of types and variables.

import { pack } from "../../core/packed.js";
import { type Room, rooms } from "../../core/recorder.js";
import { execute } from "../machine/execute.js";
import { current, type Loaded, load } from "../machine/load.js";
import type { MachineInput, Replay, Replayed, Setup } from "../types.js";
import { BlockTypes } from "./block-types.js";
import type { Drawing, Hindsight } from "./drawing.js";
import { Follower, type Listener } from "./follower.js";
import { MAX_WORK, ReplayObserver } from "./observer.js";
import { AROUND_FAULT, RecordingListener } from "./recording.js";
import { TraceListener } from "./tracing.js";

/** One for each input in turn, until they have done as much work as two long runs. */
export function* replayAll(setup: Setup, inputs: MachineInput[], keep: Replay): Generator<Replayed> {
  const { loaded, observer } = loadForReplay(setup);
  const start = observer.work;
  for (const input of inputs) {
    if (observer.work - start > 2 * MAX_WORK) return;
    const limits = { ...setup.limits, steps: Math.min(setup.limits.steps, input.steps ?? Infinity) };
    yield replay({ ...loaded, setup: { ...setup, limits } }, observer, input, keep);
  }
}

/** One grading asks several times about one module. */
function loadForReplay(setup: Setup): { loaded: Loaded; observer: ReplayObserver } {
  const isSame = (other: Setup): boolean =>
    other.module.bytes === setup.module.bytes &&
    other.limits.memoryMB === setup.limits.memoryMB &&
    JSON.stringify(other.program) === JSON.stringify(setup.program);
  if (current?.observer instanceof ReplayObserver && isSame(current.setup))
    return { loaded: current, observer: current.observer };
  const observer = new ReplayObserver(setup.program);
  const loaded = load(setup, observer);
  observer.flush = loaded.exported("hg_flush");
  return { loaded, observer };
}

function replay(loaded: Loaded, observer: ReplayObserver, input: MachineInput, keep: Replay): Replayed {
  const types = new BlockTypes(observer.code);
  if (keep === "findings") {
    observer.follower = new Follower(observer.code, types);
    return { run: execute(loaded, input) };
  }
  const pass = <Kind extends Drawing & Listener>(
    Keeper: new (follower: Follower, earlier: Hindsight, room: Room) => Kind,
    earlier: Hindsight,
    room: Room = rooms.recording,
  ) => {
    const follower = new Follower(observer.code, types);
    const listener = new Keeper(follower, earlier, room);
    follower.listener = listener;
    observer.follower = follower;
    return { run: execute(loaded, input), listener, hindsight: listener.hindsight };
  };
  if (keep === "trace") {
    const { run, listener } = pass(TraceListener, pass(TraceListener, { boxed: new Map() }).hindsight);
    return { run, trace: listener.trace };
  }
  const { run, listener, hindsight } = pass(RecordingListener, { boxed: new Map() });
  if (keep === "whole") {
    const { recording } = pass(RecordingListener, hindsight, rooms.whole).listener;
    return { run, packed: recording && pack(recording) };
  }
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
