// Turns a trace's steps into what each of them changed, in words.
import type { BlockState, CellValue } from "../../heap/core/recording.js";
import type { Trace, TraceStep } from "../../heap/core/trace.js";
import type { Place } from "../result/result.js";
import { quote } from "../support/words.js";

/** A step of the student's. */
export interface Event {
  step: TraceStep;
  at: Omit<Place, "note">;
  /** "sets `next` of the `Node` with key 1 to null" */
  effects: string[];
}

type Namer = (value: CellValue) => string;

export function eventsIn({ steps }: Trace, from = 0, to = steps.length): Event[] {
  const heap = new Map<number, BlockState>();
  const events: Event[] = [];
  for (const [index, step] of steps.slice(0, to).entries()) {
    const before = new Map(step.changed.map(({ id }) => [id, heap.get(id)]));
    for (const block of step.changed) heap.set(block.id, block);
    const { at } = step;
    if (index < from || !at?.file || at.line === null) continue;
    const name: Namer = (value) => nameOf(value, (id) => before.get(id) ?? heap.get(id));
    const newFirst = step.changed.toSorted((a, b) => Number(!before.get(b.id)) - Number(!before.get(a.id)));
    const inBlocks = (onHeap: boolean) =>
      newFirst.flatMap((block) =>
        (block.storage === "heap") === onHeap ? effectsOn(block, before.get(block.id), name) : [],
      );
    const inVariables = effectsOnVariables(step, steps[index + 1], name);
    events.push({
      step,
      at: { ...at, file: at.file, line: at.line },
      effects: [...inBlocks(true), ...(inVariables.length > 0 ? inVariables : inBlocks(false))],
    });
  }
  return events;
}

function effectsOn(block: BlockState, before: BlockState | undefined, name: Namer): string[] {
  const isOnHeap = block.storage === "heap";
  const self = isOnHeap ? name({ kind: "pointer", block: block.id, offset: 0 }) : `the ${quote(block.type)}`;
  if (isOnHeap && !before) return [`makes ${self.replace(/^the /, "a new ")}`];
  if (block.state === "freed") return isOnHeap ? [`releases ${self}`] : [];
  return block.cells.flatMap(({ name: field, value }) => {
    const old = before?.cells.find((cell) => cell.name === field)?.value;
    if (!old || isSame(old, value) || value.kind === "unset") return [];
    const whole = isOnHeap ? self : block.name ? quote(block.name) : "a variable";
    return [`sets ${field === "" ? whole : `${quote(field)} of ${self}`} to ${name(value)}`];
  });
}

/** They show only if the same function takes the next step. */
function effectsOnVariables(step: TraceStep, next: TraceStep | undefined, name: Namer): string[] {
  if (next?.depth !== step.depth || next.at?.function !== step.at?.function || next.resumed) return [];
  // What is new in the next step may have been declared by it, so a new name counts only if that is on another line.
  const isDeclaredHere = step.outcome === undefined && next.at?.line !== step.at?.line;
  return Object.entries(next.variables).flatMap(([variable, value]) => {
    const old = step.variables[variable];
    const isSet = value.kind !== "unset" && (old ? !isSame(old, value) : isDeclaredHere);
    return isSet ? [`sets ${quote(variable)} to ${name(value)}`] : [];
  });
}

function isSame(a: CellValue, b: CellValue): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** A block is known by its first plain value. */
function nameOf(value: CellValue, blockNumbered: (id: number) => BlockState | undefined): string {
  if (value.kind === "plain") return value.text;
  if (value.kind !== "pointer") return value.kind === "null" ? "null" : "an address that is in no block";
  const block = blockNumbered(value.block);
  if (!block) return "an address";
  if (block.storage !== "heap")
    return `the address of ${block.name && block.cells.length === 1 ? quote(block.name) : "a variable"}`;
  const first = block.cells.find(({ name, value }) => value.kind === "plain" && !/^[+[]/.test(name));
  const key = first?.value.kind === "plain" ? ` with ${first.name || "the value"} ${first.value.text}` : "";
  const type = /^\d/.test(block.type) ? `block of ${block.type}` : quote(block.type);
  const whole = `the ${block.state === "freed" ? "released " : ""}${type}${key}`;
  const field = block.cells.find(({ offset }) => offset === value.offset)?.name;
  if (value.offset === 0) return whole;
  return field ? `the address of ${quote(field)} in ${whole}` : `an address within ${whole}`;
}
