import { type Finding, firstFindings, MAX_ERRORS } from "../../../../heap/core/findings.js";
import { leakFindings } from "../../../../heap/core/loss-records.js";
import { NotGraded } from "../../../errors.js";
import type { CheckedRun, CheckerOutput } from "../checker.js";
import { inCall, JUMP } from "../record.js";
import { addressesIn, errorFinding } from "./errors.js";
import { concernsProgram, type LeakCheck, lossRecords, requireWholeChecks } from "./leaks.js";
import { childrenOf, elementsOf, numberOf, textOf, type XmlElement } from "./xml.js";

/** What Valgrind wrote during one run. */
interface Segment {
  errors: { element: XmlElement; count: number; call?: number }[];
  checks: LeakCheck[];
  failure?: string;
}

const FAILURE = /^valgrind: .*(Assertion|impossible).*|Valgrind's memory management: out of memory/gm;

/** The harness only warns of a delete of the wrong size, which Valgrind sees from 3.22 on, so that all versions agree. */
const UNCHECKED = ["StackOrGlobalOverrun", "UndefinedBehaviour", "MismatchedAllocateDeallocateSize"];
const MIXED_UP: Finding = {
  ...{ kind: "Unknown", cause: "other", stack: [], details: [], count: 1 },
  message: "Several processes made a memory error at once, so their reports could not be told apart",
};

export function readValgrindOutput(output: string): CheckerOutput {
  const runs = new Map<number, CheckedRun>();
  // Valgrind's own failures are plain text. As elements, they fall into the run in which they happened.
  const marked = output.replace(FAILURE, (text) => `<failure>${text.replace(/[<>&]/g, " ")}</failure>`);
  let started = false;
  let segment = newSegment();
  for (const element of elementsOf(marked, ["failure", "error", "errorcounts", "clientmsg"])) {
    const [, marker, number] = /^heapgrade (\w+) (-?\d+)$/.exec(textOf(element, "text") ?? "") ?? [];
    if (element.name === "failure") segment.failure ??= element.text;
    if (element.name === "error") addError(segment, element);
    for (const pair of childrenOf(element, "pair")) addCount(segment, pair);
    if (marker === "call") for (const error of segment.errors) error.call ??= Number(number);
    if (marker === "leaks" || marker === "inherited")
      segment.checks.push({ process: Number(number), isInherited: marker === "inherited", records: [] });
    const check = segment.checks.at(-1);
    if (marker === "checked" && check) check.bytes ??= Number(number);
    if (marker === "run") runs.set(Number(number), checkedRun(segment));
    if (marker === "run" || marker === "ready") segment = newSegment();
    started ||= marker === "ready";
  }
  return { started, runs, unchecked: UNCHECKED };
}

function newSegment(): Segment {
  return { errors: [], checks: [] };
}

/** Leaks count only from the checks that the harness asked for; an older Valgrind makes another at every exit. */
function addError({ errors, checks }: Segment, element: XmlElement): void {
  const check = checks.at(-1);
  if (!textOf(element, "kind")?.startsWith("Leak_")) errors.push({ element, count: 1 });
  else if (check && check.bytes === undefined) check.records.push(element);
}

/** Each process gives its counts as it ends, and children use the same numbers for their errors. */
function addCount({ errors }: Segment, pair: XmlElement): void {
  const error = errors.findLast(({ element }) => textOf(element, "unique") === textOf(pair, "unique"));
  if (error) error.count = Math.max(error.count, numberOf(pair, "count") ?? 1);
}

function checkedRun({ errors, checks, failure }: Segment): CheckedRun {
  return {
    addresses(record) {
      const leaks = checks.flatMap(({ records }) => records).filter((leak) => concernsProgram(leak, record));
      return [...errors.map(({ element }) => element), ...leaks].flatMap(addressesIn);
    },
    findings(record, symbolizer) {
      if (failure && errors.length === 0) throw new NotGraded(`Valgrind itself failed. ${failure}`);
      requireWholeChecks(checks, record);
      const found: Finding[] = errors.slice(0, MAX_ERRORS + 1).map(({ element, count, call }) => ({
        ...errorFinding(element, symbolizer),
        // Valgrind cannot see past a jump to nowhere, and so leaves out the line that jumped.
        ...(textOf(element, "kind") === "InvalidJump" &&
          record.access === JUMP && { stack: symbolizer.stack(record.stack) }),
        count,
        ...inCall(record, call ?? record.call),
      }));
      if (found.length === 0 && record.forked && record.errors > 0) found.push(MIXED_UP);
      const lost = leakFindings(lossRecords(checks, record, symbolizer));
      return [...firstFindings(found, MAX_ERRORS).filter((finding) => !repeatsMismatch(finding, found)), ...lost];
    },
  };
}

/** From 3.22, `delete` on an array is also a delete of the wrong size or alignment. */
function repeatsMismatch({ cause, stack }: Finding, all: Finding[]): boolean {
  const isHere = (other: Finding): boolean => JSON.stringify(other.stack) === JSON.stringify(stack);
  return cause === "wrong-delete-type" && all.some((other) => other.kind === "MismatchedFree" && isHere(other));
}
