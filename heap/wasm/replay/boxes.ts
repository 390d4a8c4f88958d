// The boxes of a picture: the heap blocks that the student's code deals with, the variables that are worth a box, and
// the contents of standard containers. The lab's own bookkeeping and the library's insides get none.
import { blockAt, blockNear } from "../../core/address-space.js";
import { bytesOf, isLive, isOnHeap, startOf } from "../../core/block-table.js";
import type { HeapView } from "../../core/changes.js";
import type { BlockState, Cell, CellValue } from "../../core/recording.js";
import { arrayOf, type Container, isChar, partsAt, type Type, WORD } from "../debug/types.js";
import { bytes, layout, shadowBytes } from "../machine/memory.js";
import { addressableBytes, shadow } from "../machine/shadow.js";
import type { BlockTypes } from "./block-types.js";
import { type CallFrame, type CallFrames, isOnStack, type PlacedVariable, wordAt } from "./call-frames.js";
import { elementsOf } from "./containers.js";
import { type Leaf, leavesOf } from "./leaves.js";
import { holdsNumbers, plainValue, textAt } from "./text.js";

export interface Box {
  id: number;
  /** The same when the run is repeated. */
  key: string;
  address: number;
  name: string | null;
  /** For a heap block, whose type is still being learnt. */
  block: number;
  type?: Type;
  /** For a variable: its end ends the box. */
  placed?: PlacedVariable;
  /** For a value on the stack that has no name: the function that was given it. */
  user?: CallFrame;
  /** For a container that is a member or an element: the box that it is in. */
  holder?: Box;
  isOver: boolean;
  state?: BlockState;
  /** What `state` was read from, if nothing else can change it. */
  source?: { type: Type | undefined; bytes: Uint8Array; shadow: Uint8Array };
}

const MAX_CELLS = 128;
const MAX_FOLLOWED = 40;
const MAX_COMPARED = 2048;
const UNTYPED_WORD: Type = { kind: "opaque", name: "", size: WORD, alignment: WORD };

export class Boxes implements HeapView {
  readonly all: Box[] = [];
  readonly #byKey = new Map<string, Box>();
  /** The containers that the last reading of their holders found. */
  readonly #found = new Set<Box>();

  constructor(
    private readonly frames: CallFrames,
    private readonly types: BlockTypes,
    /** The structure may be huge, so only the blocks nearest to the variables are followed. */
    private readonly isPartial: boolean,
  ) {}

  count(): number {
    return this.all.length;
  }

  snapshot(id: number, before: BlockState | undefined): BlockState {
    const box = this.all[id - 1] as Box;
    const { block, holder, name, address } = box;
    // A holder has a lower number, so it has just been read.
    box.isOver ||= block ? !isLive(block) : holder !== undefined && !this.#found.delete(box);
    const contents = this.types.contentsOf(block);
    if (before && !box.isOver && isUnchanged(box, contents?.type)) return before;
    // Generic code reaches any data through `char*`.
    const isRaw = isChar(contents?.element) && bytesOf(block) % WORD === 0 && holdsNumbers(address, bytesOf(block));
    const type = box.type ?? (isRaw ? undefined : contents?.type);
    box.state = {
      id,
      type: (box.isOver && before?.type) || (type?.name ?? `${bytesOf(block)} bytes`),
      storage: holder?.state ? holder.state.storage : block ? "heap" : isOnStack(address) ? "stack" : "global",
      name,
      state: box.isOver ? "freed" : "live",
      cells: box.isOver && before ? before.cells : this.#cellsOf(box, type, address + (contents?.offset ?? 0)),
    };
    // Most blocks stay the same over most steps, and comparing their bytes is far quicker than reading them again.
    const size = block ? bytesOf(block) : (type?.size ?? 0);
    const isSelfContained =
      size <= MAX_COMPARED &&
      !holder &&
      box.state.cells.every((cell) => this.#isSettled(cell.value)) &&
      !holdsIndirectly(type);
    const copyOf = (all: Uint8Array): Uint8Array => all.slice(address, address + size);
    box.source = isSelfContained
      ? { type: contents?.type, bytes: copyOf(bytes), shadow: copyOf(shadowBytes) }
      : undefined;
    return box.state;
  }

  /** A pointer to a variable, or one that is shown as text, may come to mean something else. */
  #isSettled(value: CellValue): boolean {
    if (value.kind === "pointer") return this.all[value.block - 1]?.block !== 0;
    return value.kind !== "wild" && !(value.kind === "plain" && /^["…]/.test(value.text));
  }

  forBlock(block: number): Box {
    return this.#box({ key: keyOfBlock(block), address: startOf(block), name: null, block });
  }

  forVariable(placed: PlacedVariable): Box {
    const { variable, address, frame } = placed;
    return this.#box({
      key: keyAt(address, variable.type, frame),
      address,
      name: variable.name,
      block: 0,
      type: variable.type,
      placed,
    });
  }

