// Variables that have an address: on the stack, where they die with their scope, or global.
import { allocate, retire } from "../core/allocator.js";
import { startOf } from "../core/block-table.js";
import { type LibraryFunction, library } from "../core/library.js";
import { tracer } from "../core/tracer.js";
import type { AnyPointer } from "./handles.js";
import type { Layout, Type } from "./layout.js";
import { destroyAt, initialise } from "./lifetime.js";
import { shadow } from "./memory.js";
import { handleAt, type Pointer } from "./pointer.js";
import { layoutOf, type Struct } from "./struct.js";

interface Variable {
  block: number;
  layout: Layout;
}

/** What `local` and `global` take and give. */
export interface Declare {
  <T extends Struct, Args extends unknown[]>(struct: new (...args: Args) => T, ...args: Args): T;
  <T>(type: Type<Pointer<T>>): Pointer<T>;
  <T>(type: Type<T>, initial?: NoInfer<T>): Pointer<T>;
}

/** Oldest first. */
export const locals: Variable[] = [];
const globals: Variable[] = [];

export function resetVariables(): void {
  locals.length = globals.length = 0;
}

/** A stack variable, and a pointer to it: `local(int, 5)`, `local(Node, 1, null)`. It dies with its function or `scope`. */
export const local = ((type: unknown, ...args: unknown[]) => declare(library.local, layoutOf(type), args)) as Declare;

/** A global variable, zeroed, and a pointer to it. What it points to is still reachable when the program ends. */
export const global = ((type: unknown, ...args: unknown[]) => declare(library.global, layoutOf(type), args)) as Declare;

/** `{ ... }`: the locals made inside die at its end, last first. */
export function scope<T>(body: () => T): T {
  const outer = locals.length;
  try {
    return body();
  } finally {
    endLocals(outer);
  }
}

/** Ends the newest locals, until `keep` are left. */
export function endLocals(keep: number): void {
  while (locals.length > keep) {
    const { block, layout } = locals.pop() as Variable;
    destroyAt(startOf(block), layout);
    retire(block, library.local);
  }
}

export function destroyGlobals(): void {
  for (let variable = globals.pop(); variable; variable = globals.pop()) {
    destroyAt(startOf(variable.block), variable.layout);
  }
}

function declare(by: LibraryFunction, layout: Layout, args: unknown[]): AnyPointer {
  const block = allocate(layout.size, by, tracer.here());
  const address = startOf(block);
  if (by === library.global) shadow.markSet(address, layout.size);
  const pointer = handleAt(address, layout);
  initialise(address, layout, args);
  (by === library.global ? globals : locals).push({ block, layout });
  return pointer;
}
