import { type Finding, isFault, isLeak, regionOf, siteOf } from "../../heap/core/findings.js";
import { yieldsGarbage } from "../judge/verdict.js";
import type { Run } from "../runners/runner.js";
import { writesToConstant } from "./causes.js";
import { type Diagnosis, distinctPlaces, stackOf } from "./diagnosis.js";
import { explainEnding } from "./ending.js";
import { explainError } from "./error.js";
import { explainLeaks } from "./leak.js";
import type { InputKind } from "./limit.js";
import type { StudentCode } from "./student-code.js";

/** What one run shows, with consequences folded into their causes. */
export interface Symptoms {
  /** Memory errors in order, then an early ending that none of them accounts for. */
  faults: Diagnosis[];
  leaks: Diagnosis[];
  /** An error left the program working with garbage, so its output says nothing more. */
  corrupted: boolean;
}

/** `onlyCall` is the call that the whole run tests, which also answers for what the driver finds after it. */
export function symptomsOf(
  { findings, ending, endedIn }: Run,
  code: StudentCode,
  input: InputKind,
  onlyCall?: string,
): Symptoms {
  const faults: Diagnosis[] = [];
  let latest: Diagnosis | undefined;
  const errors = findings.flatMap((each) => (isLeak(each) ? [] : [asMeant(each, code)]));
  for (const finding of errors) {
    const diagnosis = explainError(finding, finding.call ?? onlyCall, code);
    latest = faults.findLast((earlier) => earlier.key === diagnosis.key || follows(finding, earlier, code));
    if (latest?.key === diagnosis.key && finding.cause === "uninitialised") {
      latest.places = distinctPlaces([...latest.places, ...diagnosis.places.slice(0, 1)]);
    }
    if (latest) latest.findings.push(finding);
    else faults.push(diagnosis);
    latest ??= diagnosis;
  }

  const lost = findings.filter((each) => isLeak(each) && isFault(each));
  const leaks = explainLeaks(lost, code).filter((leak) => {
    const cause = faults.find((fault) => fault.findings.some((error) => isLeftBehindBy(error, leak, code)));
    cause?.findings.push(...leak.findings);
    return cause === undefined;
  });

  const last = errors.at(-1);
  if (latest && last && ending.kind === "signal" && isFatal(last, ending.signal)) {
    if (latest.findings.some(yieldsGarbage)) latest.explanation += " The program then crashed.";
    else latest.status = "crashed";
  } else if (ending.kind !== "exited") faults.push(explainEnding(ending, endedIn ?? onlyCall, code, input));
  return { faults, leaks, corrupted: findings.some(yieldsGarbage) };
}

/**
 * `new[]` hides a count before an array of objects. So the wrong form of delete is 8 bytes off, and a checker sees an
 * invalid free or a read before the block, where the mistake is a mismatch.
 */
function asMeant(finding: Finding, code: StudentCode): Finding {
  const lineOf = (stack: Finding["stack"]) => code.textAt(stack.find(({ file }) => file !== null)).slice(0, 300);
  const { offset } = regionOf(finding) ?? {};
  const [made, released] = [lineOf(stackOf(finding, "allocated")), lineOf(finding.stack)];
  if (!/\bnew\b/.test(made) || !/\bdelete\b/.test(released)) return finding;
  const allocatedWith = /\bnew\b[^;(]*\[/.test(made) ? "new[]" : "new";
  const releasedWith = /\bdelete\s*\[/.test(released) ? "delete[]" : "delete";
  const isMismatch =
    allocatedWith === "new[]"
      ? releasedWith === "delete" && finding.cause === "invalid-free" && offset === 8
      : releasedWith === "delete[]" && offset === -8;
  return isMismatch ? { ...finding, cause: "mismatched-free", mismatch: { allocatedWith, releasedWith } } : finding;
}

/** Whether `finding` is what an earlier error looks like from further on. */
function follows(finding: Finding, earlier: Diagnosis, code: StudentCode): boolean {
  const site = (stack: Finding["stack"]) => siteOf(code.linesIn(stack)[0]);
  const lines = code.linesIn(finding.stack);
  return earlier.findings.some((cause) => {
    const [causeLine] = code.linesIn(cause.stack);
    if (isBadRelease(cause)) return lines.some((line) => siteOf(line) === siteOf(causeLine));
    if (!yieldsGarbage(cause) && cause.cause !== "wild-pointer") return false;
    // An unset pointer leads anywhere.
    if (
      cause.cause === "uninitialised" &&
      finding.cause !== cause.cause &&
      site(finding.stack) === site(cause.stack) &&
      lines[0]
    )
      return true;
    const isNear =
      finding.call === undefined ? lines[0]?.function === causeLine?.function : finding.call === cause.call;
    switch (finding.cause) {
      case "uninitialised":
        return stackOf(finding, "origin").length === 0;
      case "out-of-bounds":
        return (
          cause.cause === finding.cause && site(stackOf(finding, "allocated")) === site(stackOf(cause, "allocated"))
        );
      case "dead-variable":
        return cause.cause === finding.cause && (isNear || lines.length === 0);
      case "use-after-free":
      case "double-free":
        return cause.cause === "use-after-free" && site(finding.stack) === site(cause.stack);
      case "null-pointer":
      case "invalid-free":
        return lines.length === 0 || (isNear && cause.cause !== "out-of-bounds");
      default:
        return finding.cause === "wild-pointer";
    }
  });
}

function isBadRelease({ cause }: Finding): boolean {
  return cause === "mismatched-free" || cause === "wrong-delete-type" || cause === "invalid-free";
}

/** A release that fails or skips destructors leaves behind the block, or what its constructors allocated. */
function isLeftBehindBy(error: Finding, leak: Diagnosis, code: StudentCode): boolean {
  // A pointer that is stored outside its array is not found again.
  const isStrayStore =
    error.cause === "out-of-bounds" &&
    siteOf(code.linesIn(error.stack)[0]) === siteOf(code.linesIn(leak.findings[0]?.stack)[0]);
  if (!isBadRelease(error)) return isStrayStore && error.kind === "InvalidWrite";
  const made = stackOf(error, "allocated").find((frame) => frame.file !== null);
  const released = siteOf(code.linesIn(error.stack)[0]);
  return leak.findings.some(
    ({ stack, leak }) =>
      (made !== undefined && stack.some((frame) => frame.file === made.file && frame.line === made.line)) ||
      (released !== undefined && siteOf(code.linesIn(leak?.loss?.stack)[0]) === released),
  );
}

function isFatal(finding: Finding, signal: string): boolean {
  if (finding.cause === "undefined-behaviour" || writesToConstant(finding)) return true;
  return (
    (signal === "SIGSEGV" || signal === "SIGBUS") && (yieldsGarbage(finding) || finding.cause.endsWith("-pointer"))
  );
}