  /** Ends the boxes of the variables that `isEnding` picks, and with `frame`, of the nameless values that it used. */
  endVariables(isEnding: (placed: PlacedVariable) => boolean, frame?: CallFrame): void {
    for (const box of this.all) box.isOver ||= box.placed ? isEnding(box.placed) : !!frame && box.user === frame;
  }

  /** The key that the box for what lies at this address has, or would have. */
  keyOf(address: number, target: Type | undefined): string | undefined {
    const block = blockNear(address);
    return block ? keyOfBlock(block) : this.#outsideHeap(address, target)?.key;
  }

  /** `name` is what to call the target, if it is a variable of the lab's. */
  pointerTo(address: number, target: Type | undefined, name?: string): CellValue {
    if (address === 0) return { kind: "null" };
    if (target?.kind === "function") return { kind: "plain", text: "fn" };
    const block = blockNear(address);
    if (target?.kind === "opaque" && !(block && this.types.isMadeByProgram(block)))
      return { kind: "plain", text: target.name };
    if (block) return this.#intoHeap(address, block, target);
    const global = isOnStack(address) ? undefined : this.frames.variableAt(address)?.variable;
    if (global && isTableOfFunctions(global.type)) return { kind: "plain", text: global.name };
    const text = isChar(target) && address < layout.writableStart ? textAt(address) : undefined;
    if (text !== undefined) return { kind: "plain", text };
    const holds = (box: Box): boolean =>
      !box.block && !box.holder && address >= box.address && address < box.address + (box.type?.size || 1);
    const isGone = addressableBytes(address, 1) === 0;
    let box = this.all.findLast((each) => (isGone || !each.isOver) && holds(each));
    const wanted = box ? undefined : this.#outsideHeap(address, target, name);
    if (wanted) box = this.#box(wanted);
    // Just past the end of an array is a place that a pointer may rightly have.
    box ??= this.all.findLast((each) => each.type?.kind === "array" && address === each.address + each.type.size);
    if (box) return { kind: "pointer", block: box.id, offset: address - box.address };
    return isGone ? { kind: "wild" } : { kind: "plain", text: textAt(address) ?? "…" };
  }

