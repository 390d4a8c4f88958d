// Says what a run did. Every word comes from the trace.
import type { BlockState, CellValue } from "../../../heap/core/recording.js";
import type { Trace, TraceStep } from "../../../heap/core/trace.js";
import type { Evidence, Place } from "../../result/result.js";
import { quote } from "../diagnosis.js";

/** A step of the student's, with what it changed in words: "sets `next` of the `Node` holding 1 to null". */
export interface Event {
  step: TraceStep;
  at: Omit<Place, "note">;
  effects: string[];
  /** It changed or released a block that was there before the call, other than a variable of the student's. */
  altersInput: boolean;
}

const MAX_PATH = 14;

/** The steps of the call under test that went wrong, or of the whole run if the lab marks no calls. */
export function eventsOf(trace: Trace, { differsAt, ending }: Evidence): Event[] {
  const begun = trace.calls.filter(
    ({ linesBefore }) => ending.kind !== "exited" || linesBefore < (differsAt ?? Infinity),
  );
  const { from = 0, to = trace.steps.length } = begun.findLast((call) => call.from < call.to) ?? {};
  return eventsBetween(trace, from, to);
}

export function eventsBetween({ steps }: Trace, from: number, to: number): Event[] {
  const heap = new Map<number, BlockState>();
  const events: Event[] = [];
  const older = new Set<number>();
  for (const [index, step] of steps.slice(0, to).entries()) {
    const before = new Map(step.changed.map(({ id }) => [id, heap.get(id)]));
    const name = (value: CellValue) => nameOf(value, heap, before);
    for (const block of step.changed) heap.set(block.id, block);
    const { at } = step;
    if (index < from || !at?.file || at.line === null) {
      for (const { id } of step.changed) older.add(id);
      continue;
    }
    const next = steps.slice(index + 1, to).find(({ depth }) => depth <= step.depth);
    const isOver =
      next === steps[index + 1] && next?.depth === step.depth && next.at?.function === at.function && !next.resumed;
    const inMemory = step.changed.flatMap((block) => effectsOn(block, before.get(block.id), name));
    const effects = inMemory.length === 0 && isOver ? effectsOnVariables(step, next, name) : inMemory;
    events.push({
      step,
      at: { ...at, file: at.file, line: at.line },
      effects,
      altersInput: step.changed.some(({ id }) => older.has(id)),
    });
  }
  return events;
}

/** Completes "On this input, ": what happened at a line. */
export function whatHappenedAt({ file, line }: Pick<Place, "file" | "line">, events: Event[]): string | undefined {
  const visits = events.filter(({ at }) => at.file === file && at.line === line);
  const outcomes = visits.flatMap(({ step }) => step.outcome ?? []);
  const effect = visits.findLast(({ effects }) => effects.length > 0);
  const did = effect?.effects.slice(0, 2).join(" and ");
  const isRepeated = visits.some((each) => each !== effect && each.effects.length > 0);
  if (outcomes.length === 0)
    return did && `line ${line} ${isRepeated ? "runs more than once, and the last time it " : ""}${did}`;
  const tested = `the condition on line ${line} is ${outcomesInWords(outcomes)}`;
  const isLast = events.at(-1)?.at.line === line && !events.some(({ altersInput }) => altersInput) && did === undefined;
  return isLast
    ? `${tested}, and nothing runs after that line`
    : did && outcomes.length === 1
      ? `${tested}, and the line ${did}`
      : tested;
}

/** "12 (false), 14 (true), 15" */
export function pathOf(events: Event[]): string {
  const stops: { line: number; outcome?: boolean }[] = [];
  for (const { at, step } of events.filter(({ step }) => !step.resumed)) {
    const last = stops.at(-1);
    if (last?.line !== at.line || (last.outcome !== undefined && step.outcome !== undefined))
      stops.push({ line: at.line, outcome: step.outcome });
    else last.outcome ??= step.outcome;
  }
  const words = stops.map(({ line, outcome }) => (outcome === undefined ? `${line}` : `${line} (${outcome})`));
  return (words.length > MAX_PATH ? [...words.slice(0, MAX_PATH / 2), "…", ...words.slice(-MAX_PATH / 2)] : words).join(
    ", ",
  );
}

function outcomesInWords(outcomes: boolean[]): string {
  const runs: { outcome: boolean; count: number }[] = [];
  for (const outcome of outcomes) {
    const last = runs.at(-1);
    if (last?.outcome === outcome) last.count++;
    else runs.push({ outcome, count: 1 });
  }
  const words = runs.map(
    ({ outcome, count }) => `${outcome}${count === 1 ? "" : count === 2 ? " twice" : ` ${count} times`}`,
  );
  return runs.length > 3
    ? `tested ${outcomes.length} times, and ${outcomes.at(-1)} at the last`
    : words.join(", then ");
}

function effectsOn(block: BlockState, before: BlockState | undefined, name: (value: CellValue) => string): string[] {
  const self = name({ kind: "pointer", block: block.id, offset: 0 });
  if (block.storage === "heap" && !before) return [`makes ${self.replace(/^the /, "a new ")}`];
  if (block.storage === "heap" && block.state === "freed") return [`releases ${self}`];
  return block.cells.flatMap(({ name: field, value }, index) => {
    const old = before?.cells[index]?.value;
    if (!old || JSON.stringify(old) === JSON.stringify(value) || value.kind === "unset") return [];
    const whole = block.storage === "heap" ? self : block.name ? quote(block.name) : undefined;
    const target = field === "" ? (whole ?? "a variable") : whole ? `${quote(field)} of ${whole}` : quote(field);
    return [`sets ${target} to ${name(value)}`];
  });
}

function effectsOnVariables(step: TraceStep, next: TraceStep, name: (value: CellValue) => string): string[] {
  return Object.entries(next.variables).flatMap(([variable, value]) => {
    const old = step.variables[variable];
    const isNew = value.kind !== "unset" && JSON.stringify(old) !== JSON.stringify(value) && step.outcome === undefined;
    return isNew ? [`sets ${quote(variable)} to ${name(value)}`] : [];
  });
}

/** A block is known by its first plain value, as it was before the step. */
function nameOf(value: CellValue, heap: Map<number, BlockState>, before: Map<number, BlockState | undefined>): string {
  if (value.kind === "plain") return value.text;
  if (value.kind !== "pointer") return value.kind === "null" ? "null" : "an address that is in no block";
  const block = before.get(value.block) ?? heap.get(value.block);
  if (!block) return "an address";
  const field = value.offset === 0 ? undefined : block.cells.find(({ offset }) => offset === value.offset)?.name;
  if (block.storage !== "heap") return `the address of ${block.name ? quote(block.name) : "a variable"}`;
  const first = block.type.endsWith("]")
    ? undefined
    : block.cells.find((cell) => cell.value.kind === "plain" && !cell.name.startsWith("+"));
  const key = first?.value.kind === "plain" ? ` with ${first.name || "the value"} ${first.value.text}` : "";
  const what = `the ${block.state === "freed" ? "released " : ""}${/^\d/.test(block.type) ? `block of ${block.type}` : quote(block.type)}${key}`;
  return value.offset === 0 ? what : field ? `the address of ${quote(field)} in ${what}` : `an address within ${what}`;
}
