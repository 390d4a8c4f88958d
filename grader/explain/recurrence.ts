// Compares a graded run of C or C++ with its replay on the tracked heap. The replay lends names and places, never figures.
import { type Finding, type Frame, isFault, isLeak, isReachable } from "../../heap/core/findings.js";
import { faultText } from "../../heap/core/recorder.js";
import type { Recording } from "../../heap/core/recording.js";
import type { Mistake } from "../result/result.js";
import { type Ending, isRunaway, type Run } from "../runners/runner.js";
import { functionIn } from "../support/names.js";

/** The graded run, with what the replay knows of each fault that recurred in it. */
export function withDetailsFrom(replay: Run, run: Run): Run {
  const findings = run.findings.map((finding) => {
    const twin = twinOf(finding, replay.findings);
    const loss = twin?.leak?.loss;
    return {
      ...finding,
      ...(twin?.subject && !finding.subject && { subject: twin.subject }),
      ...(twin?.copy && { copy: twin.copy }),
      ...(finding.leak && loss && { leak: { ...finding.leak, loss } }),
    };
  });
  const cycle = replay.ending.kind === "limit" && endsAlike(run.ending, replay.ending) && replay.ending.cycle;
  return { ...run, findings, ending: cycle && run.ending.kind === "limit" ? { ...run.ending, cycle } : run.ending };
}

/** The replay's recording, if it shows this mistake. Its errors are worded as the graded run's were. */
export function recordingOf(
  mistake: Pick<Mistake, "status" | "findings">,
  replay: Run,
  graded: Pick<Run, "ending" | "stdout">,
): Recording | undefined {
  const { recording } = replay;
  if (!recording?.steps.length || !recurs(mistake, replay, graded)) return undefined;
  const wording = new Map(
    mistake.findings.flatMap((finding) => {
      const twin = isLeak(finding) ? undefined : twinOf(finding, replay.findings);
      return twin ? [[faultText(twin), faultText({ message: finding.message, subject: twin.subject })]] : [];
    }),
  );
  const steps = recording.steps.map((step) => ({
    ...step,
    faults: step.faults.map((text) => wording.get(text) ?? text),
  }));
  return { ...recording, steps };
}

function recurs(
  { status, findings }: Pick<Mistake, "status" | "findings">,
  replay: Run,
  { ending, stdout }: Pick<Run, "ending" | "stdout">,
): boolean {
  const [first] = findings;
  if (first && status !== "wrong-output") return twinOf(first, replay.findings) !== undefined;
  // An error that the grade does not know of would be drawn in place of the one that it does.
  if (findings.length === 0 && ending.kind === "exited" && !replay.findings.filter(isFault).every(isLeak)) return false;
  return endsAlike(ending, replay.ending) && (ending.kind !== "exited" || replay.stdout.startsWith(stdout));
}

function endsAlike(graded: Ending, replayed: Ending): boolean {
  if (graded.kind === "exited") return replayed.kind === "exited" && replayed.status === graded.status;
  if (!("stack" in graded) || !("stack" in replayed)) return false;
  if (graded.kind !== replayed.kind && !(isRunaway(graded) && isRunaway(replayed))) return false;
  // A loop may be stopped in any of the functions that it calls.
  const functionsOf = (stack: Frame[]) => ownFrames(stack).map((frame) => functionIn(frame.function));
  const [there, here] = [functionsOf(graded.stack), functionsOf(replayed.stack)];
  return there.length === 0 || here.includes(there[0]) || there.includes(here[0]);
}

/** The same kind of fault at the same line. Of several, the one whose call and outer lines agree best. */
function twinOf(finding: Finding, replayed: Finding[]): Finding | undefined {
  const lines = ownFrames(finding.stack);
  const likeness = (other: Finding): number => {
    const others = ownFrames(other.stack);
    const shared = lines.findIndex((line, index) => !isSameLine(line, others[index]));
    // Two compilers may give a statement of several lines different ones.
    const isNear = lines[0]?.file === others[0]?.file && Math.abs((lines[0]?.line ?? 0) - (others[0]?.line ?? 0)) <= 2;
    if (other.cause !== finding.cause || isReachable(other) !== isReachable(finding) || !isNear) return 0;
    if (shared === 0 && functionIn(lines[0]?.function) !== functionIn(others[0]?.function)) return 0;
    const depth = shared < 0 ? lines.length : shared;
    return (
      1 +
      depth +
      100 * Math.min(depth, 1) +
      40 * Number(other.kind === finding.kind) +
      20 * Number(other.call === finding.call)
    );
  };
  return replayed.filter((other) => likeness(other) > 0).sort((a, b) => likeness(b) - likeness(a))[0];
}

function ownFrames(stack: Frame[]): Frame[] {
  return stack.filter(({ file }) => file !== null);
}

function isSameLine(a: Frame, b: Frame | undefined): boolean {
  return a.file === b?.file && a.line === b.line;
}
