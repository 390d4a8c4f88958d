// Runs scripts on the solution, on the tracked heap. What the solution does is what a student's code must do.
import { type Detail, isFault, isLeak } from "../../../heap/core/findings.js";
import { CheckerUnavailable, NotGraded } from "../../errors.js";
import type { Limits } from "../../limits.js";
import type { Diagnostic, Program, SourceFile } from "../../program.js";
import type { Run } from "../../runners/runner.js";
import { buildModule } from "../../runners/wasm/build/build.js";
import type { Built, BuiltModule } from "../../runners/wasm/build/protocol.js";
import { runModule } from "../../runners/wasm/run.js";
import { isCompiled } from "../../source/files.js";
import { type Driver, writeDriver } from "./driver.js";
import type { Interface } from "./header.js";
import { lineOf, type Operation, type Step } from "./operation.js";
import type { Context } from "./parameters.js";

/** Why a script is not valid input. */
export type Failure = "crash" | "memory error" | "leak" | "limit" | "missing" | "broken structure" | "disagreement";

export interface Outcome {
  /** What each line gave, for as many as were begun. */
  answers: string[];
  stdout: string;
  failure?: Failure;
  /** The line that is to blame, where the run shows it. */
  failedAt?: number;
}

export interface Setting {
  /** The lab's solution, and then the others that must agree with it. */
  solutions: { name: string; files: SourceFile[] }[];
  limits: Limits;
  allowsLeaks: boolean;
}

interface Build {
  program: Program;
  module: BuiltModule;
}

const MOST_BUILDS = 6;

export function programWith({ program, sources }: Interface, { files }: Driver, submitted: SourceFile[]): Program {
  const own = files.map(({ name }) => name).filter(isCompiled);
  return { ...program, submitted, given: [...program.given, ...files], sources: [...own, ...sources] };
}

/** Builds a driver with each solution. An operation that the compiler refuses is passed to `onRefused`, and left out. */
export async function buildOracle(
  wanted: Operation[],
  context: Context,
  setting: Setting,
  onRefused: (operation: Operation, message: string) => void,
): Promise<Oracle> {
  let operations = wanted;
  for (let tries = 1; ; tries++) {
    const driver = writeDriver(operations, context);
    const builds: Build[] = [];
    let refusal: { name: string; errors: Diagnostic[]; files: SourceFile[] } | undefined;
    for (const { name, files } of setting.solutions) {
      const program = programWith(context.lab, driver, files);
      const { module, diagnostics } = await build(program, driver, setting.limits);
      if (module) builds.push({ program, module });
      else refusal ??= { name, files, errors: diagnostics.filter(({ severity }) => severity === "error") };
    }
    if (!refusal) return new Oracle(operations, builds, setting);
    const refused = refusal.errors.flatMap((error) =>
      blamedFor(error, driver, operations).map((each) => [each, error] as const),
    );
    if (refused.length === 0 || tries === MOST_BUILDS) {
      const errors = refusal.errors
        .slice(0, 3)
        .map(({ file, line, message }) => `\n  ${file ? `${file}:${line}: ` : ""}${message}`);
      throw new NotGraded(`${refusal.name} does not build with the driver:${errors.join("")}`);
    }
    for (const [operation, { message }] of refused) onRefused(operation, message);
    operations = operations.filter((operation) => !refused.some(([each]) => each === operation));
  }
}

/** An error in a lab's own file is thrown as one sentence. In a student's, every error comes back with its line. */
async function build(program: Program, { files: [main] }: Driver, limits: Limits): Promise<Built> {
  try {
    return await buildModule(program, { limits });
  } catch (error) {
    if (!(error instanceof CheckerUnavailable) || !main) throw error;
    const given = program.given.filter((file) => file !== main);
    const built = await buildModule({ ...program, given, submitted: [...program.submitted, main] }, { limits });
    if (built.module) throw error;
    return built;
  }
}

/** A template's error lies in the template, and not where the driver calls it. */
function blamedFor({ file, line }: Diagnostic, driver: Driver, operations: Operation[]): Operation[] {
  if (line === null) return [];
  if (file === driver.files[0]?.name) return [driver.operationAt(line) ?? []].flat();
  return operations.filter(
    ({ declared }) => declared?.file === file && declared.line <= line && line <= declared.lastLine,
  );
}

