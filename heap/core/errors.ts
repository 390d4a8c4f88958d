// The errors found so far. As in Valgrind, one that repeats in the same context is counted, not listed again.
import { inLibrary } from "./describe.js";
import { type Finding, MAX_ERRORS } from "./findings.js";
import { framesKey, tracer } from "./tracer.js";

/** Thrown where a real program would be killed. */
export class Crash extends Error {
  override name = "Crash";
  constructor(readonly signal: "SIGSEGV" | "SIGABRT" | "SIGINT" | "SIGPIPE") {
    super(`The program was killed by ${signal}.`);
  }
}

export type Description = Pick<Finding, "cause" | "details" | "subject" | "mismatch">;

/** Valgrind tells contexts apart by this many frames. */
const CONTEXT_FRAMES = 4;

export let errors: Finding[] = [];
const byStack = new Map<string, Finding>();
const byContext = new Map<string, Finding>();
let listener: ((finding: Finding) => void) | null = null;

export function resetErrors(onError: typeof listener = null): void {
  if (errors.length > 0) {
    byStack.clear();
    byContext.clear();
  }
  errors = [];
  listener = onError;
}

/** `describe` is called only for a new finding. `inside` names the library function at fault, such as `delete`. */
export function reportError(kind: string, message: string, describe: () => Description, inside?: string): void {
  const at = tracer.here();
  const key = `${at} ${message}`;
  const finding = byStack.get(key) ?? findContext(at, kind, message, describe, inside);
  if (!finding) {
    (errors.at(-1) as Finding).othersOmitted = true;
    return;
  }
  byStack.set(key, finding);
  finding.count++;
  listener?.(finding);
}

function findContext(at: number, kind: string, message: string, describe: () => Description, inside?: string) {
  const stack = inside ? inLibrary(inside, at) : tracer.frames(at);
  const context = `${message}\n${framesKey(stack.slice(0, CONTEXT_FRAMES))}`;
  if (!byContext.has(context) && errors.length < MAX_ERRORS) {
    const finding: Finding = { kind, message, stack, count: 0, call: tracer.call(at), ...describe() };
    byContext.set(context, finding);
    errors.push(finding);
  }
  return byContext.get(context);
}
