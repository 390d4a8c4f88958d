// Turns the debug information's entries into types.
import { attribute, type Entry, tag } from "./entries.js";
import { libraryType } from "./library-types.js";
import { arrayOf, type Member, type Scalar, type Struct, type Type, WORD } from "./types.js";

const RECORDS: number[] = [tag.struct, tag.class, tag.union];
const ALIASES: number[] = [tag.typedef, tag.const, tag.volatile, tag.restrict, tag.atomic];
const POINTERS: number[] = [tag.pointer, tag.reference, tag.rvalueReference];
/** By DWARF's number. The rest are unsigned. */
const encodings: Record<number, Scalar["encoding"]> = { 2: "bool", 4: "float", 5: "signed", 6: "signed" };

export class TypeReader {
  readonly #read = new Map<Entry, Type | undefined>();
  /** By full name. A file may only declare a struct that another file defines. */
  readonly #definitions = new Map<string, Entry>();
  /** The types outside the C++ library, by their short names. */
  readonly #named = new Map<string, Entry[]>();

  constructor(units: Entry[]) {
    for (const unit of units) this.#index(unit, "");
  }

  /** The type of a variable, a member or such. Undefined for void. */
  of(owner: Entry): Type | undefined {
    const entry = owner.entry(attribute.type);
    return entry && this.#typeAt(entry);
  }

  /** Each instance of a template answers to the template's name. */
  named(name: string): Type[] {
    return this.#named.get(name)?.flatMap((entry) => this.#typeAt(entry) ?? []) ?? [];
  }

  /** The structs outside the C++ library that have a member of this name. */
  withMember(name: string): Struct[] {
    return [...this.#named.keys()]
      .flatMap((each) => this.named(each))
      .filter((type): type is Struct => type.kind === "struct" && type.members.some((member) => member.name === name));
  }

  #index(scope: Entry, prefix: string): void {
    for (const entry of scope.childrenWith(...RECORDS, tag.namespace, tag.typedef, tag.base)) {
      if (entry.has(attribute.declaration) && entry.children.length === 0) continue;
      const isLibrarys = prefix.startsWith("std::");
      if (isLibrarys && entry.tag === tag.typedef) continue;
      const { name } = entry;
      const isRecord = RECORDS.includes(entry.tag);
      if (isRecord && !entry.has(attribute.declaration)) this.#definitions.set(prefix + name, entry);
      if (entry.tag === tag.namespace || (isRecord && !isLibrarys)) this.#index(entry, `${prefix}${name}::`);
      const [short = ""] = name.split("<");
      if (entry.tag !== tag.namespace && !isLibrarys)
        this.#named.set(short, [...(this.#named.get(short) ?? []), entry]);
    }
  }