/** Starting the machine costs as much as a thousand runs, so scripts that are asked for together are run together. */
export class Oracle {
  readonly #outcomes = new Map<string, Promise<Outcome>>();
  #waiting: { lines: string[]; resolve(outcome: Outcome): void; reject(error: unknown): void }[] = [];
  #isBusy = false;
  #valid = 0;
  /** Some run used or freed a string after the driver had freed it, or the other way round. */
  misusesText = false;

  constructor(
    readonly operations: Operation[],
    private readonly builds: Build[],
    private readonly setting: Setting,
  ) {}

  get validShare(): number {
    return this.#valid / this.#outcomes.size;
  }

  run(steps: Step[]): Promise<Outcome> {
    const lines = steps.map(lineOf);
    const script = scriptOf(lines);
    const outcome =
      this.#outcomes.get(script) ??
      new Promise<Outcome>((resolve, reject) => this.#waiting.push({ lines, resolve, reject }));
    this.#outcomes.set(script, outcome);
    if (!this.#isBusy) void this.#serve();
    return outcome;
  }

  async #serve(): Promise<void> {
    this.#isBusy = true;
    for (;;) {
      await new Promise((resume) => setTimeout(resume));
      const batch = this.#waiting;
      this.#waiting = [];
      if (batch.length === 0) break;
      try {
        const inputs = batch.map(({ lines }) => ({ stdin: scriptOf(lines), args: [] }));
        const all = await Promise.all(
          this.builds.map(({ module, program }) => runModule(module, program, inputs, this.setting)),
        );
        for (const [at, { lines, resolve }] of batch.entries()) {
          const outcome = agreed(all.map((runs) => outcomeOf(lines, runs[at] as Run, this.setting)));
          this.#valid += Number(!outcome.failure);
          this.misusesText ||= misusesText(all[0]?.[at] as Run);
          resolve(outcome);
        }
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    this.#isBusy = false;
  }
}

export function scriptOf(lines: string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

function outcomeOf(lines: string[], { stdout, ending, findings }: Run, { allowsLeaks }: Setting): Outcome {
  const answers: string[] = [];
  for (let at = 0, from = 0; at < lines.length && stdout.startsWith(lines[at] as string, from); at++) {
    from += (lines[at] as string).length;
    const next = at + 1 < lines.length ? stdout.indexOf(`\n${lines[at + 1]}`, from) : -1;
    answers.push(stdout.slice(from, next < 0 ? undefined : next).trim());
    from = next < 0 ? stdout.length : next + 1;
  }
  const [error] = findings.filter((finding) => !isLeak(finding));
  const failing = (failure: Failure, failedAt?: number): Outcome => ({ answers, stdout, failure, failedAt });
  if (error) {
    const named = lines.flatMap((line, at) => (error.call !== undefined && line.endsWith(error.call) ? at : []));
    return failing("memory error", named.length === 1 ? named[0] : undefined);
  }
  const broken = answers.findIndex((answer) => /^problem: /m.test(answer));
  if (broken >= 0) return failing("broken structure", broken);
  if (ending.kind !== "exited" || ending.status !== 0 || answers.length < lines.length) {
    const failure = ending.kind === "limit" ? "limit" : ending.kind === "missing-function" ? "missing" : "crash";
    return failing(failure, failure === "limit" ? undefined : Math.max(answers.length - 1, 0));
  }
  return findings.some(isFault) && !allowsLeaks ? failing("leak") : { answers, stdout };
}

function misusesText({ findings }: Run): boolean {
  const isText = ({ stack }: Detail): boolean => stack.some((frame) => frame.function.startsWith("script_copy_text"));
  return findings.some(
    ({ cause, details }) => ["use-after-free", "double-free"].includes(cause) && details.some(isText),
  );
}

function agreed([first, ...others]: Outcome[]): Outcome {
  const own = first as Outcome;
  const other = others.find(({ failure, stdout }) => failure || stdout !== own.stdout);
  if (own.failure || !other) return own;
  const differsAt = own.answers.findIndex((answer, at) => answer !== other.answers[at]);
  const failedAt = other.failure ? other.failedAt : differsAt;
  return { ...own, failure: "disagreement", failedAt };
}
