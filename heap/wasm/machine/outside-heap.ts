// Words for a bad address on the stack or among the globals.
import { hex } from "../../core/describe.js";
import type { Cause, Detail } from "../../core/findings.js";
import { grouped } from "../../core/grouped.js";
import { siteHolding } from "./call-stack.js";
import { layout } from "./memory.js";
import { registers } from "./registers.js";
import { frameAt, functionStart } from "./symbols.js";
import { globals, locals, type Variable } from "./variables.js";

/** A variable is blamed for a stray address this near to it. The gaps are at most this wide. */
const REACH = 1 << 18;

export function describeOutsideHeap(address: number): { cause: Cause; details: Detail[] } | undefined {
  const opening = `Address ${hex(address)} is`;
  const note = (cause: Cause, text: string) => ({
    cause,
    details: [{ role: "note" as const, message: `${opening} ${text}`, stack: [] }],
  });
  const isOnStack = address >= layout.stackBottom && address < layout.stackTop;
  const below = registers.stackPointer.value - address;
  if (isOnStack && below > 0) return note("dead-variable", `on the stack, ${grouped(below)} bytes below stack pointer`);
  const isAboveStack = address >= layout.stackTop && address < layout.stackTop + REACH;
  const isInData = address >= layout.dataStart && address < layout.stackBottom;
  if (!isOnStack && !isAboveStack && !isInData) return undefined;
  const variable = nearest(isInData ? globals() : locals(), address);
  const isConstant = isInData && address < layout.writableStart;
  if (isConstant && (!variable || distance(variable, address) === 0))
    return note("other", "in a string literal or another constant, which cannot be changed");
  if (!variable) return note("out-of-bounds", isInData ? "among the global variables" : "on the stack");
  const offset = address - variable.address;
  const side = offset < 0 ? "before" : offset < variable.size ? "inside" : "after";
  const far = side === "after" ? offset - variable.size : Math.abs(offset);
  const what = /^[A-Za-z_][\w:]*$/.test(variable.name)
    ? `the ${isInData ? "global" : "local"} variable '${variable.name}'`
    : `a ${isConstant ? "constant" : isInData ? "global variable" : "local variable"}`;
  const text = `${grouped(far)} bytes ${side} ${what} of size ${grouped(variable.size)}`;
  const site = isInData ? 0 : siteHolding(variable.address);
  if (site === 0 || frameAt(site).file === null) return note("out-of-bounds", text);
  const message = `${opening} ${text}, in the function`;
  return { cause: "out-of-bounds", details: [{ role: "note", message, stack: [functionStart(site)] }] };
}

function distance({ address: start, size }: Variable, address: number): number {
  return address < start ? start - address : Math.max(0, address + 1 - start - size);
}

function nearest(variables: Variable[], address: number): Variable | undefined {
  return variables
    .filter((variable) => distance(variable, address) < REACH)
    .sort((a, b) => distance(a, address) - distance(b, address))[0];
}
