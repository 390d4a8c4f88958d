import { type Finding, type Frame, isLeak, isReachable } from "../../../heap/core/findings.js";
import { withoutTypes } from "../../../heap/core/phrases.js";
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

/** With `isBrief`, each mistake has only its first error or its largest leak, and short stacks. The summaries count all. */
export function memcheckValgrindText(result: MemcheckResult, isBrief = false): string {
  const { command, findings, heap, unchecked, ending, mistakes } = result;
  if (!isBrief) return report({ command, findings, heap, unchecked }, ending);
  const keyOf = ({ message, stack }: Finding): string => JSON.stringify([message, stack]);
  const sizeOf = ({ leak }: Finding): number => (leak?.bytes ?? 0) + (leak?.indirectBytes ?? 0);
  const groups = [...mistakes.map((each) => each.findings), findings.filter(isReachable)];
  const firsts = groups.map(
    (own) => own.find((each) => !isLeak(each)) ?? own.toSorted((a, b) => sizeOf(b) - sizeOf(a))[0],
  );
  const wanted = new Set(firsts.flatMap((each) => (each ? keyOf(each) : [])));
  const listed = findings.length > MAX_LISTED ? findings.filter((each) => wanted.has(keyOf(each))) : findings;
  return report({ command, findings, listed, heap, unchecked }, ending, shortened);
}

/** The closing summaries alone, over the cases whose heap was measured to the end. */
export function summaryValgrindText({ cases, mistakes }: Result): string | undefined {
  const measured = cases.filter(({ heap }) => heap.definitelyLost !== null);
  if (measured.length === 0) return undefined;
  // A case counts its worst input, which need not be one that leaks.
  const leaking = cases.some(({ heap }) => heap.definitelyLost?.blocks) ? [] : mistakes.filter(({ heap }) => heap);
  const heap = sumHeaps([...measured, ...leaking].flatMap((each) => each.heap ?? []));
  const totals = report({ command: "", findings: [], heap });
  const errors = report({ command: "", findings: [...cases, ...leaking].flatMap(({ findings }) => findings), heap });
  const lines = (text: string) => text.trimEnd().split("\n");
  const start = lines(totals).findIndex((line) => line.includes("HEAP SUMMARY"));
  return [...lines(totals).slice(start, -1), lines(errors).at(-1)].join("\n");
}

function report(parts: ValgrindReport, ending?: Ending | null, fold = folded): string {
  const fatal = ending ? fatalOf(ending) : undefined;
  return printable(
    valgrindText({
      ...parts,
      listed: (parts.listed ?? parts.findings).map((each) => withFoldedStacks(each, fold)),
      fatal: fatal && { ...fatal, stack: fold(fatal.stack) },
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

function withFoldedStacks(finding: Finding, fold: typeof folded): Finding {
  const { stack, details, leak } = finding;
  return {
    ...finding,
    stack: fold(stack),
    details: details.map((detail) => ({ ...detail, stack: fold(detail.stack) })),
    leak: leak?.loss ? { ...leak, loss: { ...leak.loss, stack: fold(leak.loss.stack) } } : leak,
  };
}

const LONGEST_CYCLE = 4;
/** So few findings are all listed, also in a brief report. */
const MAX_LISTED = 3;
const SHORT_STACK = 5;

/** Of a library's frames, only an allocator and the function that the program called are kept, without their arguments. */
function shortened(stack: Frame[]): Frame[] {
  const kept = stack.filter(
    (frame, at) =>
      frame.file !== null || stack[at + 1]?.file !== null || (at === 0 && !frame.function.includes("std::")),
  );
  const frames = folded(
    kept.map((frame) => (frame.function.length > 50 ? { ...frame, function: withoutTypes(frame.function) } : frame)),
  );
  const omitted = { function: `... ${frames.length - SHORT_STACK + 1} more frames`, file: null, line: null };
  return frames.length > SHORT_STACK + 1 ? [...frames.slice(0, SHORT_STACK - 2), omitted, ...frames.slice(-1)] : frames;
}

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
