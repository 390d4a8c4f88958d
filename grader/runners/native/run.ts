import { availableParallelism, loadavg } from "node:os";
import { type Finding, isLeak, unmeasuredHeap } from "../../../heap/core/findings.js";
import { withWarnings } from "../../../heap/core/run.js";
import { CheckerUnavailable, MachineBusy, NotGraded } from "../../errors.js";
import type { Diagnostic, Program } from "../../program.js";
import { openSandbox } from "../../sandbox/sandbox.js";
import { withScratch } from "../../sandbox/scratch.js";
import type { Execution, Run, RunInput, Runner, RunOptions } from "../runner.js";
import { build } from "./build/build.js";
import { openWorkspace, type Workspace } from "./build/workspace.js";
import type { NativeChecker } from "./checker.js";
import { endingOf } from "./ending.js";
import { heapSummary } from "./leaks.js";
import { noChecker } from "./no-checker.js";
import { addOrigins } from "./origins.js";
import { mergeRepeats } from "./repeats.js";
import { sanitizers } from "./sanitizers/checker.js";
import { PAST_SIZE } from "./sanitizers/errors.js";
import { runInputs } from "./schedule.js";
import type { RawRun, Session } from "./session.js";
import type { StackNamer } from "./slow-runs.js";
import { type Symbolizer, symbolize } from "./symbolize.js";
import { compilerFor, findCompiler } from "./toolchain.js";
import { valgrind } from "./valgrind/checker.js";
import { leanSymbols } from "./valgrind/lean-symbols.js";
import { warningAddresses, warningsIn } from "./warnings.js";

/** Runs under the sanitizers if they are asked for, and otherwise under Valgrind. */
export const runNative: Runner = async (program, inputs, options) => {
  findCompiler(program.language, compilerFor(program));
  const checker = options.checker === "sanitizers" ? sanitizers(program) : valgrind();
  return runUnder(inputs[0]?.checker === "none" ? noChecker() : checker, program, inputs, options);
};

async function runUnder(
  checker: NativeChecker,
  program: Program,
  inputs: RunInput[],
  options: RunOptions,
): Promise<Execution> {
  const sandbox = await openSandbox(options.sandbox).catch((error: unknown) => {
    // The tracked heap needs none, so it is still worth a try.
    throw error instanceof NotGraded ? new CheckerUnavailable(error.message) : error;
  });
  return withScratch(async (scratch) => {
    const workspace = await openWorkspace(scratch, sandbox, program, options);
    const wholeProcess = program.given.length === 0 && inputs.length === 1;
    const { executable, diagnostics } = await build(workspace, program, checker, wholeProcess);
    const name = options.checker === "sanitizers" ? "sanitizers" : "valgrind";
    const common = { checker: name, sandbox: sandbox.kind, diagnostics } as const;
    if (!executable) return { ...common, unchecked: [], runs: inputs.map(() => null), built: false };

    const session: Session = {
      ...{ executable, checker, sandbox, options, trackOrigins: false },
      overlays: checker.name === "valgrind" && sandbox.kind === "bubblewrap" ? await leanSymbols(workspace) : {},
      wholeProcess: wholeProcess && checker.name === "valgrind",
    };
    const { runs, unchecked, warnings } = await execute(workspace, program, session, inputs);
    const replay = async (some: RunInput[]) =>
      (await execute(workspace, program, { ...session, trackOrigins: true }, some)).runs;
    await addOrigins(runs, inputs, checker, replay);
    return { ...common, diagnostics: [...diagnostics, ...warnings], unchecked, runs, built: true };
  });
}

async function execute(
  workspace: Workspace,
  { submitted, strict }: Program,
  session: Session,
  inputs: RunInput[],
): Promise<Pick<Execution, "runs" | "unchecked"> & { warnings: Diagnostic[] }> {
  const files = session.executable.files.map(({ name }) => name);
  const nameStacks: StackNamer = async (records) => {
    const { stack } = await symbolize(
      workspace,
      files,
      records.flatMap((record) => record.stack),
    );
    return records.map((record) =>
      stack(record.stack).filter(({ file }) => submitted.some(({ name }) => name === file)),
    );
  };
  const { runs, unchecked } = await runInputs(session, inputs, nameStacks);
  const addresses = runs.flatMap((run) =>
    run ? [...run.record.stack, ...warningAddresses(run.record), ...(run.checked?.addresses(run.record) ?? [])] : [],
  );
  const symbolizer = await symbolize(workspace, files, addresses);
  const warnings = warningsIn(
    runs.flatMap((run) => run?.record ?? []),
    symbolizer,
    submitted,
  );
  return {
    unchecked,
    warnings,
    runs: runs.map((run) => run && withWarningsApart(toRun(run, symbolizer, session), strict)),
  };
}

function withWarningsApart(run: Run, strict?: boolean): Run {
  // The harness lists only so many places. If it left some out, they may have been errors.
  const isCutShort = run.findings.some((each) => !isLeak(each) && each.othersOmitted);
  const isWarning = ({ kind }: Finding): boolean => kind === PAST_SIZE && !isCutShort;
  const findings = run.findings.filter((each) => !isWarning(each));
  return withWarnings({ ...run, findings }, run.findings.filter(isWarning), strict);
}

function toRun(
  { record, checked, files, written }: RawRun,
  symbolizer: Symbolizer,
  { executable, options }: Session,
): Run {
  const found = checked?.findings(record, symbolizer) ?? [];
  const ending = endingOf(record, symbolizer.stack(record.stack), found, executable, options.limits);
  if (ending.kind === "signal" && /KILL|TERM/.test(ending.signal) && !executable.changesProcess)
    throw new NotGraded(
      `Something outside the program stopped it with ${ending.signal}. The machine may be out of memory.`,
    );
  if (record.wasStarved)
    throw new MachineBusy("The program's alarm() came due while it was waiting for the processor.");
  if (record.wasUnwatched && (loadavg()[0] ?? 0) >= availableParallelism())
    throw new MachineBusy(
      "The program's time ran out, and how long it had waited for the processor cannot be told here.",
    );
  const hasEnded = ending.kind === "exited";
  const errors = found.filter((one) => !isLeak(one));
  const findings = [...(record.forked ? mergeRepeats(errors) : errors), ...(hasEnded ? found.filter(isLeak) : [])];
  if (hasEnded && record.errors > 0 && errors.length === 0)
    throw new NotGraded("The memory checker counted an error that is not in its report. Run `grade doctor`.");
  const endedIn = hasEnded ? undefined : record.labels[record.call];
  const { stdout, stderr, debugOutput, beforeMain = "", afterMain = "" } = record;
  const heap = checked ? heapSummary(record, hasEnded ? findings : undefined) : unmeasuredHeap;
  return {
    ending,
    ...(endedIn !== undefined && { endedIn }),
    stdout,
    ...(beforeMain + afterMain !== "" && { outsideMain: { before: beforeMain.length, after: afterMain.length } }),
    stderr,
    debugOutput,
    findings,
    heap,
    ...(files && { files }),
    ...(written && { written }),
  };
}
