// The tree of entries in DWARF 4's .debug_info. Most are the library's, so an attribute is decoded only when asked for.
import { Reader } from "../binary/reader.js";

export const tag = {
  ...{ array: 0x01, class: 0x02, enumeration: 0x04, parameter: 0x05, block: 0x0b, member: 0x0d, pointer: 0x0f },
  ...{ reference: 0x10, struct: 0x13, function: 0x15, typedef: 0x16, union: 0x17, inheritance: 0x1c },
  ...{ subrange: 0x21, base: 0x24, const: 0x26, enumerator: 0x28, subprogram: 0x2e, typeParameter: 0x2f },
  ...{ variable: 0x34, volatile: 0x35, restrict: 0x37, namespace: 0x39, rvalueReference: 0x42, atomic: 0x47 },
} as const;

export const attribute = {
  ...{ location: 0x02, name: 0x03, byteSize: 0x0b, bitOffset: 0x0c, bitSize: 0x0d, lowPc: 0x11, highPc: 0x12 },
  ...{ constant: 0x1c, abstractOrigin: 0x31, artificial: 0x34, count: 0x37, memberLocation: 0x38, line: 0x3b },
  ...{ declaration: 0x3c, encoding: 0x3e, frameBase: 0x40, specification: 0x47, type: 0x49, ranges: 0x55 },
  dataBitOffset: 0x6b,
} as const;

interface Abbreviation {
  tag: number;
  hasChildren: boolean;
  attributes: number[];
  forms: number[];
}

interface Unit {
  start: number;
  info: Uint8Array;
  strings: Uint8Array;
  byOffset: Map<number, Entry>;
}

const [STRING_OFFSET, REFERENCE] = [0x0e, 0x13];
/** By form, for those that are a number of so many bytes. */
const numberBytes: Record<number, number> = { 1: 4, 5: 2, 6: 4, 7: 8, 11: 1, 12: 1, 14: 4, 19: 4, 23: 4, 25: 0 };

export class Entry {
  readonly children: Entry[] = [];

  constructor(
    private readonly unit: Unit,
    private readonly abbreviation: Abbreviation,
    private readonly at: number,
    readonly parent: Entry | undefined,
  ) {}

  get tag(): number {
    return this.abbreviation.tag;
  }

  get name(): string {
    const name = this.read(attribute.name);
    return typeof name === "string" ? name : "";
  }

  has(wanted: number): boolean {
    return this.abbreviation.attributes.includes(wanted);
  }

  number(wanted: number): number | undefined {
    const value = this.read(wanted);
    return typeof value === "number" ? value : undefined;
  }

  entry(wanted: number): Entry | undefined {
    const value = this.read(wanted);
    return value instanceof Entry ? value : undefined;
  }

  expression(wanted: number): Uint8Array | undefined {
    const value = this.read(wanted);
    return value instanceof Uint8Array ? value : undefined;
  }

  childrenWith(...tags: number[]): Entry[] {
    return this.children.filter((child) => tags.includes(child.tag));
  }

  private read(wanted: number): unknown {
    const { attributes, forms } = this.abbreviation;
    const index = attributes.indexOf(wanted);
    if (index < 0) return undefined;
    const { info, strings, start, byOffset } = this.unit;
    const reader = new Reader(info, this.at);
    for (const form of forms.slice(0, index)) skip(reader, form);
    const value = readForm(reader, forms[index] as number);
    if (forms[index] === STRING_OFFSET) return new Reader(strings, value as number).cString();
    return forms[index] === REFERENCE ? byOffset.get(start + (value as number)) : value;
  }
}

/** The entry at the root of each source file's tree. */
export function readUnits(sections: Map<string, Uint8Array>): Entry[] {
  const section = (name: string): Uint8Array => sections.get(name) ?? new Uint8Array(0);
  const [info, strings] = [section(".debug_info"), section(".debug_str")];
  const roots: Entry[] = [];
  for (const reader = new Reader(info); !reader.done; ) {
    const unit: Unit = { start: reader.at, info, strings, byOffset: new Map() };
    const end = reader.fixed(4) + reader.at;
    if (reader.fixed(2) !== 4) throw new Error("The debug information is not DWARF 4.");
    const abbreviations = readAbbreviations(new Reader(section(".debug_abbrev"), reader.fixed(4)));
    reader.byte();
    for (let parent: Entry | undefined; reader.at < end; ) {
      const offset = reader.at;
      const abbreviation = abbreviations[reader.unsigned()];
      if (!abbreviation) {
        parent = parent?.parent;
        continue;
      }
      const entry = new Entry(unit, abbreviation, reader.at, parent);
      for (const form of abbreviation.forms) skip(reader, form);
      unit.byOffset.set(offset, entry);
      (parent?.children ?? roots).push(entry);
      if (abbreviation.hasChildren) parent = entry;
    }
  }
  return roots;
}

function readAbbreviations(reader: Reader): Abbreviation[] {
  const table: Abbreviation[] = [];
  for (let code = reader.unsigned(); code !== 0; code = reader.unsigned()) {
    const next: Abbreviation = { tag: reader.unsigned(), hasChildren: reader.byte() !== 0, attributes: [], forms: [] };
    for (let name = reader.unsigned(), form = reader.unsigned(); name !== 0; ) {
      next.attributes.push(name);
      next.forms.push(form);
      [name, form] = [reader.unsigned(), reader.unsigned()];
    }
    table[code] = next;
  }
  return table;
}

function skip(reader: Reader, form: number): void {
  const size = numberBytes[form];
  if (size === undefined) readForm(reader, form);
  else reader.at += size;
}

function readForm(reader: Reader, form: number): unknown {
  const [STRING, BLOCK, SIGNED, UNSIGNED, EXPRESSION] = [0x08, 0x0a, 0x0d, 0x0f, 0x18];
  const size = numberBytes[form];
  if (size !== undefined) return reader.fixed(size);
  if (form === STRING) return reader.cString();
  if (form === SIGNED) return reader.signed();
  if (form === UNSIGNED) return reader.unsigned();
  if (form === BLOCK || form === EXPRESSION) return reader.take(form === BLOCK ? reader.byte() : reader.unsigned());
  throw new Error(`The debug information has an unknown form, ${form}.`);
}
