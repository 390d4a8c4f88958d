// What the classes of the C++ library hold. The layouts are libc++'s, in the version that the compiler brings.
import { alignedUp, arrayOf, type Container, type Struct, type Type, WORD } from "./types.js";

const STRING_BYTES = 3 * WORD;

const layouts: Record<string, Container["layout"]> = {
  ...{ vector: "vector", deque: "deque", list: "list", forward_list: "forward-list" },
  ...{ set: "tree", multiset: "tree", map: "tree", multimap: "tree" },
  ...{ unordered_set: "hash-table", unordered_multiset: "hash-table" },
  ...{ unordered_map: "hash-table", unordered_multimap: "hash-table" },
};

/** `fullName` is the compiler's, and `parameters` are the types that the template was given. */
export function libraryType(fullName: string, size: number, parameters: (Type | undefined)[]): Type {
  const [template = ""] = fullName.split("<");
  const [first, second] = parameters;
  const sized = { name: template, size, alignment: WORD };
  if (fullName.startsWith("basic_string<char,"))
    return { ...sized, kind: "string", name: "string", size: STRING_BYTES };
  if (!first) return { ...sized, kind: "opaque" };
  const name = `${template}<${first.name}${second && /map$|^pair$/.test(template) ? `, ${second.name}` : ""}>`;
  const layout = layouts[template];
  if (layout) {
    const element = template.endsWith("map") && second ? pairOf(first, second) : first;
    const isBits = layout === "vector" && first.name === "bool";
    return { ...sized, kind: "container", name, layout: isBits ? "bits" : layout, element };
  }
  switch (template) {
    case "stack":
    case "queue":
    case "priority_queue":
      // These keep another container, at their start.
      return { ...(second ?? { kind: "opaque" }), ...sized, name };
    case "unique_ptr":
    case "shared_ptr":
    case "weak_ptr":
      return { ...sized, kind: "pointer", name, form: "smart", target: () => elementOf(first) };
    case "__wrap_iter":
      return first;
    case "pair":
      return second ? pairOf(first, second) : { ...sized, kind: "opaque" };
    case "array":
      return { ...arrayOf(first, Math.floor(size / (first.size || 1))), name };
    case "optional":
      return { kind: "optional", name, size, alignment: first.alignment, element: first };
    default:
      return { ...sized, kind: "opaque", name };
  }
}

function elementOf(type: Type): Type {
  return type.kind === "array" ? type.element : type;
}

function pairOf(first: Type, second: Type): Struct {
  const alignment = Math.max(first.alignment, second.alignment);
  const offset = alignedUp(first.size, second.alignment);
  return {
    kind: "struct",
    name: `pair<${first.name}, ${second.name}>`,
    size: alignedUp(offset + second.size, alignment),
    alignment,
    members: [
      { name: "first", offset: 0, type: first },
      { name: "second", offset, type: second },
    ],
  };
}
