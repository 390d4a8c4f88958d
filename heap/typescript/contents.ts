// What a block holds, going by the type of its primary pointer. This is how the core learns of types and fields.
import { bytesOf, familyOf, startOf } from "../core/block-table.js";
import type { Describer, Field } from "../core/host.js";
import { MALLOC, NEW_ARRAY } from "../core/library.js";
import { handleAddress, handleTarget } from "./handles.js";
import { primaryOf, setPrimary } from "./known-handles.js";
import { type Layout, pathAt } from "./layout.js";
import { BASE } from "./memory.js";
import { staticAt } from "./statics.js";

interface Contents {
  element: Layout;
  /** Of the first element: past the hidden count that `new[]` keeps for destructors. */
  address: number;
  length: number;
  isArray: boolean;
}

export const typeScript: Describer = {
  firstElement(block) {
    const primary = primaryOf(block);
    return primary && handleAddress(primary);
  },
  typeName,
  subjectAt,
  fieldsOf,
  isFunction: (address) => staticAt(address) !== undefined,
  describeOutsideHeap: () => undefined,
  forget: (block) => setPrimary(block, undefined),
};

function contentsOf(block: number): Contents | undefined {
  const primary = primaryOf(block);
  const element = primary && handleTarget(primary);
  if (!element) return undefined;
  const address = handleAddress(primary);
  const length = Math.floor((startOf(block) + bytesOf(block) - address) / element.size);
  const family = familyOf(block);
  const flexible = family === MALLOC && length > 0 && withFlexibleArray(element, bytesOf(block));
  if (flexible) return { element: flexible, address, length: 1, isArray: false };
  // Extra bytes after a struct from malloc are a payload more often than a second struct.
  const hasPayload = family === MALLOC && bytesOf(block) % element.size !== 0 && length > 0;
  if (hasPayload) return { element, address, length: 1, isArray: false };
  return { element, address, length, isArray: length !== 1 || family === NEW_ARRAY };
}

/** If the struct ends in a flexible array, its layout with that array filling the rest of `size` bytes. */
function withFlexibleArray(struct: Layout, size: number): Layout | undefined {
  const last = struct.kind === "struct" ? struct.members.at(-1) : undefined;
  if (struct.kind !== "struct" || last?.layout.kind !== "array" || last.layout.length > 0) return undefined;
  const length = Math.floor((size - last.offset) / last.layout.element.size);
  const layout = { ...last.layout, length, size: length * last.layout.element.size };
  return { ...struct, size, members: struct.members.with(-1, { ...last, layout }) };
}

function typeName(block: number): string | undefined {
  const contents = contentsOf(block);
  if (!contents) return undefined;
  return contents.isArray ? `${contents.element.name}[${contents.length}]` : contents.element.name;
}

function subjectAt(address: number, block: number): string | undefined {
  const contents = contentsOf(block);
  if (!contents) return undefined;
  const inside = address >= contents.address && address < contents.address + contents.length * contents.element.size;
  const path = inside ? pathAt(contents.element, (address - contents.address) % contents.element.size) : "";
  return path === "" ? typeName(block) : contents.element.name + path;
}

function fieldsOf(block: number, max: number): ReturnType<Describer["fieldsOf"]> {
  const contents = contentsOf(block);
  if (!contents) return undefined;
  const fields: Field[] = [];
  const addElements = (name: string, address: number, element: Layout, length: number): void => {
    for (let i = 0; i < length && fields.length < max; i++) add(`${name}[${i}]`, address + i * element.size, element);
  };
  const add = (name: string, address: number, layout: Layout): void => {
    if (layout.kind === "array") addElements(name, address, layout.element, layout.length);
    else if (layout.kind === "struct") {
      for (const member of layout.members) add(`${name}.${member.name}`, address + member.offset, member.layout);
    } else if (fields.length < max) {
      const show = layout.kind === "scalar" ? () => shown(layout.name, layout.show(address - BASE)) : null;
      fields.push({ name: name.replace(/^\./, ""), address, size: layout.size, show });
    }
  };
  const { element, address, length, isArray } = contents;
  if (isArray) addElements("", address, element, length);
  else add("", address, element);
  return { fields, end: address + length * element.size };
}

/** A printable character is shown as itself, and any other by its number. */
function shown(type: string, text: string): string {
  const code = Number(text);
  return type === "char" && code >= 32 && code < 127 ? `'${String.fromCharCode(code)}'` : text;
}
