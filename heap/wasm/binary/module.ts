// The parts of a module as wasm-ld writes it.
import { END, I32_CONST, UnknownInstruction } from "./opcodes.js";
import { Reader } from "./reader.js";

export const section = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  element: 9,
  code: 10,
  data: 11,
  dataCount: 12,
  tag: 13,
} as const;

/** What is imported or exported. */
export const external = { function: 0, table: 1, memory: 2, global: 3, tag: 4 } as const;

export interface FunctionType {
  params: number[];
  results: number[];
}

/** Offsets in `code`, which is what DWARF calls addresses. */
export interface Body {
  start: number;
  end: number;
}

export interface Segment {
  name: string;
  address: number;
  bytes: Uint8Array;
}

export interface Module {
  types: FunctionType[];
  /** Functions are numbered from the imported ones. */
  imports: { module: string; name: string }[];
  /** The number of each function's type, imports included. */
  functions: number[];
  /** By function number, demangled. */
  names: string[];
  code: Uint8Array;
  bodies: Body[];
  globals: { name: string; isMutable: boolean; value: number }[];
  exports: { name: string; kind: number; index: number }[];
  /** The functions whose address is taken. A function pointer is a place in the table. */
  elements: { start: number; functions: number[] }[];
  /** The table section, unparsed. */
  table?: Uint8Array;
  /** The number of each exception tag's type. */
  tags: number[];
  data: Segment[];
  /** Such as .debug_line, by name. */
  custom: Map<string, Uint8Array>;
}

const HEADER_BYTES = 8;

export function parseModule(bytes: Uint8Array): Module {
  const module: Module = {
    ...{ types: [], imports: [], functions: [], names: [], code: new Uint8Array(0), bodies: [], globals: [] },
    ...{ exports: [], elements: [], tags: [], data: [], custom: new Map() },
  };
  for (const reader = new Reader(bytes, HEADER_BYTES); !reader.done; ) {
    const id = reader.byte();
    readSection(module, id, new Reader(reader.take(reader.unsigned())));
  }
  readNames(module, new Reader(module.custom.get("name") ?? new Uint8Array(0)));
  return module;
}

function readSection(module: Module, id: number, reader: Reader): void {
  const number = (): number => reader.unsigned();
  const expect = (wanted: number): void => {
    const found = reader.byte();
    if (found !== wanted) throw new UnknownInstruction(found);
  };
  const constant = (): number => {
    expect(I32_CONST);
    const value = reader.signed();
    expect(END);
    return value;
  };
  /** Reads the section's items, each of which starts with the byte `first`. */
  const each = <T>(first: number, item: () => T): T[] =>
    reader.list(() => {
      expect(first);
      return item();
    });
  switch (id) {
    case section.custom:
      module.custom.set(reader.name(), reader.bytes.subarray(reader.at));
      break;
    case section.type:
      module.types = each(0x60, () => ({ params: reader.list(number), results: reader.list(number) }));
      break;
    case section.import:
      module.imports = reader.list(() => {
        const imported = { module: reader.name(), name: reader.name() };
        expect(external.function);
        module.functions.push(number());
        return imported;
      });
      break;
    case section.function:
      module.functions = module.functions.concat(reader.list(number));
      break;
    case section.table:
      module.table = reader.bytes;
      break;
    case section.global:
      module.globals = each(0x7f, () => ({ name: "", isMutable: reader.byte() === 1, value: constant() }));
      break;
    case section.export:
      module.exports = reader.list(() => ({ name: reader.name(), kind: reader.byte(), index: number() }));
      break;
    case section.element:
      module.elements = each(0, () => ({ start: constant(), functions: reader.list(number) }));
      break;
    case section.code:
      module.code = reader.bytes;
      module.bodies = reader.list(() => {
        const size = reader.take(number()).length;
        return { start: reader.at - size, end: reader.at };
      });
      break;
    case section.data:
      module.data = each(0, () => ({ name: "", address: constant(), bytes: reader.take(number()) }));
      break;
    case section.tag:
      module.tags = each(0, number);
      break;
    case section.memory:
    case section.dataCount:
      break;
    default:
      throw new UnknownInstruction(id);
  }
}

function readNames(module: Module, reader: Reader): void {
  const [FUNCTIONS, GLOBALS, DATA] = [1, 7, 9];
  while (!reader.done) {
    const id = reader.byte();
    const part = new Reader(reader.take(reader.unsigned()));
    if (id !== FUNCTIONS && id !== GLOBALS && id !== DATA) continue;
    for (let left = part.unsigned(); left > 0; left--) {
      const index = part.unsigned();
      const name = part.name();
      const named = (id === GLOBALS ? module.globals : module.data)[index];
      if (id === FUNCTIONS) module.names[index] = name;
      else if (named) named.name = name;
    }
  }
}
