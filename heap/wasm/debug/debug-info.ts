// The program's functions and variables, from its debug information.
import { Reader } from "../binary/reader.js";
import { attribute, type Entry, readUnits, tag } from "./entries.js";
import { TypeReader } from "./type-reader.js";
import type { Type } from "./types.js";

export interface Variable {
  name: string;
  type: Type;
  /** Where it is declared. 0 for a parameter. */
  line: number;
  /** Starts and ends of the stretches of code in which it is in scope. Undefined for all of its function. */
  scope?: [number, number][];
  /** From the function's base, or from 0 for a global. */
  offset: number;
  /** What lies at the offset is its address, as for an object that is passed or returned by value. */
  isIndirect: boolean;
}

export interface FunctionInfo {
  /** The compiler wrote it, as it does a destructor that the class leaves out. */
  isImplicit: boolean;
  /** The WebAssembly local that holds the address from which its variables are found. */
  baseLocal: number | undefined;
  variables: Variable[];
  /** Undefined for void. */
  returns: Type | undefined;
}

export interface Global extends Variable {
  /** The source file that was being compiled. */
  file: string;
}

export interface DebugInfo {
  types: TypeReader;
  /** By the offset at which its code starts. */
  functions: Map<number, FunctionInfo>;
  globals: Global[];
}

const [ADDRESS, DEREFERENCE, PLUS, FROM_BASE, IN_WASM] = [0x03, 0x06, 0x23, 0x91, 0xed];
/** The linker puts this for the address of what it left out. */
const DISCARDED = 0xfffffffe;

/** Reads only the functions that start at these offsets. */
export function readDebugInfo(sections: Map<string, Uint8Array>, starts: Set<number>): DebugInfo {
  const units = readUnits(sections);
  const info: DebugInfo = { types: new TypeReader(units), functions: new Map(), globals: [] };

  const visit = (entry: Entry, unit: Entry, into: Variable[], scope?: Variable["scope"]): void => {
    for (const child of entry.children) {
      if (child.tag === tag.variable || child.tag === tag.parameter) {
        const variable = variableOf(child, info.types);
        if (variable?.isGlobal) info.globals.push({ ...variable, file: unit.name });
        else if (variable) into.push({ ...variable, scope });
      } else if (child.tag === tag.block) visit(child, unit, into, rangesOf(child, unit, sections));
      else if (child.tag !== tag.subprogram) visit(child, unit, into, scope);
      else if (starts.has(child.number(attribute.lowPc) ?? -1)) {
        const [kind, space, local] = child.expression(attribute.frameBase) ?? [];
        const isLocal = kind === IN_WASM && space === 0 && local !== undefined;
        const baseLocal = isLocal
          ? new Reader(child.expression(attribute.frameBase) as Uint8Array, 2).unsigned()
          : undefined;
        const declaration = declarationOf(child);
        const returns = info.types.of(child) ?? info.types.of(declaration);
        const found = { isImplicit: declaration.has(attribute.artificial), baseLocal, variables: [], returns };
        info.functions.set(child.number(attribute.lowPc) as number, found);
        visit(child, unit, found.variables);
      }
    }
  };
  for (const unit of units) visit(unit, unit, []);
  return info;
}

/** A definition outside its class leaves its name and type to the declaration inside. */
function declarationOf(entry: Entry): Entry {
  const earlier = entry.entry(attribute.specification) ?? entry.entry(attribute.abstractOrigin);
  return earlier ? declarationOf(earlier) : entry;
}

/** Undefined for one that has no fixed place, such as an array whose length is a variable, and for the compiler's own. */
function variableOf(entry: Entry, types: TypeReader): (Variable & { isGlobal: boolean }) | undefined {
  const reader = new Reader(entry.expression(attribute.location) ?? new Uint8Array(0));
  const start = reader.done ? undefined : reader.byte();
  if (start !== ADDRESS && start !== FROM_BASE) return undefined;
  let offset = start === ADDRESS ? reader.fixed(4) : reader.signed();
  let isIndirect = false;
  while (!reader.done) {
    const operation = reader.byte();
    if (operation === PLUS && !isIndirect) offset += reader.unsigned();
    else if (operation === DEREFERENCE && !isIndirect) isIndirect = true;
    else return undefined;
  }
  const declaration = declarationOf(entry);
  const { name } = declaration;
  const type = name === "" || /^__|\$/.test(name) || offset >= DISCARDED ? undefined : types.of(declaration);
  const line = entry.tag === tag.parameter ? 0 : (declaration.number(attribute.line) ?? 0);
  return type && { name, type, line, offset, isIndirect, isGlobal: start === ADDRESS };
}

function rangesOf(block: Entry, unit: Entry, sections: Map<string, Uint8Array>): [number, number][] {
  const start = block.number(attribute.lowPc);
  if (start !== undefined) return [[start, start + (block.number(attribute.highPc) ?? 0)]];
  const base = unit.number(attribute.lowPc) ?? 0;
  const reader = new Reader(sections.get(".debug_ranges") ?? new Uint8Array(0), block.number(attribute.ranges));
  const ranges: [number, number][] = [];
  while (!reader.done) {
    const [from, to] = [reader.fixed(4), reader.fixed(4)];
    if (to === 0) break;
    ranges.push([base + from, base + to]);
  }
  return ranges;
}
