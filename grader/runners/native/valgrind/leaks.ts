import type { Leak } from "../../../../heap/core/findings.js";
import type { LossRecord } from "../../../../heap/core/loss-records.js";
import { NotGraded } from "../../../errors.js";
import { BUILD_FOLDER } from "../build/workspace.js";
import { lostInCall, type RunRecord, reachedExit } from "../record.js";
import type { Symbolizer } from "../symbolize.js";
import { addressesIn, framesOf } from "./errors.js";
import { childrenOf, numberOf, textOf, type XmlElement } from "./xml.js";

/** The loss records between two of the harness's markers. */
export interface LeakCheck {
  /** 0 for the worker, or else a child of it. */
  process: number;
  /** Made as a child started, to show what it had from its parent. */
  isInherited: boolean;
  records: XmlElement[];
  /** Valgrind's total, which comes with the closing marker. */
  bytes?: number;
}

/** Throws unless each process that ended with blocks in use has all of them listed. */
export function requireWholeChecks(checks: LeakCheck[], record: RunRecord): void {
  // Errors that a child makes meanwhile can break into the list. They fail the run in any case.
  if (!reachedExit(record) || (record.forked && record.errors > 0)) return;
  const isWhole = ({ records, bytes }: LeakCheck): boolean =>
    records.reduce((sum, element) => sum + leakOf(element).bytes, 0) === bytes;
  // The program may kill a child at any moment.
  const ended = checks.filter(({ process, bytes }) => process === 0 || bytes !== undefined);
  const isListed = checks.some(({ process, records }) => process === 0 && records.length > 0);
  if (!ended.every(isWhole) || (record.liveBlocks > 0 && !isListed))
    throw new NotGraded("Valgrind's leak report is missing or cut off. Run `grade doctor`.");
}

/** The worker's, and what each child added to those that it began with. */
export function lossRecords(checks: LeakCheck[], record: RunRecord, symbolizer: Symbolizer): LossRecord[] {
  const keyOf = (element: XmlElement): string => `${textOf(element, "kind")} ${addressesIn(element)}`;
  const found = new Map<string, LossRecord>();
  for (const { process, records } of checks.filter(({ isInherited }) => !isInherited)) {
    const atStart = checks.find((check) => check.isInherited && check.process === process)?.records ?? [];
    const inherited = new Map(atStart.map((element) => [keyOf(element), leakOf(element)]));
    for (const element of records.filter((one) => concernsProgram(one, record))) {
      const key = keyOf(element);
      const added = combine(leakOf(element), inherited.get(key), -1);
      if (added.blocks > 0)
        found.set(key, { ...placeOf(element, record, symbolizer), leak: combine(added, found.get(key)?.leak, 1) });
    }
  }
  return [...found.values()];
}

/** What a library keeps for itself is not the program's, except where the totals are plain Valgrind's. */
export function concernsProgram(leak: XmlElement, { wholeProcess }: RunRecord): boolean {
  const isOwn = (frame: XmlElement): boolean =>
    textOf(frame, "obj")?.endsWith("/program") === true &&
    textOf(frame, "file") !== undefined &&
    !`${textOf(frame, "dir")}/${textOf(frame, "file")}`.includes(`${BUILD_FOLDER}/`);
  if (wholeProcess || textOf(leak, "kind") !== "Leak_StillReachable") return true;
  return childrenOf(childrenOf(leak, "stack")[0], "frame").some(isOwn);
}

function combine(leak: Leak, other: Leak | undefined, sign: 1 | -1): Leak {
  const sum = (part: "bytes" | "blocks" | "indirectBytes"): number =>
    Math.max(0, leak[part] + sign * (other?.[part] ?? 0));
  return { bytes: sum("bytes"), blocks: sum("blocks"), indirectBytes: sum("indirectBytes") };
}

function leakOf(element: XmlElement): Leak {
  const [what] = childrenOf(element, "xwhat");
  const indirectBytes = Number(/([\d,]+) indirect\)/.exec(textOf(what, "text") ?? "")?.[1]?.replaceAll(",", "") ?? 0);
  const bytes = (numberOf(what, "leakedbytes") ?? 0) - indirectBytes;
  return { bytes, blocks: numberOf(what, "leakedblocks") ?? 1, indirectBytes };
}

function placeOf(element: XmlElement, record: RunRecord, symbolizer: Symbolizer): Omit<LossRecord, "leak"> {
  const [stack] = childrenOf(element, "stack");
  const kind = textOf(element, "kind") ?? "";
  const call = kind === "Leak_StillReachable" ? {} : lostInCall(record, callThatLost(stack, record));
  return { kind, stack: framesOf(stack, symbolizer), ...call };
}

/** Of the calls that lost a block from this place, the first. Valgrind prints each return address less one. */
function callThatLost(stack: XmlElement | undefined, { groups, calls }: RunRecord): number {
  if (calls === 1) return 0;
  const returns = childrenOf(stack, "frame").map((frame) => (numberOf(frame, "ip") ?? 0) + 1);
  // Valgrind's stack ends at main, and the harness's may go on.
  const upToMain = (site: number[]): number[] => site.slice(0, site.indexOf(returns.at(-1) ?? 0) + 1 || site.length);
  const matching = groups.filter((group) => upToMain(group.stack).every((address) => returns.includes(address)));
  const closest = matching.toSorted((a, b) => b.stack.length - a.stack.length || a.call - b.call);
  return closest[0]?.call ?? -1;
}
