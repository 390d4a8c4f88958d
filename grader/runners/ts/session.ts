// The grader's side of the conversation with the child process.
import { unmeasuredHeap } from "../../../heap/core/findings.js";
import { NotGraded } from "../../errors.js";
import type { Helper } from "../../platform/types.js";
import type { Diagnostic } from "../../program.js";
import type { Answer, Order, Plan } from "../plan.js";
import { deathOf, withHelper } from "../pool.js";
import type { Run, RunInput, RunLimit, RunOptions } from "../runner.js";
import { Watchdog } from "../watchdog.js";
import { type Position, type Request, sliceSeconds, timeLimitOf, type Workload } from "./protocol.js";

/** Builds the program and runs what the plan asks for, in a new child whenever one dies. Gives the build's errors. */
export async function follow(
  plan: Plan,
  job: Omit<Workload, "careful">,
  signal?: AbortSignal,
  onRun?: RunOptions["onRun"],
): Promise<Diagnostic[]> {
  const errors: Diagnostic[] = [];
  let next = plan.next();
  // With nothing to run, the program is still built.
  const order = (): Order => next.value ?? { from: 0, to: 0, cpuSeconds: job.limits.cpuSeconds };
  for (let careful = false; !careful || (!next.done && errors.length === 0); careful = true) {
    await withHelper({ name: "typescript", memoryMB: job.limits.memoryMB }, signal, async (child) => {
      const session = new Session(child, { ...job, careful }, onRun);
      errors.push(...(await session.build(order())));
      for (let isFirst = true; errors.length === 0 && !next.done && session.isAlive; isFirst = false) {
        if (!isFirst) session.send({ order: order() });
        const answer = await session.answerTo(order());
        signal?.throwIfAborted();
        next = plan.next(answer);
      }
    });
  }
  return errors;
}

class Session {
  isAlive = true;
  #slowdown = 1;

  constructor(
    private readonly child: Helper,
    private readonly job: Workload,
    private readonly onRun: RunOptions["onRun"],
  ) {}

  send(request: Request): void {
    this.child.send(request);
  }

  /** The first order goes with the job, so that the child need not wait for the grader. */
  async build(order: Order): Promise<Diagnostic[]> {
    const { compileSeconds, wallSeconds } = this.job.limits;
    const watchdog = new Watchdog(this.child, {
      cpuSeconds: compileSeconds,
      wallSeconds: compileSeconds + wallSeconds,
    });
    try {
      this.send({ job: this.job, order });
      const reply = await this.#receive();
      watchdog.throwIfStalled();
      if (reply?.type !== "build") throw await deathOf(this.child);
      return reply.diagnostics;
    } finally {
      watchdog.stop();
    }
  }

  async answerTo(order: Order): Promise<Answer> {
    const { limits, careful } = this.job;
    const [seconds, slice] = [Math.min(order.cpuSeconds, limits.wallSeconds), sliceSeconds(this.job, order)];
    const watchdog = new Watchdog(this.child, { cpuSeconds: 1.05 * seconds + slice, wallSeconds: limits.wallSeconds });
    const restart = (): void => watchdog.reset(seconds * this.#slowdown + slice);
    restart();
    const runs: Run[] = [];
    let position: Position | undefined;
    try {
      for (let reply = await this.#receive(); reply; reply = await this.#receive()) {
        if (reply.type === "position") position = reply;
        if (reply.type !== "runs") continue;
        this.#slowdown = reply.slowdown;
        restart();
        position = undefined;
        for (const run of reply.runs) {
          this.onRun?.(this.job.inputs[order.from + runs.length] as RunInput, run);
          runs.push(run);
        }
        // The watchdog may have killed the child just after it sent this.
        if (reply.last && !watchdog.verdict) return { runs, last: reply.last };
        if (reply.last) return this.#lost({ runs, last: reply.last });
      }
    } finally {
      watchdog.stop();
    }
    watchdog.throwIfStalled();
    const death = await this.child.howItEnded();
    // One huge allocation kills Node outright.
    const limit = watchdog.verdict
      ? timeLimitOf(order, limits)
      : /out of memory|invalid (\w+ )?(size|length)/i.test(death) && "memoryMB";
    if (!limit || (careful && !position && runs.length === 0)) throw await deathOf(this.child);
    // Without a position, nothing shows which run was at fault. The plan asks again, and the next child is careful.
    if (!careful || !position) return this.#lost({ runs });
    const last = { cpuSeconds: watchdog.secondsUsed, steps: 0, hasReadInput: position.hasReadInput };
    return this.#lost({ runs: [...runs, killedRun(limit, limits[limit], position)], last });
  }

  #lost(answer: Answer): Answer {
    this.isAlive = false;
    return answer;
  }

  /** Undefined once the child has died. */
  async #receive() {
    // Loaded while the child is at work.
    const { replySchema } = await import("./reply-schema.js");
    const reply = replySchema.optional().parse(await this.child.receive());
    if (reply?.type === "fault") throw new NotGraded(reply.message);
    return reply;
  }
}

function killedRun(limit: RunLimit, value: number, { stack, call }: Position): Run {
  const nothing = { stdout: "", stderr: "", debugOutput: "", findings: [], heap: unmeasuredHeap };
  return { ending: { kind: "limit", limit, value, stack }, endedIn: call, ...nothing };
}
