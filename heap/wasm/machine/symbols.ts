// Names the function, file and line of a site.

import type { Frame } from "../../core/findings.js";
import { readLineTable, type Sequence } from "../binary/lines.js";
import type { Module } from "../binary/module.js";
import { SITE_SHIFT } from "../instrument/hooks.js";
import type { Owner } from "../instrument/plan.js";
import { SOURCE_ROOT, type Sources } from "../types.js";

export interface FunctionSymbol {
  name: string;
  owner: Owner;
  rows?: Sequence;
}

/** One for each of the module's bodies. */
export let functions: FunctionSymbol[] = [];
let starts: number[] = [];
let programFiles = new Map<string, Owner>();

export function loadSymbols(module: Module, { given, submitted }: Sources): void {
  programFiles = new Map([
    ...given.map(({ name }) => [name, "given"] as const),
    ...submitted.map(({ name }) => [name, "submitted"] as const),
  ]);
  starts = module.bodies.map(({ start }) => start);
  // The rows of a function with no frame begin after its start. Those of one that the linker dropped lie outside the code.
  const linked = [...readLineTable(module.custom)].filter(([address]) => address > 0 && address < module.code.length);
  const rowsOf = new Map(linked.map(([address, rows]) => [lastUpTo(starts, address), rows]));
  functions = starts.map((_, index) => {
    const rows = rowsOf.get(index);
    const owner = rows ? (programFiles.get(relative(rows.files[0] as string)) ?? "template") : "library";
    return { name: module.names[module.imports.length + index] ?? "???", owner, rows };
  });
}

export function functionAt(site: number): FunctionSymbol {
  return functions[lastUpTo(starts, site >> SITE_SHIFT)] as FunctionSymbol;
}

export function frameAt(site: number): Frame {
  const symbol = functionAt(site);
  return frameOfRow(symbol, lastUpTo(symbol.rows?.addresses ?? [], site >> SITE_SHIFT));
}

/** The line at which the site's function begins. */
export function functionStart(site: number): Frame {
  return frameOfRow(functionAt(site), 0);
}

function frameOfRow({ name, rows }: FunctionSymbol, row: number): Frame {
  const file = relative(rows?.files[row] ?? "");
  const isOwn = programFiles.has(file);
  return { function: readable(name), file: isOwn ? file : null, line: (isOwn && rows?.lines[row]) || null };
}

function relative(path: string): string {
  return path.startsWith(`${SOURCE_ROOT}/`) ? path.slice(SOURCE_ROOT.length + 1) : path;
}

/** As the source has it, without the marks of the compiler, the library's version and our build. */
function readable(name: string): string {
  if (/^(__original_main|__main_argc_argv)$/.test(name)) return "main";
  return name.replace(/\[abi:\w+\]|(?<=\bstd::)__\d+::|\bhg_(own|wide)_/g, "");
}

/** The place of the last number that is at most `value`, in a rising list; 0 if there is none. */
function lastUpTo(numbers: number[], value: number): number {
  let low = 0;
  for (let high = numbers.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if ((numbers[middle] as number) <= value) low = middle;
    else high = middle;
  }
  return low;
}