  #typeAt(entry: Entry): Type | undefined {
    if (!this.#read.has(entry)) {
      // A template's parameter may be the very struct that holds it, as in a tree with a vector of its own nodes.
      const early = { kind: "opaque", name: shortName(entry), size: sizeOf(entry), alignment: WORD } as Type;
      if (RECORDS.includes(entry.tag)) this.#read.set(entry, early);
      const type = this.#convert(entry);
      const isOwnRecord = RECORDS.includes(entry.tag) && !entry.has(attribute.declaration);
      this.#read.set(entry, isOwnRecord ? Object.assign(early, type) : type);
    }
    return this.#read.get(entry);
  }

  #convert(entry: Entry): Type | undefined {
    if (RECORDS.includes(entry.tag)) return this.#record(entry);
    if (ALIASES.includes(entry.tag)) {
      const type = this.of(entry);
      // As in `typedef struct { ... } Node`.
      if (type?.name === "") type.name = entry.name;
      return type;
    }
    if (POINTERS.includes(entry.tag)) {
      const form = entry.tag === tag.pointer ? "plain" : "reference";
      const target = (): Type | undefined => this.of(entry);
      return {
        ...{ kind: "pointer", size: WORD, alignment: WORD, form, target },
        get name() {
          return `${target()?.name ?? "void"}${form === "plain" ? "*" : "&"}`;
        },
      };
    }
    const element = entry.tag === tag.array ? this.of(entry) : undefined;
    if (element) {
      const counts = entry.childrenWith(tag.subrange).map((range) => range.number(attribute.count) ?? 0);
      return counts.reduceRight<Type>((inner, count) => arrayOf(inner, count), element);
    }
    const size = sizeOf(entry);
    const sized = { name: entry.name, size, alignment: size || 1 };
    if (entry.tag === tag.function) return { ...sized, kind: "function", name: "function" };
    if (entry.tag === tag.enumeration) {
      const enumerators = new Map(
        entry.children.map((each) => [(each.number(attribute.constant) ?? 0) | 0, each.name]),
      );
      return { ...sized, kind: "scalar", encoding: "signed", enumerators };
    }
    if (entry.tag !== tag.base) return { ...sized, kind: "opaque" };
    const encoding = entry.name === "char" ? "char" : encodings[entry.number(attribute.encoding) ?? 0];
    return { ...sized, kind: "scalar", encoding: encoding ?? "unsigned" };
  }

  #record(entry: Entry): Type | undefined {
    const name = fullName(entry);
    const definition = entry.has(attribute.declaration) ? this.#definitions.get(name) : entry;
    if (definition && definition !== entry) return this.#typeAt(definition);
    const size = sizeOf(entry);
    if (name.startsWith("std::")) {
      const parameters = entry.childrenWith(tag.typeParameter).map((parameter) => this.of(parameter));
      return libraryType(entry.name, size, parameters);
    }
    if (!definition)
      return { kind: "opaque", name: name === "_IO_FILE" ? "FILE" : shortName(entry), size, alignment: 1 };
    const members = entry.childrenWith(tag.inheritance, tag.member).flatMap((member) => this.#members(member));
    const hasTable = members.length === 0 || (members[0] as Member).offset >= WORD;
    const alignment = Math.max(hasTable && size >= WORD ? WORD : 1, ...members.map(({ type }) => type.alignment));
    return { kind: entry.tag === tag.union ? "union" : "struct", name: shortName(entry), size, alignment, members };
  }

  /** A base class gives all of its own. Static members, virtual bases and the compiler's own give none. */
  #members(entry: Entry): Member[] {
    const type = entry.has(attribute.declaration) || entry.has(attribute.artificial) ? undefined : this.of(entry);
    if (!type || entry.expression(attribute.memberLocation)) return [];
    const offset = entry.number(attribute.memberLocation) ?? 0;
    if (entry.tag === tag.inheritance && type.kind === "struct")
      return type.members.map((member) => ({ ...member, offset: offset + member.offset }));
    if (entry.tag === tag.inheritance) return type.kind === "container" ? [{ name: "", offset, type }] : [];
    const count = entry.number(attribute.bitSize);
    if (count === undefined) return [{ name: entry.name, offset, type }];
    // The older way counts from the highest bit of a whole number of the field's type.
    const fromTop = entry.number(attribute.bitOffset) ?? 0;
    const bit = entry.number(attribute.dataBitOffset) ?? 8 * (offset + type.size) - fromTop - count;
    return [{ name: entry.name, offset: bit >> 3, type, bits: { first: bit & 7, count } }];
  }
}

function sizeOf(entry: Entry): number {
  return entry.number(attribute.byteSize) ?? 0;
}

function fullName({ name, parent }: Entry): string {
  return parent?.parent ? `${fullName(parent)}::${name}` : name;
}

function shortName({ name }: Entry): string {
  return name
    .replace(/std::(__\d+::)?/g, "")
    .replaceAll("basic_string<char, char_traits<char>, allocator<char> >", "string")
    .replace(/ (?=[*&>])/g, "");
}
