// Reads a block as a picture shows it, with no checks and no findings.
import { blockAt, blockNear } from "./address-space.js";
import { bytesOf, familyOf, isLive, isOnHeap, startOf } from "./block-table.js";
import { hex, variableNames } from "./describe.js";
import { language, memory, shadow } from "./host.js";
import { GLOBAL } from "./library.js";
import type { BlockState, Cell, CellValue } from "./recording.js";

const MAX_CELLS = 128;

/** A freed block's bytes are no longer readable, so it keeps the cells that it had `before`. */
export function snapshot(block: number, before: BlockState | undefined): BlockState {
  return {
    id: block,
    type: language.typeName(block) ?? `${bytesOf(block)} bytes`,
    storage: isOnHeap(block) ? "heap" : familyOf(block) === GLOBAL ? "global" : "stack",
    name: variableNames.get(block) ?? null,
    state: isLive(block) ? "live" : "freed",
    cells: !isLive(block) && before ? before.cells : cellsOf(block),
  };
}

export function pointerValue(address: number): CellValue {
  if (address === 0) return { kind: "null" };
  if (language.isFunction(address)) return { kind: "plain", text: "fn" };
  const block = blockNear(address);
  if (block === 0) return { kind: "wild" };
  // To the program, an array starts after the length that new[] hides in front of it.
  return { kind: "pointer", block, offset: address === language.firstElement(block) ? 0 : address - startOf(block) };
}

/** The block's typed fields, then whatever follows them as untyped words. */
function cellsOf(block: number): Cell[] {
  const start = startOf(block);
  const { pointerSize } = memory;
  const cell = (name: string, address: number, size: number, read: () => CellValue): Cell => ({
    name,
    offset: address - start,
    value: shadow.isSet(address, size) ? read() : { kind: "unset" },
  });
  const typed = language.fieldsOf(block, MAX_CELLS) ?? { fields: [], end: start };
  const cells = typed.fields.map(({ name, address, size, show }) =>
    cell(name, address, size, () =>
      show ? { kind: "plain", text: show() } : pointerValue(memory.storedPointer(address)),
    ),
  );
  const lastWord = start + bytesOf(block) - pointerSize;
  let at = Math.ceil(typed.end / pointerSize) * pointerSize;
  for (; at <= lastWord && cells.length < MAX_CELLS; at += pointerSize) {
    cells.push(cell(`+${at - start}`, at, pointerSize, () => untypedWord(memory.storedPointer(at))));
  }
  return cells;
}

function untypedWord(word: number): CellValue {
  return blockAt(word) === 0 ? { kind: "plain", text: hex(word) } : pointerValue(word);
}
