// Findings and totals in the layout and words of Valgrind's Memcheck, whichever checker found them.

import {
  type Amount,
  atLeast,
  type Finding,
  type Frame,
  type HeapSummary,
  isLeak,
  type PointerLoss,
} from "./findings.js";
import { grouped } from "./grouped.js";

export interface ValgrindReport {
  command: string;
  findings: Finding[];
  /** Those to print, if not all. The summary still counts `findings`. */
  listed?: Finding[];
  heap: HeapSummary;
  /** What ended the program early, as one line: "Process terminating with default action of signal 11 (SIGSEGV)". */
  fatal?: { message: string; stack: Frame[] };
  /** The kinds of error that the checker cannot see. */
  unchecked?: string[];
}

/** Fixed, so that the same input gives the same bytes. */
const PREFIX = "==1== ";

export function valgrindText({
  command,
  findings,
  listed = findings,
  heap,
  fatal,
  unchecked = [],
}: ValgrindReport): string {
  const left = findings.length - listed.length;
  return prefixed([
    ["heapgrade, a memory error detector", `Command: ${command}`],
    ...listed.filter((finding) => !isLeak(finding)).map(findingLines),
    fatal ? [fatal.message, ...stackLines(fatal.stack)] : [],
    heapSummary(heap),
    ...listed.filter(isLeak).map(findingLines),
    left > 0
      ? [`${left} more ${left === 1 ? "report" : "reports"} of the same mistakes left out; --verbose shows all`]
      : [],
    leakSummary(heap),
    unchecked.length > 0 ? ["NOT CHECKED:", ...unchecked.map((kind) => `   ${kind}`)] : [],
    [errorSummary(findings)],
  ]);
}

export function signalMessage(signal: string): string {
  const numbers: Record<string, number> = { SIGILL: 4, SIGABRT: 6, SIGBUS: 7, SIGFPE: 8, SIGSEGV: 11 };
  const name = signal in numbers ? `${numbers[signal]} (${signal})` : signal;
  return `Process terminating with default action of signal ${name}`;
}

function prefixed(paragraphs: string[][]): string {
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${PREFIX}${lines.join("\n").replaceAll("\n", `\n${PREFIX}`)}\n`)
    .join(`${PREFIX.trimEnd()}\n`);
}

function findingLines({ kind, message, stack, details, subject, leak }: Finding): string[] {
  const loss = kind === "Leak_DefinitelyLost" ? leak?.loss : undefined;
  return [
    message,
    ...stackLines(stack),
    ...details.flatMap((detail) => [` ${detail.message}`, ...stackLines(detail.stack)]),
    ...(loss ? [` ${lossLine(loss)}`, ...stackLines(loss.stack)] : []),
    ...(subject ? [` ${subject.includes(".") ? "Field" : "Type"}: ${subject}`] : []),
  ];
}

function lossLine({ how, holder, deletedAs, outlivedBy }: PointerLoss): string {
  const pointer = `${outlivedBy ? "A pointer to it" : "Its last pointer"}${holder ? `, ${holder},` : ""}`;
  if (how === "overwritten") return `${pointer} was overwritten`;
  if (how === "out-of-scope") return `${pointer} went out of scope`;
  return `${pointer} was in a block free'd${deletedAs ? ` as a ${deletedAs}, whose destructor is not virtual` : ""}`;
}

function stackLines(stack: Frame[]): string[] {
  return stack.map(({ function: name, file, line }, index) => {
    const place = file === null ? "" : line === null ? ` (${file})` : ` (${file}:${line})`;
    return `   ${index === 0 ? "at" : "by"} ${name}${place}`;
  });
}

function heapSummary(heap: HeapSummary): string[] {
  const { allocs, frees, bytesAllocated } = heap;
  const usage =
    allocs === null || frees === null || bytesAllocated === null
      ? "not measured"
      : `${grouped(allocs)} allocs, ${grouped(frees)} frees, ${grouped(bytesAllocated)} bytes allocated`;
  return ["HEAP SUMMARY:", `    in use at exit: ${amountText(inUse(heap))}`, `  total heap usage: ${usage}`];
}

function leakSummary(heap: HeapSummary): string[] {
  const left = inUse(heap);
  if (left === null) return ["Leaks were not checked"];
  if (left.blocks === 0) return ["All heap blocks were freed -- no leaks are possible"];
  return [
    "LEAK SUMMARY:",
    `   definitely lost: ${amountText(heap.definitelyLost)}`,
    `   indirectly lost: ${amountText(heap.indirectlyLost)}`,
    `     possibly lost: ${amountText(heap.possiblyLost)}`,
    `   still reachable: ${amountText(heap.stillReachable)}`,
    "        suppressed: 0 bytes in 0 blocks",
  ];
}

/** Like Valgrind, this counts the definite and possible leaks as errors, and not the other two classes. */
function errorSummary(findings: Finding[]): string {
  const counted = findings.filter(({ kind }) => kind !== "Leak_IndirectlyLost" && kind !== "Leak_StillReachable");
  const errors = counted.reduce((sum, { count }) => sum + count, 0);
  return `ERROR SUMMARY: ${atLeast(counted)}${errors} errors from ${atLeast(counted)}${counted.length} contexts (suppressed: 0 from 0)`;
}

function inUse({ definitelyLost, indirectlyLost, possiblyLost, stillReachable }: HeapSummary): Amount | null {
  return [definitelyLost, indirectlyLost, possiblyLost, stillReachable].reduce((sum, amount) =>
    sum && amount ? { bytes: sum.bytes + amount.bytes, blocks: sum.blocks + amount.blocks } : null,
  );
}

function amountText(amount: Amount | null): string {
  return amount ? `${grouped(amount.bytes)} bytes in ${grouped(amount.blocks)} blocks` : "not measured";
}
