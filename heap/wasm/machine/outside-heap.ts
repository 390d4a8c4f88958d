// Words for a bad address on the stack or among the globals.

import { hex } from "../../core/describe.js";
import type { Cause, Detail, Frame, Region } from "../../core/findings.js";
import { grouped } from "../../core/grouped.js";
import { distanceWords } from "../../core/phrases.js";
import { siteHolding } from "./call-stack.js";
import { layout } from "./memory.js";
import { registers } from "./registers.js";
import { frameAt, functionStart } from "./symbols.js";
import { globals, locals, type Variable } from "./variables.js";

/** A variable is blamed for a stray address this near to it. The gaps are at most this wide. */
const REACH = 1 << 18;

export function describeOutsideHeap(address: number): { cause: Cause; details: Detail[] } | undefined {
  const opening = `Address ${hex(address)} is`;
  const note = (cause: Cause, text: string, region: Region, stack: Frame[] = []) => ({
    cause,
    details: [{ role: "note" as const, message: `${opening} ${text}`, stack, region }],
  });
  const isOnStack = address >= layout.stackBottom && address < layout.stackTop;
  const below = registers.stackPointer.value - address;
  // No variable has ever lived below the deepest frame so far.
  if (isOnStack && below > 0 && address >= registers.lowestStack.value)
    return note("dead-variable", `on the stack, ${grouped(below)} bytes below stack pointer`, { storage: "stack" });
  const isAboveStack = address >= layout.stackTop && address < layout.stackTop + REACH;
  const isInData = address >= layout.dataStart && address < layout.stackBottom;
  if (!isOnStack && !isAboveStack && !isInData) return undefined;
  const variable = nearest(isInData ? globals() : locals(), address);
  const isConstant = isInData && address < layout.writableStart;
  if (isConstant && (!variable || distance(variable, address) === 0))
    return note("other", "in a string literal or another constant, which cannot be changed", { storage: "constant" });
  const storage = isInData ? "global" : "stack";
  if (!variable) return note("out-of-bounds", isInData ? "among the global variables" : "on the stack", { storage });
  const name = /^[A-Za-z_][\w:]*$/.test(variable.name) ? variable.name : undefined;
  const region = { storage, name, size: variable.size, offset: address - variable.address } as const;
  const what = name
    ? `the ${isInData ? "global" : "local"} variable '${variable.name}'`
    : `a ${isConstant ? "constant" : isInData ? "global variable" : "local variable"}`;
  const text = `${distanceWords(region.offset, region.size)} ${what} of size ${grouped(variable.size)}`;
  const site = isInData ? 0 : siteHolding(variable.address);
  if (site === 0 || frameAt(site).file === null) return note("out-of-bounds", text, region);
  return note("out-of-bounds", `${text}, in the function`, region, [functionStart(site)]);
}

function distance({ address: start, size }: Variable, address: number): number {
  return address < start ? start - address : Math.max(0, address + 1 - start - size);
}

function nearest(variables: Variable[], address: number): Variable | undefined {
  const beyondGap = (variable: Variable): number => distance(variable, address) - (variable.gap ?? 0);
  return variables
    .filter((variable) => distance(variable, address) < REACH)
    .sort((a, b) => beyondGap(a) - beyondGap(b))[0];
}
