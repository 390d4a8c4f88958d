// An operation is one line that a script can hold, with the code by which the driver carries it out.
import type { Declared } from "./declarations.js";
import type { NodeKind } from "./nodes.js";
import type { Struct, Type } from "./types.js";

/** A kind of object that is only reached through the lab's functions, by sequences of calls. */
export interface Subject {
  /** A module that keeps its state in globals has none. */
  struct?: Struct;
  /** Who holds the object's own memory: `new` and `delete`, the lab's functions, or the driver. */
  storage: "class" | "lab" | "driver" | "global";
  /** The names of its objects in a script. */
  letters: string;
}

/** A part of a line that each call fills in. */
export type Slot =
  | { kind: "object"; fate: "made" | "read" | "changed" | "moved" | "ended" }
  | NumberedSlot
  | { kind: "list"; type: Type }
  | { kind: "nodes"; node: NodeKind };

export interface NumberedSlot {
  /** A first guess from its name, until the solution has been run. */
  kind: "value" | "index" | "count";
  name: string;
  type: Type;
  /** Of an index: the lowest that is in range, and how far the highest is above the size. */
  range?: { lowest: number; beyond: number };
}

export type Gives = "nothing" | "truth" | "number" | "value" | "maybe" | "list" | "print";

export interface Operation {
  /** The group of its cases, which is mostly its function's name. */
  name: string;
  /** Not set for the driver's own ways to make, read and free an object. */
  declared?: Declared;
  subject?: Subject;
  /** As script.h's `script_is` takes it. */
  pattern: string;
  slots: Slot[];
  gives: Gives;
  code: string[];
  /** The same, with the list that it gives compared in any order. */
  inAnyOrder?: Operation;
  /** It frees what a module keeps in its globals. */
  endsModule?: boolean;
  /** Tells the readings of one function apart while they are being tried. */
  tag?: number;
}

/**
 * A declaration does not say who frees a result, or whether a pointer is for input or output. So a function has
 * several readings, the likeliest first, and running the solution shows which is right.
 */
export type Readings = Operation[];

/** An operation with its arguments, as they are written. */
export interface Step {
  operation: Operation;
  args: string[];
}

export function lineOf({ operation, args }: Step): string {
  let next = 0;
  return patternOf(operation).replace(/%[ov]/g, () => args[next++] ?? "");
}

export function patternOf({ tag, pattern }: Operation): string {
  return tag === undefined ? pattern : `${tag}: ${pattern}`;
}

export function objectsOf({ slots }: Operation): Extract<Slot, { kind: "object" }>[] {
  return slots.filter((slot) => slot.kind === "object");
}

export function hasFate(operation: Operation, fate: string): boolean {
  return objectsOf(operation).some((slot) => slot.fate === fate);
}

/** It makes an object out of nothing but values. */
export function isCreator(operation: Operation): boolean {
  return objectsOf(operation).length === 1 && hasFate(operation, "made");
}

export function isDestroyer(operation: Operation): boolean {
  return operation.endsModule === true || (operation.slots.length === 1 && hasFate(operation, "ended"));
}

/** What a function could not be called for. It follows the function's name. */
export class Uncallable extends Error {}
