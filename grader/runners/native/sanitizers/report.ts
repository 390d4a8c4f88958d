import { type Finding, firstFindings, MAX_ERRORS } from "../../../../heap/core/findings.js";
import { type LossRecord, leakFindings } from "../../../../heap/core/loss-records.js";
import { leakClasses, originDetail } from "../../../../heap/core/phrases.js";
import type { CheckedRun, CheckerOutput } from "../checker.js";
import { inCall, lostInCall, NO_ACCESS, READ, type RunRecord, type Stop, WRITE } from "../record.js";
import type { Symbolizer } from "../symbolize.js";
import { errorFinding, stacksIn } from "./errors.js";

interface Report {
  text: string;
  call?: number;
  /** The harness's number for the instruction that made a bad access, and how often it did so again. */
  place?: number;
  repeats?: number;
  othersOmitted?: boolean;
}

const UNCHECKED = ["UninitCondition", "UninitValue", "SyscallParam"];
/** There, AddressSanitizer is not told the size in a delete, and only the program's own blocks are searched for leaks. */
const UNCHECKED_ON_MACOS = ["MismatchedAllocateDeallocateSize", "LibraryLeak"];
const NULL_PAGE = 4096;

export function readSanitizerOutput(output: string, platform = process.platform): CheckerOutput {
  const runs = new Map<number, CheckedRun>();
  let started = false;
  let reports: Report[] = [];
  for (const line of output.split("\n")) {
    const [, marker, number] = /^heapgrade (\w+) (-?\d+)$/.exec(line) ?? [];
    if (/^=+\d+=+ ?ERROR: AddressSanitizer|: runtime error: /.test(line)) reports.push({ text: "" });
    const last = reports.at(-1);
    if (last && !marker) last.text += `${line}\n`;
    if (marker === "call") for (const report of reports) report.call ??= Number(number);
    if (last && marker === "place") last.place = Number(number);
    if (last && marker === "omitted") last.othersOmitted = true;
    const repeated = marker === "again" && reports.findLast(({ place }) => place === Number(number));
    if (repeated) repeated.repeats = (repeated.repeats ?? 0) + 1;
    if (marker === "run") runs.set(Number(number), checkedRun(reports.slice(0, MAX_ERRORS + 1)));
    if (marker === "run" || marker === "ready") reports = [];
    started ||= marker === "ready";
  }
  return { started, runs, unchecked: platform === "darwin" ? [...UNCHECKED, ...UNCHECKED_ON_MACOS] : UNCHECKED };
}

function checkedRun(reports: Report[]): CheckedRun {
  return {
    addresses: ({ groups, origin, childCrash }) => [
      ...(childCrash?.stack ?? []),
      ...reports.flatMap(({ text }) => stacksIn(text).flatMap(({ addresses }) => addresses)),
      ...[origin, childCrash?.origin ?? [], ...groups.map(({ stack }) => stack)].flatMap(callSites),
    ],
    findings: (record, symbolizer) => [
      ...firstFindings(
        reports.flatMap(({ text, call, repeats = 0, othersOmitted }) => {
          const finding = errorFinding(text, symbolizer.stack);
          const counts = { count: 1 + repeats, ...(othersOmitted && { othersOmitted }) };
          return finding ? [{ ...finding, ...counts, ...inCall(record, call ?? record.call) }] : [];
        }),
        MAX_ERRORS,
      ),
      ...[record.childCrash, record].flatMap((stop) => (stop ? crashFindings(stop, record, symbolizer) : [])),
      ...leakFindings(record.groups.flatMap((group) => lossRecord(group, record, symbolizer) ?? [])),
    ],
  };
}

/** A return address belongs to the line after the call. */
function callSites(stack: number[]): number[] {
  return stack.map((address) => address - 1);
}

/** Undefined for what the sanitizer keeps for itself, whose stack never reaches the program. */
function lossRecord(
  group: RunRecord["groups"][number],
  record: RunRecord,
  symbolizer: Symbolizer,
): LossRecord | undefined {
  const { bytes, blocks, indirectBytes } = group;
  const kind = leakClasses[group.class]?.kind ?? "Leak_DefinitelyLost";
  const found = { kind, stack: symbolizer.stack(callSites(group.stack)), leak: { bytes, blocks, indirectBytes } };
  if (kind !== "Leak_StillReachable") return { ...found, ...lostInCall(record, group.call) };
  return found.stack.length > 0 || group.stack.length === 0 ? found : undefined;
}

/** The access that crashed, which Valgrind would have reported just before the signal. */
function crashFindings(stop: Stop, record: RunRecord, symbolizer: Symbolizer): Finding[] {
  const { access, address, ending, origin } = stop;
  if (access === NO_ACCESS) return [];
  const common = { stack: symbolizer.stack(stop.stack), count: 1, ...inCall(record, stop.call) };
  if (ending === "unset-pointer") {
    const stack = symbolizer.stack(callSites(origin));
    const created = originDetail("heap", stack);
    const message = "Use of uninitialised value of size 8";
    return [
      { kind: "UninitValue", cause: "uninitialised", message, details: stack.length > 0 ? [created] : [], ...common },
    ];
  }
  const isNull = address >= 0 && address < NULL_PAGE;
  const [kind, message] =
    access === READ
      ? ["InvalidRead", "Invalid read"]
      : access === WRITE
        ? ["InvalidWrite", "Invalid write"]
        : ["InvalidJump", "Jump to an invalid address"];
  const note = `Address${isNull ? ` 0x${address.toString(16)}` : ""} is not stack'd, malloc'd or (recently) free'd`;
  const details = [{ role: "note", message: note, stack: [] } satisfies Finding["details"][number]];
  return [{ kind, cause: isNull ? "null-pointer" : "wild-pointer", message, details, ...common }];
}
