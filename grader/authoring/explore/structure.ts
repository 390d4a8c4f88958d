// What is known of a kind of object once the solution has been studied, and how steps on it are written.
import { isPriority } from "./names.js";
import { type NumberedSlot, type Operation, objectsOf, type Slot, type Step, type Subject } from "./operation.js";
import { numberedSlots } from "./probing.js";
import { literalOf } from "./values.js";

export interface Traits {
  /** How many items a call adds. Minus infinity empties the structure. */
  growth: number;
  /** Its answer is one of the values that were put in. */
  givesItem: boolean;
  whenEmpty?: string;
  whenAbsent?: string;
  /** Its answer depends on the shape of a search tree, which only insertions settle. */
  showsShape?: boolean;
  /** It counts on the items being sorted. */
  wantsSorted?: boolean;
}

export interface Structure {
  subject: Subject;
  /** The first is the usual way to get an object. */
  creators: Operation[];
  destroyer?: Operation;
  /** The plainest way to put a value in. */
  builder?: Operation;
  mutators: Operation[];
  observers: Operation[];
  /** Operations on several objects, such as a copy. */
  combiners: Operation[];
  traits: Map<Operation, Traits>;
  /** An observer that gives the number of items, or a list of them. */
  sizer?: Operation;
  /** The calls that show one item and take it out. */
  drain?: Operation[];
  /** The fewest observers that show what an object holds. With none, it is drained. */
  view: Operation[];
  /** The order in which values were put in does not show, as in a search tree, a heap or a hash table. */
  isKeyed: boolean;
  /** The builder puts each value before the others. */
  buildsBackwards: boolean;
  /** How many items it was seen to hold. */
  room: number;
}

/** The most items that any sequence puts in. */
export const MOST_ROOM = 140;

/** A call on some of the script's objects. `numbers` has one for each other slot. */
export interface Call extends Step {
  objects: number[];
  numbers: number[];
}

/** A list's number is its length. Its items mostly rise, or fall if the number is negative. */
export function callOf(operation: Operation, objects: number[], numbers: number[]): Call {
  const [names, values] = [objects.map((at) => operation.subject?.letters[at] ?? ""), [...numbers]];
  const args = operation.slots.map((slot) =>
    slot.kind === "object" ? (names.shift() as string) : written(slot, values.shift() ?? 1),
  );
  return { operation, args, objects, numbers };
}

function written(slot: Exclude<Slot, { kind: "object" }>, number: number): string {
  if (slot.kind === "value") return literalOf(slot.type, number);
  if (slot.kind !== "list") return String(number);
  const length = Math.abs(number);
  const keys = Array.from({ length }, (_, at) => (number < 0 ? length - at : ((at + 1) % length) + 1));
  return `[${keys.map((key) => literalOf(slot.type, key)).join(", ")}]`;
}

export function inputsOf({ slots }: Operation): Exclude<Slot, { kind: "object" }>[] {
  return slots.filter((slot) => slot.kind !== "object");
}

export function valuesOf(operation: Operation): NumberedSlot[] {
  return numberedSlots(operation).filter(({ kind }) => kind === "value");
}

/** A value that is only stored beside a key, as in a map. */
export function isPayload(slot: Slot, operation: Operation, { builder }: Pick<Structure, "builder">): boolean {
  const [own, stored] = [valuesOf(operation), builder ? valuesOf(builder) : []];
  if (stored.length < 2 || own.length < 2 || slot.kind !== "value") return false;
  return slot !== (own.find(({ name }) => isPriority(name)) ?? own[0]);
}

/** Items of equal priority may come out in any order, so those are made equal in every way. */
export function payloadFor(key: number, turn: number, operation: Operation): number {
  const isTied = valuesOf(operation).some(({ name }) => isPriority(name));
  return isTied ? 10 + ((Math.abs(key) * 37) % 83) : 10 * turn;
}

/** A call with one key, and plain numbers in its other slots. */
export function callWithKey(
  operation: Operation,
  key: number,
  structure: Pick<Structure, "builder">,
  place = { object: 0, size: 0 },
): Call {
  const numbers = inputsOf(operation).map((slot) => {
    if (isPayload(slot, operation, structure)) return payloadFor(key, place.size + 1, operation);
    if (slot.kind !== "index") return slot.kind === "value" ? key : slot.kind === "count" ? 4 : 2;
    return operation === structure.builder ? (slot.range?.lowest ?? 0) + place.size : 1;
  });
  return callOf(operation, [place.object], numbers);
}

export function built(structure: Pick<Structure, "builder">, keys: number[], object = 0): Call[] {
  const { builder } = structure;
  return builder ? keys.map((key, size) => callWithKey(builder, key, structure, { object, size })) : [];
}

/** The objects that exist after these calls, and whether each still has a value that may be looked at. */
export function liveObjects(calls: Call[], { storage }: Subject): Map<number, boolean> {
  const live = new Map<number, boolean>(storage === "global" ? [[0, true]] : []);
  for (const { operation, objects } of calls) {
    if (storage === "global" && operation.endsModule) live.delete(0);
    for (const [at, { fate }] of objectsOf(operation).entries()) {
      const object = objects[at] as number;
      if (fate === "ended") live.delete(object);
      else if (fate === "made" || fate === "moved") live.set(object, fate === "made");
    }
  }
  return live;
}

/** The calls, and then the end of every object. */
export function ended(calls: Call[], { subject, destroyer }: Pick<Structure, "subject" | "destroyer">): Call[] {
  return [
    ...calls,
    ...(destroyer ? [...liveObjects(calls, subject).keys()].map((object) => callOf(destroyer, [object], [])) : []),
  ];
}

export function sizeIn(answer: string): number | undefined {
  const [, number, items] = /^(?:returns|gives|visits|are(?: in order)?) (?:(\d+)|\[(.*)\])$/.exec(answer) ?? [];
  if (items === undefined) return number === undefined ? undefined : Number(number);
  return items === "" ? 0 : items.replace(/\{[^}]*\}/g, "").split(",").length;
}

/** The objects that go in are the first of the script's, and one that is made comes after them. */
export function objectsFor(operation: Operation): number[] {
  const slots = objectsOf(operation);
  const order = slots.toSorted((a, b) => Number(a.fate === "made") - Number(b.fate === "made"));
  return slots.length === 0 ? [0] : slots.map((slot) => order.indexOf(slot));
}
