// Reads a block as a picture shows it, with no checks and no findings.

import type { Layout } from "../typescript/layout.js";
import { BASE, loadWord } from "../typescript/memory.js";
import { isSet } from "../typescript/shadow.js";
import { staticAt } from "../typescript/statics.js";
import { bytesOf, familyOf, isLive, isOnHeap, startOf } from "./block-table.js";
import { blockAt, blockNear } from "./blocks.js";
import { contentsOf, hex, typeName, variableNames } from "./describe.js";
import { GLOBAL } from "./library.js";
import type { BlockState, Cell, CellValue } from "./recording.js";

const MAX_CELLS = 128;

/** A freed block's bytes are no longer readable, so it keeps the cells that it had `before`. */
export function snapshot(block: number, before: BlockState | undefined): BlockState {
  return {
    id: block,
    type: typeName(block) ?? `${bytesOf(block)} bytes`,
    storage: isOnHeap(block) ? "heap" : familyOf(block) === GLOBAL ? "global" : "stack",
    name: variableNames.get(block) ?? null,
    state: isLive(block) ? "live" : "freed",
    cells: !isLive(block) && before ? before.cells : cellsOf(block),
  };
}

export function pointerValue(address: number): CellValue {
  if (address === 0) return { kind: "null" };
  if (staticAt(address)) return { kind: "plain", text: "fn" };
  const block = blockNear(address);
  if (block === 0) return { kind: "wild" };
  // To the program, an array starts after the length that new[] hides in front of it.
  return { kind: "pointer", block, offset: address === contentsOf(block)?.address ? 0 : address - startOf(block) };
}

function cellsOf(block: number): Cell[] {
  const start = startOf(block);
  const end = start + bytesOf(block);
  const cells: Cell[] = [];
  const add = (name: string, address: number, size: number, read: (index: number) => CellValue): void => {
    const value: CellValue = isSet(address - BASE, size) ? read(address - BASE) : { kind: "unset" };
    if (cells.length < MAX_CELLS) cells.push({ name: name.replace(/^\./, ""), offset: address - start, value });
  };
  const addElements = (name: string, address: number, element: Layout, length: number): void => {
    for (let i = 0; i < length && cells.length < MAX_CELLS; i++) {
      addValue(`${name}[${i}]`, address + i * element.size, element);
    }
  };
  const addValue = (name: string, address: number, layout: Layout): void => {
    if (layout.kind === "array") addElements(name, address, layout.element, layout.length);
    else if (layout.kind === "pointer") add(name, address, 8, (index) => pointerValue(loadWord(index)));
    else if (layout.kind === "scalar")
      add(name, address, layout.size, (i) => ({
        kind: "plain",
        text: layout.name === "char" ? quoted(layout.show(i)) : layout.show(i),
      }));
    else for (const part of layout.members) addValue(`${name}.${part.name}`, address + part.offset, part.layout);
  };

  const contents = contentsOf(block);
  if (contents?.isArray) addElements("", contents.address, contents.element, contents.length);
  else if (contents) addValue("", contents.address, contents.element);
  const typedEnd = contents ? contents.address + contents.length * contents.element.size : start;
  for (let at = Math.ceil(typedEnd / 8) * 8; at + 8 <= end && cells.length < MAX_CELLS; at += 8) {
    add(`+${at - start}`, at, 8, untypedWord);
  }
  return cells;
}

function untypedWord(index: number): CellValue {
  const word = loadWord(index);
  return blockAt(word) === 0 ? { kind: "plain", text: hex(word) } : pointerValue(word);
}

/** A character that can be seen is shown as itself, and any other by its number. */
function quoted(code: string): string {
  return Number(code) >= 32 && Number(code) < 127 ? `'${String.fromCharCode(Number(code))}'` : code;
}
