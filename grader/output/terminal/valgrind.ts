import type { Finding, Frame } from "../../../heap/core/findings.js";
import { signalMessage, type ValgrindReport, valgrindText } from "../../../heap/core/valgrind-text.js";
import { sumHeaps } from "../../judge/heap-totals.js";
import type { CaseResult, MemcheckResult, Result } from "../../result/result.js";
import type { Ending } from "../../runners/runner.js";
import { shorten } from "../../support/words.js";
import { printable } from "./printable.js";

/** The Valgrind-style report of a case's smallest failing input, or of all its inputs when it passed. */
export function caseValgrindText(
  { unchecked }: Result,
  { name, status, evidence, findings, heap }: CaseResult,
): string {
  const failure = status === "passed" ? undefined : evidence;
  return report({ command: failure?.label ?? name, findings, heap, unchecked }, failure?.ending);
}

export function memcheckValgrindText({ command, findings, heap, unchecked, ending }: MemcheckResult): string {
  return report({ command, findings, heap, unchecked }, ending);
}

/** The closing summaries alone, over the cases whose heap was measured to the end. */
export function summaryValgrindText({ cases }: Result): string | undefined {
  const measured = cases.filter(({ heap }) => heap.definitelyLost !== null);
  if (measured.length === 0) return undefined;
  const heap = sumHeaps(measured.map((each) => each.heap));
  const totals = report({ command: "", findings: [], heap });
  const errors = report({ command: "", findings: cases.flatMap(({ findings }) => findings), heap });
  const lines = (text: string) => text.trimEnd().split("\n");
  const start = lines(totals).findIndex((line) => line.includes("HEAP SUMMARY"));
  return [...lines(totals).slice(start, -1), lines(errors).at(-1)].join("\n");
}

function report(parts: ValgrindReport, ending?: Ending | null): string {
  const fatal = ending ? fatalOf(ending) : undefined;
  return printable(
    valgrindText({
      ...parts,
      findings: parts.findings.map(withFoldedStacks),
      fatal: fatal && { ...fatal, stack: folded(fatal.stack) },
    }),
  );
}

function fatalOf(ending: Ending): ValgrindReport["fatal"] {
  switch (ending.kind) {
    case "exited":
      return undefined;
    case "missing-function":
      return { message: `Process stopped: ${ending.signature} is not defined`, stack: [] };
    case "signal":
      return { message: signalMessage(ending.signal), stack: ending.stack };
    case "stack-overflow":
      return { message: `Stack overflow in thread #1\n${signalMessage("SIGSEGV")}`, stack: ending.stack };
    case "exception":
      return {
        message: `Process terminating on an uncaught exception: ${shorten(ending.message, 500)}`,
        stack: ending.stack,
      };
    case "exited-early":
      return { message: `Process exited early with status ${ending.status}`, stack: ending.stack };
    case "limit":
      return { message: `Process stopped at its limit: ${ending.limit} ${ending.value}`, stack: ending.stack };
  }
}

function withFoldedStacks(finding: Finding): Finding {
  const { stack, details, leak } = finding;
  return {
    ...finding,
    stack: folded(stack),
    details: details.map((detail) => ({ ...detail, stack: folded(detail.stack) })),
    leak: leak?.loss ? { ...leak, loss: { ...leak.loss, stack: folded(leak.loss.stack) } } : leak,
  };
}

const LONGEST_CYCLE = 4;

/** Recursion, also through a few functions in turn, is shown once with a count. */
function folded(stack: Frame[]): Frame[] {
  const ids = stack.map((frame) => `${frame.function} ${frame.file}:${frame.line}`);
  const shown: Frame[] = [];
  for (let at = 0; at < stack.length; ) {
    const turnsOf = (length: number): number => {
      let end = at + length;
      while (end < ids.length && ids[end] === ids[end - length]) end++;
      return Math.floor((end - at) / length);
    };
    const cycle = Array.from({ length: LONGEST_CYCLE }, (_, index) => index + 1).find((length) => turnsOf(length) > 2);
    const [length, turns] = cycle === undefined ? [1, 1] : [cycle, turnsOf(cycle)];
    shown.push(...stack.slice(at, at + length));
    if (turns > 1) {
      const what = length === 1 ? "frame" : `${length} frames`;
      shown.push({ function: `... the same ${what}, ${turns - 1} more times`, file: null, line: null });
    }
    at += length * turns;
  }
  return shown;
}
