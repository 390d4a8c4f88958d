// Builds one program, and then runs it on the inputs that the grader asks for.

import type { Usage } from "../../../../heap/core/run.js";
import { cpuSeconds as cpuSoFar, finishesWithin, measureObjects } from "../../../platform/index.js";
import type { Script } from "../../../platform/types.js";
import type { Order } from "../../plan.js";
import type { RunInput } from "../../runner.js";
import { type Reply, sliceSeconds, timeLimitOf, type Workload } from "../protocol.js";
import { CompileError } from "./compile.js";
import { link } from "./link.js";
import { openRealm, type Realm } from "./realm.js";

/** Room for the child's own objects. */
const OWN_MEGABYTES = 64;
/** A quicker run cannot have left much garbage. */
const RUNAWAY_SECONDS = 0.05;
/** A process that was suspended seems far slower than it is. */
const MOST_SLOWDOWN_AT_ONCE = 100;

type Send = (line: string) => void;

/** Answers with the build's errors. Gives nothing if there are any. */
export function build(job: Workload, guest: Script, send: Send): Server | undefined {
  const reply = (message: Reply): void => send(JSON.stringify(message));
  try {
    const realm = openRealm(guest, job, link(job.program), send);
    reply({ type: "build", diagnostics: [] });
    return new Server(job, realm, send);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { message, file, line } = error;
    reply({ type: "build", diagnostics: [{ severity: "error", message, file, line }] });
    return undefined;
  }
}

export class Server {
  /** Seconds on the clock for each second of CPU that this process gets. A timer can only watch the clock. */
  #slowdown = 1.05;
  /** The index of the input to run. */
  #next = 0;
  /** Finished runs as JSON, not yet sent. */
  #runs: string[] = [];
  /** A run that leaked, while it is replayed to see which variable lost the block. */
  #awaitingReplay: string | undefined;
  #endedEarly = false;
  #hasRunAway = false;
  #runStart = 0;
  #isRunning = false;

  constructor(
    private readonly job: Workload,
    private readonly realm: Realm,
    private readonly send: Send,
  ) {}

  serve(order: Order): void {
    const { from, to } = order;
    const { limits } = this.job;
    const limit = timeLimitOf(order, limits);
    const cpuSeconds = Math.min(order.cpuSeconds, limits.wallSeconds);
    // Collects what a runaway left behind, so that it is not counted against the next run.
    if (this.#hasRunAway) measureObjects(OWN_MEGABYTES);
    this.#next = from;
    this.#awaitingReplay = undefined;
    this.#endedEarly = false;
    for (let done = from >= to; !done; ) {
      // The limit on steps stops the program's own loops. Time stops what runs inside a library call, such as a regex.
      const seconds = cpuSeconds * this.#slowdown;
      const { finished, cpuUsed, elapsed } = this.#timeSlice(to, sliceSeconds(this.job, order), seconds);
      if (!finished) this.#slowdown = Math.max(1.05, Math.min(MOST_SLOWDOWN_AT_ONCE, elapsed / cpuUsed) * 1.05);
      if (!finished && cpuUsed < cpuSeconds) {
        // The machine is busy, so the run starts again with more time.
        this.#slowdown = Math.max(this.#slowdown, seconds / cpuSeconds) * 1.2;
      } else if (!finished && this.#awaitingReplay === undefined) {
        this.#keep(this.realm.interrupted(limit === "wallSeconds" ? limit : this.#limitBehindTimeout(cpuSeconds)));
      } else if (!finished && this.#awaitingReplay !== undefined) {
        // A slow replay must not change the verdict. If it had less than the whole limit, the grader will ask again.
        if (order.cpuSeconds < limits.cpuSeconds) done = true;
        else this.#keep(this.#awaitingReplay, false);
      }
      this.#hasRunAway = this.#endedEarly && cpuUsed > RUNAWAY_SECONDS;
      done ||= this.#endedEarly || this.#next >= to;
      const usage: Usage | undefined = done ? { cpuSeconds: cpuUsed, ...this.realm.progress() } : undefined;
      const rest = `"last":${JSON.stringify(usage ?? null)},"slowdown":${this.#slowdown}`;
      this.send(`{"type":"runs","runs":[${this.#runs.splice(0).join(",")}],${rest}}`);
    }
  }

  /** Filling memory takes time, so on a slow machine the time may run out before the memory check stops a program. */
  #limitBehindTimeout(allowed: number): "cpuSeconds" | "memoryMB" {
    const { cpuSeconds, memoryMB } = this.job.limits;
    return allowed >= cpuSeconds && measureObjects(Infinity) > memoryMB + OWN_MEGABYTES ? "memoryMB" : "cpuSeconds";
  }

  /** Starts runs for `slice` seconds, and allows the last of them `seconds`. The figures are those of that last run. */
  #timeSlice(to: number, slice: number, seconds: number): { finished: boolean; cpuUsed: number; elapsed: number } {
    const start = performance.now();
    const cpuBefore = cpuSoFar();
    this.#runStart = start;
    finishesWithin(1000 * (seconds + slice), () => {
      do {
        this.#runStart = performance.now();
        this.#runOnce(this.job.inputs[this.#next] as RunInput);
      } while (!this.#endedEarly && this.#next < to && performance.now() < start + 1000 * slice);
    });
    const cpuUsed = Math.max(1e-6, cpuSoFar() - cpuBefore - (this.#runStart - start) / 1000);
    // The timer may also go off between two runs.
    return { finished: !this.#isRunning, cpuUsed, elapsed: (performance.now() - this.#runStart) / 1000 };
  }

  #runOnce(input: RunInput): void {
    const { realm, job } = this;
    this.#isRunning = true;
    if (this.#awaitingReplay !== undefined) {
      const replayed = realm.run(input, "probe");
      // Probes take stack space, so a replay can overflow where the run did not.
      this.#keep(realm.outcome() === "aborted" ? this.#awaitingReplay : replayed, false);
      return;
    }
    const run = realm.run(input, job.mode);
    // Most mutants and traced inputs end early, and the grader has nothing to decide when one does.
    if (job.mode === "mutant" || job.mode === "trace") this.#keep(run, false);
    else if (job.mode === "recording" || job.mode === "whole" || realm.outcome() !== "replay") this.#keep(run);
    else {
      this.#awaitingReplay = run;
      this.#isRunning = false;
    }
  }

  #keep(run: string, endedEarly = this.realm.outcome() === "aborted"): void {
    this.#runs.push(run);
    this.#next++;
    this.#isRunning = false;
    this.#awaitingReplay = undefined;
    this.#endedEarly = endedEarly;
  }
}
