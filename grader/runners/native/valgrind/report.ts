import type { Finding } from "../../../../heap/core/findings.js";
import { NotGraded } from "../../../errors.js";
import { BUILD_FOLDER } from "../build/workspace.js";
import type { CheckedRun, CheckerOutput } from "../checker.js";
import { type LossRecord, leakFindings } from "../leaks.js";
import { inCall, JUMP, lostInCall, type RunRecord, reachedExit } from "../record.js";
import type { Symbolizer } from "../symbolize.js";
import { addressesIn, errorFinding, framesOf } from "./errors.js";
import { childrenOf, elementsOf, numberOf, textOf, type XmlElement } from "./xml.js";

/** What Valgrind wrote during one run. */
interface Segment {
  errors: { element: XmlElement; call?: number }[];
  counts: Map<string | undefined, number>;
  leaks: XmlElement[];
  leakCheck: "none" | "begun" | "done";
  failure?: string;
}

const MOST_ERRORS = 100;
const FAILURE = /^valgrind: .*(Assertion|impossible).*|Valgrind's memory management: out of memory/gm;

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
    for (const pair of childrenOf(element, "pair"))
      segment.counts.set(textOf(pair, "unique"), numberOf(pair, "count") ?? 1);
    if (marker === "call") for (const error of segment.errors) error.call ??= Number(number);
    if (marker === "leaks") segment.leakCheck = "begun";
    if (marker === "checked" && segment.leakCheck === "begun") segment.leakCheck = "done";
    if (marker === "run") runs.set(Number(number), checkedRun(segment));
    if (marker === "run" || marker === "ready") segment = newSegment();
    started ||= marker === "ready";
  }
  const [, major = 0, minor = 0] = (/Using Valgrind-(\d+)\.(\d+)/.exec(output) ?? []).map(Number);
  const checksDeleteSize = major > 3 || minor >= 22;
  const unchecked = ["StackOrGlobalOverrun", "UndefinedBehaviour"];
  return {
    started,
    runs,
    unchecked: checksDeleteSize ? unchecked : [...unchecked, "MismatchedAllocateDeallocateSize"],
  };
}

function newSegment(): Segment {
  return { errors: [], counts: new Map(), leaks: [], leakCheck: "none" };
}

/** Leaks count only from the check that the harness asked for; an older Valgrind makes another at every exit. */
function addError(segment: Segment, element: XmlElement): void {
  if (!textOf(element, "kind")?.startsWith("Leak_")) segment.errors.push({ element });
  else if (segment.leakCheck === "begun") segment.leaks.push(element);
}

function checkedRun({ errors, counts, leaks, leakCheck, failure }: Segment): CheckedRun {
  return {
    addresses: () => [...errors.map(({ element }) => element), ...leaks.filter(concernsProgram)].flatMap(addressesIn),
    findings(record, symbolizer) {
      if (failure && errors.length === 0) throw new NotGraded(`Valgrind itself failed. ${failure}`);
      if (reachedExit(record) && record.liveBlocks > 0 && (leakCheck !== "done" || leaks.length === 0))
        throw new NotGraded("Valgrind's leak report is missing or cut off. Run `grade doctor`.");
      const found = errors.slice(0, MOST_ERRORS).map(({ element, call }) => ({
        ...errorFinding(element, symbolizer),
        // Valgrind cannot see past a jump to nowhere, and so leaves out the line that jumped.
        ...(textOf(element, "kind") === "InvalidJump" &&
          record.access === JUMP && { stack: symbolizer.stack(record.stack) }),
        count: counts.get(textOf(element, "unique")) ?? 1,
        ...inCall(record, call ?? record.call),
      }));
      const lost = leaks.filter(concernsProgram).map((leak) => lossRecord(leak, record, symbolizer));
      return [...found.filter((finding) => !repeatsMismatch(finding, found)), ...leakFindings(lost)];
    },
  };
}

/** From 3.22, `delete` on an array is also a delete of the wrong size. */
function repeatsMismatch({ kind, stack }: Finding, all: Finding[]): boolean {
  const isHere = (other: Finding): boolean => JSON.stringify(other.stack) === JSON.stringify(stack);
  return (
    kind === "MismatchedAllocateDeallocateSize" && all.some((other) => other.kind === "MismatchedFree" && isHere(other))
  );
}

/** What a library set up for itself before the program began is not the program's. */
function concernsProgram(leak: XmlElement): boolean {
  const isOwn = (frame: XmlElement): boolean =>
    textOf(frame, "obj")?.endsWith("/program") === true &&
    textOf(frame, "file") !== undefined &&
    !`${textOf(frame, "dir")}/${textOf(frame, "file")}`.includes(`${BUILD_FOLDER}/`);
  return (
    textOf(leak, "kind") !== "Leak_StillReachable" || childrenOf(childrenOf(leak, "stack")[0], "frame").some(isOwn)
  );
}

function lossRecord(element: XmlElement, record: RunRecord, symbolizer: Symbolizer): LossRecord {
  const [what] = childrenOf(element, "xwhat");
  const [stack] = childrenOf(element, "stack");
  const kind = textOf(element, "kind") ?? "";
  const indirectBytes = Number(/([\d,]+) indirect\)/.exec(textOf(what, "text") ?? "")?.[1]?.replaceAll(",", "") ?? 0);
  const bytes = (numberOf(what, "leakedbytes") ?? 0) - indirectBytes;
  const leak = { bytes, blocks: numberOf(what, "leakedblocks") ?? 1, indirectBytes };
  const call = kind === "Leak_StillReachable" ? {} : lostInCall(record, callThatLost(stack, record));
  return { kind, stack: framesOf(stack, symbolizer), leak, ...call };
}

/** Of the calls that lost a block from this place, the first. Valgrind prints each return address less one. */
function callThatLost(stack: XmlElement | undefined, { groups, calls }: RunRecord): number {
  if (calls === 1) return 0;
  const returns = childrenOf(stack, "frame").map((frame) => (numberOf(frame, "ip") ?? 0) + 1);
  const matching = groups.filter((group) => group.stack.every((address) => returns.includes(address)));
  const closest = matching.toSorted((a, b) => b.stack.length - a.stack.length || a.call - b.call);
  return closest[0]?.call ?? -1;
}
