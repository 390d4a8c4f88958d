// Which line lost each block. Every pointer that goes away is seen, and for each block the last is kept,
// and the most telling: a node that is unlinked is often held by a variable for a few lines more.
import { blockAt } from "../../core/address-space.js";
import { blockCount, bytesOf, isLive, isOnHeap, startOf } from "../../core/block-table.js";
import type { PointerLoss } from "../../core/findings.js";
import { memory } from "../../core/host.js";
import { noteLoss } from "../../core/pointer-losses.js";
import { DEFINITELY_LOST, INDIRECTLY_LOST, pointersIn, visitFrom } from "../../core/reachability.js";
import type { Variable } from "../debug/debug-info.js";
import { partsAt, WORD } from "../debug/types.js";
import { tracer } from "../machine/call-stack.js";
import type { BlockTypes } from "./block-types.js";
import { addressOf, type CallFrame, type CallFrames, isOnStack, type PlacedVariable, stackOf } from "./call-frames.js";

interface Loss {
  how: PointerLoss["how"];
  slot: number;
  /** The variable that the slot was in, if it was not on the heap. */
  placed?: PlacedVariable;
  /** What the running function calls the slot, if that is a variable of its caller's. */
  alias?: string;
  /** It was a function's own pointer variable, and not a link of the structure. */
  isLocal: boolean;
  isAtExit: boolean;
  /** The function that was running. */
  frame: CallFrame | undefined;
  stack: number;
  time: number;
  /** How many of the student's statements had begun. */
  statement: number;
}

/** An exception seldom passes through more. */
const FRAMES_SAVED = 64;

export class Losses {
  /** By block: the base class through which it was deleted, whose destructor was not virtual. */
  readonly deletedAs: Map<number, string> = new Map();
  /** By block. */
  readonly #kept = new Map<number, Loss>();
  readonly #last = new Map<number, Loss>();
  /** The blocks that something other than a local variable has pointed at. */
  readonly #linked = new Set<number>();
  /** By block: the last time that a function of the student's returned with a parameter still pointing at it. */
  readonly #returnedPast = new Map<number, Loss>();
  /** By slot outside the heap: when it was last written, which is negative if no code of the student's was running. */
  readonly #writtenAt = new Map<number, number>();
  /** Slots that still hold an address, but whose loss has been noted. */
  readonly #ended = new Set<number>();
  /** What the pointer variables held at the last `throw`, which may destroy their frames before we hear of it. */
  #atThrow = new Map<number, number>();
  /** When the student's innermost function last began a line. */
  #lineBegan = 0;
  #clock = 0;
  #isLeaving = false;
  /** How many of the running functions are the student's. */
  #studentDepth = 0;
  /** When the lab's code last called the student's. */
  #studentEntered = 0;

  constructor(
    private readonly frames: CallFrames,
    private readonly types: BlockTypes,
  ) {}