  #intoHeap(address: number, block: number, target: Type | undefined): CellValue {
    this.types.learn(address, target);
    if (isOnHeap(block) && (!this.types.isContainers(block) || !isLive(block))) {
      const box = this.forBlock(block);
      return {
        kind: "pointer",
        block: box.id,
        offset: address - box.address - (this.types.contentsOf(block)?.offset ?? 0),
      };
    }
    for (const { id, type, address: start, isOver } of this.all) {
      if (type?.kind !== "container" || isOver) continue;
      const elements = elementsOf(type, start, MAX_CELLS) ?? [];
      const index = elements.findIndex((at) => address >= at && address < at + type.element.size);
      if (index >= 0)
        return {
          kind: "pointer",
          block: id,
          offset: index * type.element.size + address - (elements[index] as number),
        };
    }
    return { kind: "plain", text: (isChar(target) && textAt(address)) || "…" };
  }

  #outsideHeap(address: number, target: Type | undefined, name?: string): Omit<Box, "id" | "isOver"> | undefined {
    const placed = this.frames.variableAt(address);
    if (!placed) {
      const user = this.frames.top;
      const isValue = isOnStack(address) && target?.size && !isChar(target) && addressableBytes(address, 1) === 1;
      return isValue
        ? { key: keyAt(address, target, user), address, name: name ?? null, block: 0, type: target, user }
        : undefined;
    }
    const { variable, frame } = placed;
    const isLabs = frame !== undefined && !frame.position.owner.isStudents;
    // A lab may keep the student's structure as one member of a struct of its own.
    const parts = isLabs ? partsAt(variable.type, address - placed.address) : [];
    const part = parts.find(
      ({ type }, index) => type.name === target?.name && parts[index - 1]?.type.kind === "struct",
    );
    const [start, type] = [placed.address + (part?.offset ?? 0), part?.type ?? variable.type];
    if (type.kind === "opaque" || (isLabs && isChar(target) && textAt(address) !== undefined)) return undefined;
    return {
      key: keyAt(start, type, frame),
      address: start,
      name: (isLabs && name) || variable.name,
      block: 0,
      type,
      placed,
    };
  }

  #box(wanted: Omit<Box, "id" | "isOver">): Box {
    const known = this.#byKey.get(wanted.key);
    if (known && (known.block || !known.isOver)) return known;
    const box = { ...wanted, id: this.all.length + 1, isOver: false };
    this.all.push(box);
    this.#byKey.set(box.key, box);
    return box;
  }

  #cellsOf(box: Box, type: Type | undefined, start: number): Cell[] {
    if (type?.kind === "container") return this.#elementCells(box, type);
    const end = box.block ? box.address + bytesOf(box.block) : start + (type?.size ?? 0);
    const leaves = leavesOf(type ?? arrayOf(UNTYPED_WORD, 0), start, end, MAX_CELLS);
    return leaves.map((leaf) => {
      const offset = leaf.address - start;
      return { name: type ? leaf.name : `+${offset}`, offset, value: this.#valueOf(leaf, box) };
    });
  }

  #elementCells(box: Box, type: Container): Cell[] {
    const elements = elementsOf(type, box.address, MAX_CELLS);
    if (!elements?.length)
      return [{ name: "", value: elements ? { kind: "plain", text: "empty" } : { kind: "unset" } }];
    const { element } = type;
    const cells = elements.flatMap((address, index): Cell[] => {
      if (type.layout === "bits") {
        const text = String((((bytes[address] as number) >> (index & 7)) & 1) === 1);
        return [{ name: `[${index}]`, value: { kind: "plain", text } }];
      }
      return leavesOf(element, address, address + element.size, MAX_CELLS, `[${index}]`).map((leaf) => ({
        name: leaf.name,
        offset: index * element.size + leaf.address - address,
        value: this.#valueOf(leaf, box),
      }));
    });
    return cells.slice(0, MAX_CELLS);
  }

  #valueOf(leaf: Leaf, holder: Box): CellValue {
    const { type, address, name } = leaf;
    if (type.kind === "container") {
      const key = `${holder.id} ${name}`;
      const elements = elementsOf(type, address, 1);
      if (!elements) return { kind: "unset" };
      if (elements.length === 0 && (this.#byKey.get(key)?.isOver ?? true)) return { kind: "plain", text: "empty" };
      const box = this.#box({ key, address, name: null, block: 0, type, holder });
      // The container that it is an element of may have moved it.
      box.address = address;
      this.#found.add(box);
      return { kind: "pointer", block: box.id, offset: 0 };
    }
    if (type.kind !== "pointer" && type !== UNTYPED_WORD) return plainValue(leaf);
    if (!shadow.isSet(address, WORD)) return { kind: "unset" };
    const word = wordAt(address);
    const isTooFar = this.isPartial && this.all.length >= MAX_FOLLOWED && !this.#byKey.has(keyOfBlock(blockAt(word)));
    if (isTooFar && blockAt(word) !== 0) return { kind: "plain", text: "…" };
    if (type.kind === "pointer") return this.pointerTo(word, type.target());
    return blockAt(word) ? this.pointerTo(word, undefined) : { kind: "plain", text: String(word | 0) };
  }
}

function isUnchanged({ source, address }: Box, type: Type | undefined): boolean {
  if (!source || source.type !== type) return false;
  for (let at = 0; at < source.bytes.length; at++)
    if (source.bytes[at] !== bytes[address + at] || source.shadow[at] !== shadowBytes[address + at]) return false;
  return true;
}

/** A container's elements lie elsewhere. */
function holdsIndirectly(type: Type | undefined): boolean {
  if (type?.kind === "struct" || type?.kind === "union")
    return type.members.some((member) => holdsIndirectly(member.type));
  return (
    type?.kind === "container" ||
    ((type?.kind === "array" || type?.kind === "optional") && holdsIndirectly(type.element))
  );
}

function isTableOfFunctions(type: Type): boolean {
  const isFunction = (each: Type): boolean => each.kind === "pointer" && each.target()?.kind === "function";
  return type.kind === "struct" && type.members.length > 0 && type.members.every((member) => isFunction(member.type));
}

export function keyOfBlock(block: number): string {
  return `block ${block}`;
}

export function keyAt(address: number, { size }: Type, frame: CallFrame | undefined): string {
  return `${size} bytes at ${address} in ${frame?.serial}`;
}
