// C and C++ types, read from the way that clang spells them.

interface Spelt {
  /** As the driver can write it, without an outer `const`. */
  spelling: string;
  isConst?: boolean;
}

export type Type = Spelt &
  (
    | { kind: "void" | "boolean" | "character" | "real" | "string" | "stream" | "function" | "unknown" }
    | { kind: "integer"; isUnsigned: boolean; isSize?: boolean }
    | { kind: "enum"; constants: number }
    | { kind: "container"; item: Type; isUnordered: boolean }
    | { kind: "pair"; items: Type[] }
    | { kind: "optional"; item: Type }
    | { kind: "record"; record: Struct }
    | { kind: "pointer"; to: Type }
    | { kind: "reference"; to: Type; isTemporary: boolean }
    | { kind: "array"; item: Type; length: number }
  );

export interface Field {
  name: string;
  type: Type;
}

/** A struct or a class. */
export interface Struct {
  name: string;
  spelling: string;
  /** The file that lists its members. An opaque struct has none. */
  file?: string;
  fields: Field[];
  /** It has private or protected data, or base classes. */
  hasSecrets: boolean;
  isAbstract: boolean;
}

/** Finds a type of the lab's own by its name, which may be qualified. */
export type Lookup = (name: string) => Type | undefined;

export const INT: Type = { kind: "integer", spelling: "int", isUnsigned: false };

const INTEGER =
  /^((un)?signed|short|long|int|char| )+$|^(u?int(_fast|_least)?\d+_t|s?size_t|ptrdiff_t|u?int(ptr|max)_t)$/;
const CONTAINER = /^(vector|list|forward_list|deque|initializer_list|(unordered_)?(multi)?(set|map))$/;

export function parseType(written: string, lookup: Lookup): Type {
  const text = written.replace(/\b(volatile|typename|(__)?restrict)\b/g, "").trim();
  const [, element, length] = /^(.*?)\[(\d*)\]$/.exec(text) ?? [];
  if (element) return { kind: "array", item: parseType(element, lookup), length: Number(length), spelling: text };
  if (text.endsWith(")") || /\bfunction</.test(text)) return { kind: "function", spelling: text };

  const [, target, sign, constant] = /^(.*?) ?(&&|&|\*) ?(const)?$/.exec(text) ?? [];
  if (target) {
    const to = parseType(target, lookup);
    const spelling = `${withConst(to)}${sign}`;
    if (to.kind === "function") return to;
    if (sign === "*") return { kind: "pointer", to, spelling, isConst: constant !== undefined };
    return { kind: "reference", to, spelling, isTemporary: sign === "&&" };
  }
  const type = parseNamed(text.replace(/^(const )?((struct|class|enum|union) )?| const$/g, "").trim(), lookup);
  return /^const | const$/.test(text) ? { ...type, isConst: true } : type;
}

function parseNamed(text: string, lookup: Lookup): Type {
  const plain = withoutArguments(text);
  const name = plain.replace(/^(::)?std::(__\w+::)?/, "");
  const own = name === plain ? lookup(plain) : undefined;
  if (own) return own;
  if (name === "void") return { kind: "void", spelling: name };
  if (name === "bool" || name === "_Bool") return { kind: "boolean", spelling: name };
  if (name === "char") return { kind: "character", spelling: name };
  if (name === "float" || name === "double") return { kind: "real", spelling: name };
  if (INTEGER.test(name))
    return {
      kind: "integer",
      spelling: plain,
      isUnsigned: /^(u|size_t)/.test(name),
      isSize: /size_t|long$/.test(name),
    };
  if (/^(\w+::)+size_type$/.test(name)) return { kind: "integer", spelling: "size_t", isUnsigned: true, isSize: true };
  if (/^string(_view)?$/.test(name) || /^(std::)?basic_string<char>$/.test(text))
    return { kind: "string", spelling: name === "string_view" ? "std::string_view" : "std::string" };
  if (name === "ostream" || name === "FILE") return { kind: "stream", spelling: name };

  const items = argumentsIn(text).map((each) => parseType(each, lookup));
  const [item] = items;
  const spelling = `std::${name}<${items.map(withConst).join(", ")}>`;
  if (item && name === "pair") return { kind: "pair", items, spelling };
  if (item && name === "optional") return { kind: "optional", item, spelling };
  if (item && CONTAINER.test(name)) {
    const pair: Type = { kind: "pair", items: items.slice(0, 2), spelling: spelling.replace(name, "pair") };
    return { kind: "container", item: name.endsWith("map") ? pair : item, isUnordered: /^unord/.test(name), spelling };
  }
  return { kind: "unknown", spelling: text };
}

/** `List::Node` from `List<T>::Node`. */
function withoutArguments(text: string): string {
  const shorter = text.replace(/<[^<>]*>/g, "");
  return shorter === text ? text : withoutArguments(shorter);
}

function argumentsIn(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of /<(.*)>$/.exec(text)?.[1] ?? "") {
    depth += Number("<(".includes(character)) - Number(">)".includes(character));
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.filter((part) => part !== "");
}

export function withConst({ kind, spelling, isConst }: Type): string {
  if (!isConst) return spelling;
  return kind === "pointer" ? `${spelling} const` : `const ${spelling}`;
}

export function withoutReference(type: Type): Type {
  return type.kind === "reference" ? type.to : type;
}

/** A number, a character or a truth value. */
export function isScalar({ kind }: Type): boolean {
  return ["integer", "real", "character", "boolean", "enum"].includes(kind);
}

/** A C string, in an array or behind a pointer. */
export function isText(type: Type): boolean {
  return (type.kind === "pointer" ? type.to : type.kind === "array" ? type.item : undefined)?.kind === "character";
}

/** The struct that a type leads to, and through how many pointers. A reference counts for none. */
export function structBehind(type: Type): { struct: Struct; pointers: number; isConst: boolean } | undefined {
  if (type.kind === "record") return { struct: type.record, pointers: 0, isConst: type.isConst === true };
  const inner = type.kind === "pointer" || type.kind === "reference" ? structBehind(type.to) : undefined;
  return inner && { ...inner, pointers: inner.pointers + Number(type.kind === "pointer") };
}
