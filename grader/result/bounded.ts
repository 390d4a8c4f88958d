// Keeps a result to a size that can be stored, shown and uploaded, whatever a program did and whatever the limits are.
import { type Finding, firstFindings, isFault } from "../../heap/core/findings.js";
import { grouped } from "../../heap/core/grouped.js";
import type { Recording } from "../../heap/core/recording.js";
import type { Diagnostic } from "../program.js";
import type { MemcheckResult, Result } from "./result.js";

/** These come from the lab, and have the size that its author gave them. The judge cuts `actual` to suit `expected`. */
const FROM_THE_LAB = new Set(["group", "hint", "stdin", "args", "expected", "actual"]);

/** By the name of the field. */
const MAX_CHARACTERS: Record<string, number> = { stdout: 2 ** 21, stderr: 2 ** 21, text: 2 ** 20, function: 500 };
const MAX_CHARACTERS_ELSEWHERE = 10_000;
const MAX_ITEMS: Record<string, number> = {
  findings: 200,
  diagnostics: 200,
  mistakes: 100,
  stack: 64,
  details: 20,
  notes: 50,
};
const MAX_RECORDING_CHARACTERS = 2_000_000;

/** Scores and statuses are never changed. */
export function bounded<Whole extends Result | MemcheckResult>(result: Whole): Whole {
  return bound(result, "") as Whole;
}

function bound(value: unknown, field: string): unknown {
  // A step-through is bounded as it is recorded.
  if (FROM_THE_LAB.has(field) || field === "stepThrough") return value;
  if (typeof value === "string") return withoutMiddle(value, MAX_CHARACTERS[field] ?? MAX_CHARACTERS_ELSEWHERE);
  if (typeof value !== "object" || value === null) return value;
  if (field === "recording") return startOf(value as Recording, MAX_RECORDING_CHARACTERS);
  if (Array.isArray(value)) return fewer(value, field).map((item) => bound(item, ""));
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, bound(part, key)]));
}

function withoutMiddle(text: string, most: number): string {
  if (text.length <= most) return text;
  const kept = most / 2 - 30;
  return `${text.slice(0, kept)}[… ${grouped(text.length - 2 * kept)} characters cut …]${text.slice(-kept)}`;
}

/** Errors are the last to go, and the order stays. */
function fewer(items: unknown[], field: string): unknown[] {
  const most = MAX_ITEMS[field] ?? Infinity;
  if (items.length <= most) return items;
  const isError = (item: unknown): boolean =>
    field === "findings" ? isFault(item as Finding) : (item as Diagnostic).severity === "error";
  let roomForOthers = most - items.filter(isError).length;
  const kept = items.filter((item) => isError(item) || roomForOthers-- > 0);
  return field === "findings" ? firstFindings(kept as Finding[], most) : kept.slice(0, most);
}

/** As many of the first steps as fit in so many characters of JSON. */
export function startOf(recording: Recording, characters: number): Recording | undefined {
  const { steps, calls, faultStep } = recording;
  let room = characters - JSON.stringify(calls).length;
  const count = steps.findIndex((step) => {
    room -= JSON.stringify(step).length;
    return room < 0;
  });
  if (count <= 0) return count < 0 ? recording : undefined;
  const last = count - 1;
  return {
    steps: steps.slice(0, count),
    calls: calls.filter(({ before }) => before <= last).map((call) => ({ ...call, after: Math.min(call.after, last) })),
    faultStep: Math.min(faultStep ?? last, last),
    truncated: true,
  };
}
