// Reads and renames the symbols of WebAssembly object files, as tool-conventions/Linking.md lays them out.
import { concat, fromUtf8, toHex, toLatin1, toUtf8, viewOf } from "../../../../../heap/support/bytes.js";

export interface WasmSymbol {
  name: string;
  kind: "function" | "data" | "other";
  isDefined: boolean;
  isWeak: boolean;
  isLocal: boolean;
  /** A function's parameter and result types, such as "7f7f>7f". */
  signature?: string;
}

const [TYPE, IMPORT, FUNCTION, DATA] = [1, 2, 3, 11];
const [FUNCTION_SYMBOL, DATA_SYMBOL, GLOBAL_SYMBOL, SECTION_SYMBOL, TAG_SYMBOL, TABLE_SYMBOL] = [0, 1, 2, 3, 4, 5];
const [WEAK, LOCAL, UNDEFINED, EXPLICIT_NAME] = [1, 2, 0x10, 0x40];
const SYMBOL_TABLE = 8;
const DATA_ADDRESS = 5;
/** By the kind of import. */
const IMPORTED_AS = [FUNCTION_SYMBOL, TABLE_SYMBOL, -1, GLOBAL_SYMBOL, TAG_SYMBOL];

class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++];
      if (byte === undefined) throw new Error("The object file ends too soon.");
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  /** A length, then that many bytes. */
  block(): Uint8Array {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  list<T>(read: () => T): T[] {
    return Array.from({ length: this.number() }, read);
  }
}

interface Section {
  id: number;
  body: Uint8Array;
}

/** An entry of the symbol table, with what is needed to write it again. */
interface Entry extends WasmSymbol {
  encode(name: string): Uint8Array;
}

export function symbolsOf(object: Uint8Array): WasmSymbol[] {
  return entriesOf(sectionsOf(object, 8));
}

/** What a linked module still needs, each as its module and name. */
export function importsOf(module: Uint8Array): { module: string; name: string }[] {
  return readImports(sectionsOf(module, 8));
}

/** A copy in which each global symbol has the name that `rename` gives it. Debug information keeps the old names. */
export function withRenamed(object: Uint8Array, rename: (symbol: WasmSymbol) => string): Uint8Array {
  const sections = sectionsOf(object, 8);
  const entries = entriesOf(sections);
  const names = entries.map((entry) => (entry.isLocal ? entry.name : rename(entry)));
  if (entries.every(({ name }, index) => name === names[index])) return object;
  const table = [leb(entries.length), ...entries.map((entry, index) => entry.encode(names[index] as string))];
  const { section, start, parts } = linkingOf(sections);
  for (const part of parts) if (part.id === SYMBOL_TABLE) part.body = concat(table);
  section.body = concat([section.body.subarray(0, start), ...parts.flatMap(encodeSection)]);
  return concat([object.subarray(0, 8), ...sections.flatMap(encodeSection)]);
}

/**
 * The run-time information of a class with several bases, or a virtual one, has a pointer and a `long` for each base.
 * In this copy they are packed as the C++ library, whose `long` has 4 bytes, reads them.
 */
export function withNarrowBases(original: Uint8Array): Uint8Array {
  const marker = symbolsOf(original).findIndex(({ name }) => name === "_ZTVN10__cxxabiv121__vmi_class_type_infoE");
  if (marker < 0) return original;
  const sections = sectionsOf(Uint8Array.from(original), 8);
  const data = viewOf((sections.find(({ id }) => id === DATA) as Section).body);
  const section = sections.find(
    ({ id, body }) => id === 0 && toLatin1(body.subarray(1, 11)) === "reloc.DATA",
  ) as Section;
  const reader = new Reader(section.body, 11);
  const head = [section.body.subarray(0, 11), leb(reader.number())];
  const moved = new Map<number, number>();
  const relocations = reader.list(() => {
    const [type, offset, start, symbol] = [reader.number(), reader.number(), reader.at, reader.number()];
    // The address of data has an addend, and that of a function has none.
    if (type === DATA_ADDRESS) reader.number();
    // After the marker come a name, flags, the number of bases, and the bases.
    for (let base = 0; symbol === marker && base < data.getUint32(offset + 12, true); base++) {
      const [from, to] = [offset + 16 + 16 * base, offset + 16 + 8 * base];
      moved.set(from, to);
      data.setUint32(to + 4, data.getUint32(from + 8, true), true);
    }
    return [leb(type), leb(moved.get(offset) ?? offset), section.body.subarray(start, reader.at)];
  });
  section.body = concat([...head, leb(relocations.length), ...relocations.flat()]);
  return concat([original.subarray(0, 8), ...sections.flatMap(encodeSection)]);
}

