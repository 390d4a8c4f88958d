// What a checked module and its host know of each other.
import type { FunctionType } from "../binary/module.js";
import { I32, I64 } from "../binary/opcodes.js";

/**
 * The functions that checks call when the quick test fails. `frame` is the address of the running function's record on
 * the call stack, `site` is the instruction, and an `unset` has a 1 for each bit of a value that was never set.
 */
export interface Hooks {
  /** Leaves the unset bits of what will be loaded in the scratch. */
  load(address: number, unsetAddress: number, size: number, frame: number, site: number): void;
  /** Finds the unset bits of what will be stored in the scratch. */
  store(address: number, unsetAddress: number, size: number, frame: number, site: number): void;
  copy(to: number, from: number, size: number, unsetAny: number, frame: number, site: number): void;
  fill(to: number, byte: number, size: number, unsetAny: number, unsetByte: number, frame: number, site: number): void;
  unsetCondition(frame: number, site: number): void;
  unsetAddress(frame: number, site: number): void;
  /** The unset bits of a result that depends on which bits of the operands are unset. `opcode` is the i32 form. */
  exact32(opcode: number, a: number, unsetA: number, b: number, unsetB: number): number;
  exact64(opcode: number, a: bigint, unsetA: bigint, b: bigint, unsetB: bigint): bigint;
  /** `steps` or `ticks` has run down. */
  poll(frame: number, site: number): void;
  stackOverflow(frame: number, site: number): void;
  /** The function at this place in the table is called for the first time, and has no checks yet. */
  addPart(place: number): void;
  /** Only in a replay. `base` is the address from which the function finds its variables. */
  probe(base: number, kind: number, frame: number, site: number): void;
  /** Only in a replay, after a function's last probe: the bits of its result, and 1 if they are all set. */
  returned(bits: bigint, isSet: number): void;
}

/** A place at which a replay wants to be called. */
export interface Probe {
  kind: number;
  /** The local that holds the function's `base`, if it has one. */
  baseLocal: number | undefined;
}

const words = (count: number): FunctionType => ({ params: new Array(count).fill(I32), results: [] });

export const hookTypes: Record<keyof Hooks, FunctionType> = {
  load: words(5),
  store: words(5),
  copy: words(6),
  fill: words(7),
  unsetCondition: words(2),
  unsetAddress: words(2),
  exact32: { ...words(5), results: [I32] },
  exact64: { params: [I32, I64, I64, I64, I64], results: [I64] },
  poll: words(2),
  stackOverflow: words(2),
  addPart: words(1),
  probe: words(4),
  returned: { params: [I64, I32], results: [] },
};

/** Hooks are the first functions of the checked module. */
export const hook: Record<keyof Hooks, number> = numbered(Object.keys(hookTypes) as (keyof Hooks)[]);
export const HOOK_COUNT: number = Object.keys(hookTypes).length;
/** The module from which the hooks and the memory are imported. The program's own imports cannot name it. */
export const HOOK_MODULE = "checks";

export const registerNames = [
  /** Counts down in submitted code. */
  "steps",
  /** Counts down in other code, so that the clock is looked at now and then. */
  "ticks",
  /** The frame of the last instruction that could trap. */
  "trapFrame",
  /** The last function pointer called. */
  "target",
  "lowestStack",
] as const;
export type Register = (typeof registerNames)[number];
/** These are the first globals of the checked module. */
export const register: Record<Register, number> = numbered(registerNames);

/** A step is four of these units. The costs are near the basic blocks that the native checkers count. */
export const cost = { step: 4, call: 1, loopTurn: 2, allocation: 24, readPastEnd: 64 } as const;

// A site is an instruction's offset in the unchecked code, which is how DWARF knows it, above these two flags.
export const SITE_IN_PROGRAM = 1;
export const SITE_HAS_FRAME = 2;
export const SITE_SHIFT = 2;

function numbered<Name extends string>(names: readonly Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, index) => [name, index])) as Record<Name, number>;
}