  enterStudentCode(): void {
    if (this.#studentDepth++ === 0) this.#studentEntered = ++this.#clock;
  }

  leaveStudentCode(): void {
    this.#studentDepth--;
  }

  beginLine(): void {
    this.#lineBegan = ++this.#clock;
  }

  /** Call before these bytes are written. */
  overwrite(address: number, size: number): void {
    for (let slot = address - (address % WORD); slot < address + size; slot += WORD) {
      if (!this.#ended.delete(slot)) this.#lose(slot, "overwritten", tracer.here);
      if (size <= 2 * WORD && blockAt(slot) === 0)
        this.#writtenAt.set(slot, this.#studentDepth > 0 ? ++this.#clock : -++this.#clock);
    }
  }

  /** The pointers in these bytes are given up, by a `free`, a destructor or the end of a scope. */
  release(address: number, size: number, stack: () => number): void {
    const how = isOnStack(address) ? "out-of-scope" : "holder-freed";
    for (let slot = address; slot + WORD <= address + size; slot += WORD)
      if (!this.#ended.has(slot) && this.#lose(slot, how, stack)) this.#ended.add(slot);
  }

  /** A container has given up these elements, though it keeps their memory. */
  drop(address: number, size: number, frame: CallFrame): void {
    for (let slot = address; slot + WORD <= address + size; slot += WORD)
      if (this.#lose(slot, "overwritten", () => stackOf(frame))) this.#ended.add(slot);
  }

  beforeThrow(): void {
    const slots = this.frames.all
      .slice(-FRAMES_SAVED)
      .flatMap((frame) => frame.position.variables.map((variable) => addressOf(variable, frame)));
    this.#atThrow = new Map(slots.map((slot) => [slot, memory.storedPointer(slot)]));
  }

  /** With `isLeaving`, its function is returning. */
  endScope(variable: Variable, frame: CallFrame, isUnwound: boolean, isLeaving: boolean): void {
    this.#isLeaving = isLeaving;
    // What is returned by value lives on in the caller.
    const { type, isIndirect } = variable;
    if (type.kind === "scalar" || isIndirect || (type.kind === "pointer" && type.form === "reference")) return;
    const slot = addressOf(variable, frame);
    if (!isUnwound) this.release(slot, type.size, () => stackOf(frame));
    else if (type.kind === "pointer")
      this.#lose(slot, "out-of-scope", () => stackOf(frame), this.#atThrow.get(slot) ?? 0);
  }

  /** Tells the heap's core where each lost block went. `classes` are those of the leak check. Gives the statement of the first loss. */
  report(classes: Uint8Array): number | undefined {
    let first: number | undefined;
    for (let head = 1; head <= blockCount; head++) {
      if (classes[head] !== DEFINITELY_LOST || !isLive(head) || !isOnHeap(head)) continue;
      const group = new Set([head]);
      visitFrom(head, (block) => classes[block] === INDIRECTLY_LOST && !group.has(block) && !!group.add(block));
      // In a ring or a doubly linked list, the last pointer from outside may have led to any of the blocks.
      const ways = leadingTo(head, group).filter((block) => this.#kept.has(block));
      const [block] = ways.sort((a, b) => (this.#last.get(b)?.time ?? 0) - (this.#last.get(a)?.time ?? 0));
      if (block === undefined) continue;
      const isRing = ways.length > 1 || pointersIn(startOf(head), bytesOf(head)).includes(startOf(head));
      const [loss, last] = [this.#kept.get(block) as Loss, this.#last.get(block) as Loss];
      noteLoss(head, {
        how: loss.how,
        holder: this.#holderOf(loss),
        deletedAs: loss.how === "holder-freed" ? this.deletedAs.get(blockAt(loss.slot)) : undefined,
        stack: loss.stack,
        ...(last.time > loss.time && { outlivedBy: { holder: this.#holderOf(last), stack: last.stack } }),
        ...(!isRing && !this.#linked.has(block) && { wasNeverLinked: true }),
        ...(loss.isAtExit && { isAtExit: true }),
      });
      first = Math.min(first ?? Infinity, loss.statement);
    }
    return first;
  }

  /** False if the slot points at no live block. */
  #lose(slot: number, how: Loss["how"], stack: () => number, address = memory.storedPointer(slot)): boolean {
    const block = blockAt(address);
    if (block === 0 || !isLive(block)) return false;
    const placed = blockAt(slot) === 0 ? this.frames.variableAt(slot) : undefined;
    if (!placed && isOnStack(slot)) return false;
    const frame = this.frames.top;
    const isLocal = placed?.variable.type.kind === "pointer" && placed.frame === frame;
    const loss = {
      how,
      slot,
      placed,
      alias: placed && frame && placed.frame !== frame ? aliasOf(slot, frame) : undefined,
      isLocal,
      frame,
      isAtExit: how === "out-of-scope" && this.frames.all.length === 1 && this.#isLeaving,
      stack: 0,
      time: ++this.#clock,
      statement: this.frames.statements,
    };
    if (placed?.variable.name === "this") return true;
    const earlier = this.#kept.get(block);
    // A lab's driver keeps pointers in order to check the student's work, long after the block has left the structure.
    const isBookkeeping = this.#studentDepth === 0 && placed && (this.#writtenAt.get(slot) ?? 0) <= 0;
    if (isBookkeeping && earlier?.frame?.position.owner.isStudents) return true;
    loss.stack = stack();
    this.#last.set(block, loss);
    if (!isLocal) this.#linked.add(block);
    const returned = this.#returnedPast.get(block);
    // In `root->left = remove(root->left)`, it is the callee that let go of the node.
    if (
      how === "overwritten" &&
      returned &&
      returned.time > this.#lineBegan &&
      this.types.contentsOf(block)?.type.kind === "struct"
    )
      this.#kept.set(block, { ...returned, isLocal: false, frame, time: loss.time - 0.5, statement: loss.statement });
    else if (!earlier || !this.#isCursor(loss, earlier)) this.#kept.set(block, loss);
    // A function of one statement only looks something up.
    if (
      how === "out-of-scope" &&
      isLocal &&
      placed?.variable.line === 0 &&
      frame?.position.owner.isStudents &&
      frame.statementsRun > 1
    )
      this.#returnedPast.set(block, loss);
    return true;
  }

  /** Whether a variable that ends only happened to point at a block, which `earlier` had taken out of its structure. */
  #isCursor({ isLocal, isAtExit, how, slot, frame, placed }: Loss, earlier: Loss): boolean {
    if (!isLocal || how !== "out-of-scope" || earlier.isLocal || earlier.time < this.#studentEntered) return false;
    // One that was given the block afterwards, as by a callee that hands it back, has the job of freeing it.
    if ((this.#writtenAt.get(slot) ?? 0) > earlier.time) return false;
    if (isAtExit && earlier.how === "holder-freed") return false;
    const isParameter = placed?.variable.line === 0;
    return frame === earlier.frame || isParameter || (frame?.serial ?? 0) > (earlier.frame?.serial ?? 0);
  }

  #holderOf({ slot, placed, alias }: Loss): string | null {
    if (alias) return alias;
    if (placed) return partsAt(placed.variable.type, slot - placed.address).at(-1)?.field ?? placed.variable.name;
    const block = blockAt(slot);
    const contents = this.types.contentsOf(block);
    if (!contents) return null;
    return partsAt(contents.type, slot - startOf(block) - contents.offset).at(-1)?.field ?? contents.type.name;
  }
}

/** The blocks of a lost group from which its head can be reached, the head among them. */
function leadingTo(head: number, group: Set<number>): number[] {
  const holders = new Map<number, number[]>();
  for (const block of group)
    for (const target of pointersIn(startOf(block), bytesOf(block)).map(blockAt))
      holders.get(target)?.push(block) ?? holders.set(target, [block]);
  const found = new Set([head]);
  for (const block of found) for (const holder of holders.get(block) ?? []) found.add(holder);
  return [...found];
}

/** `head` for a parameter `Node*& head`, and `*head` for `Node** head`. */
function aliasOf(slot: number, frame: CallFrame): string | undefined {
  for (const variable of frame.position.variables) {
    const { name, type } = variable;
    const isAlias =
      type.kind === "pointer" &&
      type.target()?.kind === "pointer" &&
      memory.storedPointer(addressOf(variable, frame)) === slot;
    if (isAlias) return type.form === "reference" ? name : `*${name}`;
  }
  return undefined;
}