/** The names in the index of a GNU archive. */
export function archiveIndex(archive: Uint8Array): string[] {
  const text = (start: number, end: number): string => toLatin1(archive.subarray(start, end));
  if (text(8, 10) !== "/ ") return [];
  const end = 68 + Number(text(56, 66));
  return text(72 + 4 * viewOf(archive).getUint32(68), end).split("\0");
}

function sectionsOf(bytes: Uint8Array, start: number): Section[] {
  const reader = new Reader(bytes, start);
  const sections: Section[] = [];
  while (reader.at < bytes.length) sections.push({ id: reader.number(), body: reader.block() });
  return sections;
}

function listIn<T>(sections: Section[], wanted: number, read: (reader: Reader) => T): T[] {
  const reader = new Reader(sections.find(({ id }) => id === wanted)?.body ?? Uint8Array.of(0));
  return reader.list(() => read(reader));
}

function readImports(sections: Section[]): { module: string; name: string; kind: number; type: number }[] {
  return listIn(sections, IMPORT, (reader) => {
    const [module, name] = [toUtf8(reader.block()), toUtf8(reader.block())];
    const kind = IMPORTED_AS[reader.number()] as number;
    const type = reader.number();
    if (kind === FUNCTION_SYMBOL) return { module, name, kind, type };
    const isSized = kind === TABLE_SYMBOL || kind === -1;
    const limits = kind === TABLE_SYMBOL ? reader.number() : type;
    reader.number();
    if (isSized && limits & 1) reader.number();
    return { module, name, kind, type };
  });
}

function linkingOf(sections: Section[]): { section: Section; start: number; parts: Section[] } {
  const section = sections.find(({ id, body }) => id === 0 && toLatin1(body.subarray(0, 8)) === "\x07linking");
  if (!section) throw new Error("The object file has no symbol table.");
  return { section, start: 9, parts: sectionsOf(section.body, 9) };
}

function entriesOf(sections: Section[]): Entry[] {
  const imports = readImports(sections);
  const importsByKind = Array.from({ length: 6 }, (_, wanted) => imports.filter(({ kind }) => kind === wanted));
  const types = listIn(sections, TYPE, (reader) => {
    reader.number();
    return `${toHex(reader.block())}>${toHex(reader.block())}`;
  });
  const functionTypes = [
    ...(importsByKind[FUNCTION_SYMBOL] ?? []).map(({ type }) => type),
    ...listIn(sections, FUNCTION, (reader) => reader.number()),
  ];
  return listIn(linkingOf(sections).parts, SYMBOL_TABLE, (reader): Entry => {
    const [kind, flags] = [reader.number(), reader.number()];
    const isDefined = !(flags & UNDEFINED);
    const index = kind === DATA_SYMBOL ? [] : [reader.number()];
    const hasName = kind !== SECTION_SYMBOL && (kind === DATA_SYMBOL || isDefined || (flags & EXPLICIT_NAME) !== 0);
    const name = hasName ? toUtf8(reader.block()) : (importsByKind[kind]?.[index[0] as number]?.name ?? "");
    const place = kind === DATA_SYMBOL && isDefined ? [reader.number(), reader.number(), reader.number()] : [];
    return {
      ...{ name, isDefined, isWeak: (flags & WEAK) !== 0, isLocal: (flags & LOCAL) !== 0 },
      kind: kind === FUNCTION_SYMBOL ? "function" : kind === DATA_SYMBOL ? "data" : "other",
      signature: kind === FUNCTION_SYMBOL ? types[functionTypes[index[0] as number] as number] : undefined,
      encode(newName) {
        const gainsName = !hasName && newName !== name;
        const text = hasName || gainsName ? sized(fromUtf8(newName)) : [];
        const head = [kind, gainsName ? flags | EXPLICIT_NAME : flags, ...index];
        return concat([...head.map(leb), ...text, ...place.map(leb)]);
      },
    };
  });
}

function encodeSection({ id, body }: Section): Uint8Array[] {
  return [leb(id), ...sized(body)];
}

function sized(bytes: Uint8Array): Uint8Array[] {
  return [leb(bytes.length), bytes];
}

function leb(value: number): Uint8Array {
  const bytes: number[] = [];
  for (; value >= 128; value = Math.floor(value / 128)) bytes.push((value % 128) | 128);
  return Uint8Array.of(...bytes, value);
}
