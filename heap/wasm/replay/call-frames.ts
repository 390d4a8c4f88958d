// The program's own functions that are running, and where their variables lie.
import type { Frame } from "../../core/findings.js";
import type { Global, Variable } from "../debug/debug-info.js";
import { enterAt, tracer } from "../machine/call-stack.js";
import { layout, words } from "../machine/memory.js";
import type { Position } from "./code.js";

export interface CallFrame {
  /** Counts the calls of a run, so it is the same when the run is repeated. */
  serial: number;
  /** The address of its record on the call stack. */
  record: number;
  /** The address from which its variables are found. It falls with each call. */
  base: number;
  /** The last that it reached, and its site there. */
  position: Position;
  site: number;
  statementsRun: number;
  /** The closing brace that it has reached since its last statement. Destructors run there. */
  closing?: Frame;
}

export interface PlacedVariable {
  variable: Variable | Global;
  address: number;
  /** Undefined for a global. */
  frame?: CallFrame;
}

export function wordAt(address: number): number {
  return (words[address >>> 2] ?? 0) >>> 0;
}

export function addressOf({ offset, isIndirect }: Variable, { base }: CallFrame): number {
  return isIndirect ? wordAt(base + offset) : base + offset;
}

/** The stack as it was when this function was last seen. */
export function stackOf({ record, site }: CallFrame): number {
  enterAt(record, site);
  return tracer.here();
}

export function isOnStack(address: number): boolean {
  return address >= layout.stackBottom && address < layout.stackTop;
}

export class CallFrames {
  /** Outermost first. */
  readonly all: CallFrame[] = [];
  /** How many of the student's statements have begun. */
  statements = 0;
  #calls = 0;

  constructor(readonly globals: Global[]) {}

  get top(): CallFrame | undefined {
    return this.all[this.all.length - 1];
  }

  push(record: number, base: number, position: Position, site: number): CallFrame {
    const frame = {
      serial: ++this.#calls,
      record,
      base: base || (this.top?.base ?? layout.stackTop),
      position,
      site,
      statementsRun: 0,
    };
    this.all.push(frame);
    return frame;
  }

  /** The variable that holds the byte at this address. */
  variableAt(address: number): PlacedVariable | undefined {
    if (!isOnStack(address)) {
      const variable = this.globals.find(({ offset, type }) => address >= offset && address < offset + type.size);
      return variable && { variable, address: variable.offset };
    }
    const holder = this.#holderOf(address);
    // An object that is passed or returned by value lies in the caller's frame, where it may have no name.
    for (const frame of [this.all[holder], this.all[holder + 1]]) {
      for (const variable of frame?.position.owner.variables ?? []) {
        const start = addressOf(variable, frame as CallFrame);
        if (address >= start && address < start + variable.type.size) return { variable, address: start, frame };
      }
    }
    return undefined;
  }

  /** The place of the outermost frame whose base is not above the address. */
  #holderOf(address: number): number {
    let low = 0;
    for (let high = this.all.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((this.all[middle] as CallFrame).base <= address) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
