// JavaScript variables are the program's registers and globals: a block that one of them holds is not lost.
import { handleAddress, isHandle } from "../../../../heap/typescript/handles.js";

/** Gives the variables that are in scope at some place, by name. */
export type Probe = () => Record<string, unknown>;

let globals: Probe[] = [];

export function resetRoots(): void {
  globals = [];
}

export function addGlobals(probe: Probe): void {
  globals.push(probe);
}

/** Loads a file, and gives its top-level functions, classes and variables, exported or not. */
export function definedBy(load: () => void): Probe[] {
  const known = globals.length;
  load();
  return globals.slice(known);
}

export function globalRoots(): number[] {
  return addressesIn(globals.map(readProbe));
}

export function readProbe(probe: Probe | undefined): Record<string, unknown> {
  try {
    return probe?.() ?? {};
  } catch {
    // A `switch` can jump past a declaration.
    return {};
  }
}

/** Looks inside arrays, maps, sets, objects and static fields, and runs none of the program's code. */
export function addressesIn(value: unknown): number[] {
  const addresses: number[] = [];
  const seen = new Set<unknown>([value]);
  for (const holder of seen) {
    if (isHandle(holder)) addresses.push(handleAddress(holder));
    else for (const part of partsOf(holder as object)) if (Object(part) === part) seen.add(part);
  }
  return addresses;
}

function partsOf(holder: object): unknown[] {
  const own = Object.values(Object.getOwnPropertyDescriptors(holder)).map((property) => property.value);
  try {
    if (holder instanceof Map) return [...own, ...Map.prototype.entries.call(holder)];
    if (holder instanceof Set) return [...own, ...Set.prototype.values.call(holder)];
  } catch {
    // It only inherits from a collection.
  }
  return own;
}
