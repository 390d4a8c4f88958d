// Works out what each heap block holds. `new` and `malloc` are told only a size, so a block takes its type from the
// pointers that are made to point at it, or failing that from the words on the line that allocated it.
import { blockAt } from "../../core/address-space.js";
import { allocationOf, bytesOf, familyOf, isLive, isOnHeap, startOf } from "../../core/block-table.js";
import { NEW } from "../../core/library.js";
import { arrayOf, CHAR, isChar, isFlexible, partsAt, type Type } from "../debug/types.js";
import { tracer } from "../machine/call-stack.js";
import { language } from "../machine/language.js";
import { type CallFrames, wordAt } from "./call-frames.js";
import type { Code } from "./code.js";
import { leavesOf } from "./leaves.js";

export interface Contents {
  /** Past an array's hidden length, or the counts that `make_shared` puts first. */
  offset: number;
  /** The type that was pointed at. */
  element: Type;
  /** That, or an array of it. */
  type: Type;
}

/** The library's containers and strings get their memory through an allocator. `make_shared` does too, for an object. */
type Maker = "program" | "container" | "shared" | "library";

const MAX_SHARED_HEADER = 32;
const MAX_LEAVES = 256;
/** The debug information has only the types that some variable uses. */
const BASIC_TYPES: Type[] = [
  CHAR,
  { kind: "scalar", name: "int", encoding: "signed", size: 4, alignment: 4 },
  { kind: "scalar", name: "double", encoding: "float", size: 8, alignment: 8 },
];

/** Block numbers are the same each time that an input is run, so what one run learns serves the next from its start. */
export class BlockTypes {
  readonly #known = new Map<number, Contents>();
  readonly #makers = new Map<number, Maker>();
  readonly #guesses = new Map<number, Type[]>();

  constructor(private readonly code: Code) {}

  contentsOf(block: number): Contents | undefined {
    return block === 0 ? undefined : (this.#known.get(block) ?? this.#guess(block));
  }

  isContainers(block: number): boolean {
    return this.#makerOf(block) === "container";
  }

  /** By `new`, `malloc`, `make_unique` or their kin, and not for a library's own use. */
  isMadeByProgram(block: number): boolean {
    return this.#makerOf(block) === "program" || this.#makerOf(block) === "shared";
  }

  /** A pointer has been stored at this address. */
  learnFromSlot(slot: number, frames: CallFrames): void {
    const address = wordAt(slot);
    const block = blockAt(address);
    if (block === 0 || this.#known.get(block)?.element.size === bytesOf(block)) return;
    const holder = blockAt(slot);
    const contents = this.#known.get(holder);
    const placed = holder === 0 ? frames.variableAt(slot) : undefined;
    const type = contents?.type ?? placed?.variable.type;
    const start = placed?.address ?? startOf(holder) + (contents?.offset ?? 0);
    const part = type && partsAt(type, slot - start).at(-1);
    if (part?.type.kind === "pointer" && start + part.offset === slot) this.learn(address, part.type.target());
  }

  /** Something points at this address as an `element`. */
  learn(first: number, firstElement: Type | undefined): void {
    const pending: [number, Type | undefined][] = [[first, firstElement]];
    for (const [address, element] of pending) {
      const block = blockAt(address);
      if (block === 0 || !element?.size || !this.#isBetter(block, address, element)) continue;
      const contents = contentsWith(block, address - startOf(block), element, this.#makerOf(block));
      this.#known.set(block, contents);
      for (const { type, address: slot } of leavesOf(
        contents.type,
        address,
        startOf(block) + bytesOf(block),
        MAX_LEAVES,
      ))
        if (type.kind === "pointer" && isLive(block)) pending.push([wordAt(slot), type.target()]);
    }
  }

  /** A class is larger than its base or its first member, and any type says more than `char` does. */
  #isBetter(block: number, address: number, element: Type): boolean {
    const offset = address - startOf(block);
    const room = bytesOf(block) - offset;
    const known = this.#known.get(block);
    if (known && !isChar(known.element) && (element.size <= known.element.size || element.size > room)) return false;
    if ((known && isChar(element)) || !isOnHeap(block)) return false;
    const maker = this.#makerOf(block);
    if (maker === "shared") return offset > 0 && offset <= MAX_SHARED_HEADER && element.size <= room;
    return maker !== "container" && (offset === 0 || (!known && address === language.firstElement(block)));
  }

  #makerOf(block: number): Maker {
    const { at } = allocationOf(block);
    if (!this.#makers.has(at)) {
      const frames = tracer.frames(at);
      const own = frames.findIndex(({ file }) => file !== null);
      const library = own < 0 ? frames : frames.slice(0, own);
      this.#makers.set(at, makerThrough(library.map((frame) => frame.function).join("\n")));
    }
    return this.#makers.get(at) as Maker;
  }

  /** For a block that only a `void*` points at, or nothing at all. */
  #guess(block: number): Contents | undefined {
    if (!isOnHeap(block) || this.#makerOf(block) !== "program") return undefined;
    const { by, at } = allocationOf(block);
    if (!this.#guesses.has(at)) {
      const line = this.code.textAt(tracer.frames(at).find(({ file }) => file !== null));
      const named = line.matchAll(/\bnew\s+(?:\w+::)*(\w+)\b(?!\s*\*)|\bsizeof\s*\(\s*(?:struct\s+)?(\w+)\s*\)/g);
      const types = [...named].flatMap(([, made, sized]) => [
        ...this.code.info.types.named(made ?? sized ?? ""),
        ...BASIC_TYPES.filter(({ name }) => name === (made ?? sized)),
      ]);
      this.#guesses.set(at, by === "strdup" ? [CHAR] : types);
    }
    const fits = ({ size }: Type): boolean =>
      familyOf(block) === NEW ? size === bytesOf(block) : size > 0 && bytesOf(block) % size === 0;
    const element = this.#guesses.get(at)?.find(fits);
    return element && contentsWith(block, 0, element, "program");
  }
}

function contentsWith(block: number, offset: number, element: Type, maker: Maker): Contents {
  const count = Math.floor((bytesOf(block) - offset) / element.size);
  const isFlexibleStruct = element.kind === "struct" && isFlexible(element.members.at(-1)?.type);
  const isOne = familyOf(block) === NEW || maker === "shared" || isFlexibleStruct;
  const isArray = !isOne && (count > 1 || allocationOf(block).by === "new[]" || (isChar(element) && count > 0));
  return { offset, element, type: isArray ? arrayOf(element, count) : element };
}

/** `names` are of the library's functions between the program and the allocator. */
function makerThrough(names: string): Maker {
  if (names.includes("__shared_ptr_emplace")) return "shared";
  if (names === "" || /^.*\bmake_unique</.test(names)) return "program";
  return names.includes("std::") ? "container" : "library";
}
