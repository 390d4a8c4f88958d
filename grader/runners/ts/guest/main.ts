// Bundled with the heap and evaluated in each submission's own context, so that a program meets no object of the child's.
import { liveOnHeap, OutOfMemory, totals } from "../../../../heap/core/allocator.js";
import { Crash, errors, resetErrors } from "../../../../heap/core/errors.js";
import { isFault, unmeasuredHeap } from "../../../../heap/core/findings.js";
import { pack } from "../../../../heap/core/packed.js";
import { Recorder, rooms } from "../../../../heap/core/recorder.js";
import { useTracer } from "../../../../heap/core/tracer.js";
import { TypedPointer } from "../../../../heap/typescript/pointer.js";
import { resetHeap } from "../../../../heap/typescript/reset.js";
import { MUTANT_FUNCTION } from "../../mutant-input.js";
import type { Ending, Run } from "../../runner.js";
import type { CleanRun, Console, Guest, GuestProgram, MemoryGauge, Mode } from "../protocol.js";
import { drainFuel, resetBudget, stepsUsed, useMemoryGauge } from "./budget.js";
import { builtInModules, programGlobals, resetBuiltIns, seededRandom } from "./built-ins.js";
import { callStackTracer, resetCallStack } from "./call-stack.js";
import { finish, leaks, resetFinish } from "./finish.js";
import { end, haltAtLimit, haltUncaught, noteThrow, resetHalt } from "./halt.js";
import { plainHooks } from "./hooks.js";
import { lockDown } from "./lockdown.js";
import { type ModuleFactory, Modules } from "./modules.js";
import { currentMutant, resetMutant } from "./mutant.js";
import { MAX_SHOWN, output, resetOutput, useConsole } from "./output.js";
import { hasReadInput, reportingHooks, reportPositionsTo, resetPosition } from "./position.js";
import { probedHooks, recorder, recordStep, resetReplay } from "./replay.js";
import { resetRoots } from "./roots.js";
import { resetTrace, traceBuilder } from "./trace.js";

/** Watching variables is some twenty times slower, so longer runs make do with what memory alone tells. */
const MAX_REPLAYED_STEPS = 100_000;

/** These are the only functions of the child's that the guest holds. Neither they nor what they throw gets out. */
export default function createGuest(measure: MemoryGauge, send: (line: string) => void, console?: Console): Guest {
  let program: GuestProgram;
  let texts: Map<string, string>;
  let modules: { plain: Modules; probed: Modules };

  useTracer(callStackTracer);
  useConsole(console);
  useMemoryGauge((allowance) => {
    try {
      return Number(measure(allowance));
    } catch {
      return 0;
    }
  });
  const report = (position: string): void => {
    try {
      send(position);
    } catch {
      // The stack was too deep to write, and the position that was sent before stands.
    }
  };

  return {
    load(json) {
      program = JSON.parse(json);
      if (program.careful) reportPositionsTo(report);
      const globals = { ...programGlobals, ...(program.isMutated && { [MUTANT_FUNCTION]: currentMutant }) };
      lockDown(globals, [builtInModules, TypedPointer, Crash, OutOfMemory], seededRandom);
      texts = new Map(program.texts);
      modules = { plain: new Modules(program.files), probed: new Modules(program.files) };
    },
    define(file, probed, factory) {
      const hooks = probed ? probedHooks : program.careful ? reportingHooks : plainHooks;
      modules[probed ? "probed" : "plain"].bodies[file] = (factory as ModuleFactory)(hooks);
    },
    run(stdin, args, mode, mutant, turns) {
      reset(program, mode);
      resetMutant(mutant, turns);
      resetBuiltIns({
        stdin,
        args: JSON.parse(args),
        texts,
        hasDriver: !program.files[0]?.submitted,
        labExits: program.labExits,
      });
      try {
        modules[mode === "plain" || mode === "mutant" ? "plain" : "probed"].run();
        finish(0);
      } catch (error) {
        haltUncaught(noteThrow(error));
      }
      if (mode === "mutant" && (leaks === null || errors.length > 0 || leaks.findings.some(isFault))) return "false";
      return currentRun();
    },
    outcome() {
      if (leaks === null) return "aborted";
      const isLost = leaks.totals.definitelyLost.blocks + leaks.totals.possiblyLost.blocks > 0;
      // After a call to exit, only a replay can tell that the running functions still held a block.
      return isLost && (leaks.insideFunction || stepsUsed() <= MAX_REPLAYED_STEPS) ? "replay" : "finished";
    },
    steps: stepsUsed,
    hasReadInput: () => hasReadInput,
    interrupted(limit) {
      haltAtLimit(limit);
      return currentRun();
    },
  };
}

function reset({ files, limits }: GuestProgram, mode: Mode): void {
  resetHeap(limits.memoryMB * 2 ** 20);
  resetCallStack(files);
  resetHalt(limits, () => {
    drainFuel();
    recordStep();
  });
  resetBudget();
  resetOutput();
  resetPosition();
  resetRoots();
  resetFinish();
  resetTrace(mode === "trace");
  resetReplay(mode === "recording" || mode === "whole" ? new Recorder(rooms[mode]) : null);
  if (recorder !== null) resetErrors((finding) => recorder?.fault(finding));
}

function currentRun(): string {
  const { ending, endedIn } = end as { ending: Ending; endedIn?: string };
  const { allocs, frees, bytesAllocated } = totals;
  const isSpotless =
    errors.length === 0 && liveOnHeap === 0 && frees === allocs && !recorder && !traceBuilder && !output.outsideMain;
  if (isSpotless && ending.kind === "exited" && ending.status === 0 && output.stderr + output.debugOutput === "") {
    return JSON.stringify([output.stdout, allocs, bytesAllocated] satisfies CleanRun);
  }
  const exited = ending.kind === "exited" && leaks;
  const run: Run = {
    ending,
    endedIn: exited ? undefined : endedIn,
    ...output,
    // The output of a run that ended early is never right, so a flood of it need not be passed on.
    stdout: exited ? output.stdout : output.stdout.slice(0, MAX_SHOWN),
    findings: exited ? [...errors, ...exited.findings] : errors,
    heap: { ...unmeasuredHeap, ...totals, ...(exited ? exited.totals : {}) },
  };
  // One that used up its time keeps its start, which is all that is shown of an endless run.
  if (recorder && ending.kind === "limit" && ending.limit.endsWith("Seconds")) recorder.truncated = true;
  const recording = recorder?.finish(Boolean(exited));
  if (recording && recorder?.room === rooms.whole) return JSON.stringify({ run, packed: pack(recording) });
  return JSON.stringify(traceBuilder ? { run, trace: traceBuilder.finish() } : { ...run, recording });
}
