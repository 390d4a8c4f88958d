// Plain values: how a script writes them, and the code by which the driver reads and shows them.
import { isScalar, isText, type Struct, type Type } from "./types.js";

/** In the order of the alphabet. Some begin alike, for code that compares too little of them. */
const WORDS = ["ant", "bee", "beetle", "cat", "dog", "eel", "fox", "gnu", "hen"];

/** Values are numbered, and the small ones of every type are in the order of their numbers. */
export function literalOf(type: Type, number: number): string {
  const size = Math.abs(number);
  if (isText(type) || type.kind === "string") return `"${WORDS[number - 1] ?? `w${number < 0 ? "n" : ""}${size}`}"`;
  if (type.kind === "boolean") return String(size % 2 === 1);
  if (type.kind === "character") return `'${String.fromCharCode(97 + ((size + 25) % 26))}'`;
  if (type.kind === "real") return `${number}.5`;
  if (type.kind === "enum") return String(size % type.constants);
  const parts = partsOf(type);
  if (parts) return tupleOf(parts, number);
  if (type.kind !== "integer") throw new Error(`There is no literal for ${type.spelling}.`);
  return String(/char|8_t/.test(type.spelling) ? size % 128 : type.isUnsigned ? size : number);
}

/** The first part has the value itself. The others differ from it, and do not rise with it. */
export function tupleOf(parts: Type[], number: number): string {
  const literals = parts.map((part, at) => literalOf(part, at === 0 ? number : 10 * (((number * 4 + at) % 7) + 1)));
  return literals.length === 1 ? (literals[0] as string) : `{${literals.join(", ")}}`;
}

function partsOf(type: Type): Type[] | undefined {
  if (type.kind === "pair") return type.items;
  return type.kind === "record" && isPlain(type.record) ? type.record.fields.map((field) => field.type) : undefined;
}

/** A struct that only bundles a few values, such as a point. */
export function isPlain({ fields, hasSecrets }: Struct): boolean {
  const isSimple = (type: Type): boolean =>
    isScalar(type) || type.kind === "string" || (type.kind === "array" && isText(type));
  return !hasSecrets && fields.length > 0 && fields.every(({ type }) => isSimple(type));
}

/** One that a single literal gives, and that the driver can store in a variable. */
export function isValue(type: Type): boolean {
  return (
    isScalar(type) || type.kind === "string" || (partsOf(type)?.every((part) => isValue(part) || isText(part)) ?? false)
  );
}

/** The expression that takes a value from the script, for the types that need no more than one. */
function takeOf(type: Type): string | undefined {
  const { kind, spelling } = type;
  if (kind === "integer" || kind === "enum") return `${spelling === "int" ? "" : `(${spelling})`}script_take_number()`;
  if (kind === "boolean") return `(${spelling})script_take_truth()`;
  if (kind === "real") return `(${spelling})script_take_real()`;
  if (kind === "character") return "script_take_char()";
  return kind === "string" ? "script_take_text()" : undefined;
}

/** Statements that declare a variable and give it the script's next value. */
export function declareFromScript(type: Type, name: string): string[] {
  const take = takeOf(type);
  if (type.spelling === "std::string_view") return [`std::string_view ${name} = script_keep_text();`];
  if (take) return [`${type.spelling} ${name} = ${take};`];
  if (type.kind !== "container") return [`${type.spelling} ${name};`, ...assignFromScript(type, name)];
  return [
    `${type.spelling} ${name};`,
    "for (script_take_opening(); !script_take_closing();) {",
    ...declareFromScript(type.item, "item"),
    `${name}.insert(${name}.end(), item);`,
    "}",
  ];
}

export function assignFromScript(type: Type, place: string): string[] {
  if (type.kind === "array") return [`snprintf(${place}, sizeof ${place}, "%s", script_take_text());`];
  const members = membersOf(type, place);
  return members?.flatMap(([part, name]) => assignFromScript(part, name)) ?? [`${place} = ${takeOf(type)};`];
}

function membersOf(type: Type, place: string): [Type, string][] | undefined {
  const names = type.kind === "record" ? type.record.fields.map(({ name }) => name) : ["first", "second"];
  const holder = place.startsWith("*") ? `${place.slice(1)}->` : `${place}.`;
  return partsOf(type)?.map((part, at) => [part, `${holder}${names[at]}`]);
}

/** Statements that show a value, or undefined if its type cannot be shown. */
export function show(type: Type, place: string, inAnyOrder = false): string[] | undefined {
  const { kind } = type;
  if (kind === "integer" && type.isSize && type.isUnsigned) return [`script_show_size(${place});`];
  if (kind === "integer") return [`script_show_number(${place});`];
  if (kind === "enum") return [`script_show_number((int)${place});`];
  if (kind === "boolean") return [`script_show_truth(${place});`];
  if (kind === "real") return [`script_show_real(${place});`];
  if (kind === "character") return [`script_show_char(${place});`];
  if (kind === "string") return [`script_show_text(std::string(${place}).c_str());`];
  if (isText(type)) return [`script_show_text(${place});`];
  if (kind === "optional") return showEither(place, show(type.item, `*${place}`), "nothing");
  if (kind === "container") {
    const item = place.endsWith("item") ? `inner_${place}` : "item";
    return showList(`for (const auto& ${item} : ${place})`, show(type.item, item), inAnyOrder || type.isUnordered);
  }
  const members = membersOf(type, place);
  return members && showTuple(members);
}

export function showTuple(members: [Type, string][]): string[] | undefined {
  const parts = members.map(([part, name]) => show(part, name));
  if (parts.length === 1 || parts.includes(undefined)) return parts.length === 1 ? parts[0] : undefined;
  return ["script_show_opening('{');", ...(parts as string[][]).flat(), "script_show_closing('}');"];
}

export function showList(loop: string, item: string[] | undefined, inAnyOrder: boolean): string[] | undefined {
  const closing = inAnyOrder ? "script_show_closing_sorted();" : "script_show_closing(']');";
  return item && ["script_show_opening('[');", ...block(loop, item), closing];
}

export function showEither(condition: string, shown: string[] | undefined, otherwise: string): string[] | undefined {
  if (shown?.length === 1) return [`if (${condition}) ${shown[0]}`, `else script_show_word("${otherwise}");`];
  return shown && [`if (${condition}) {`, ...shown, "} else {", `script_show_word("${otherwise}");`, "}"];
}

/** A loop or an `if`, on one line where its body is one statement. */
export function block(head: string, body: string[]): string[] {
  return body.length === 1 ? [`${head} ${body[0]}`] : [`${head} {`, ...body, "}"];
}
