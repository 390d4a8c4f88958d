// Finds shallow copies: two objects of a class with a destructor, which have the same block in the same member.
import { blockAt } from "../../core/address-space.js";
import type { ShallowCopy } from "../../core/findings.js";
import { type Type, WORD } from "../debug/types.js";
import { tracer } from "../machine/call-stack.js";
import { addressOf, type CallFrame, type CallFrames, wordAt } from "./call-frames.js";
import type { Code } from "./code.js";

interface Write {
  time: number;
  stack: number;
  frame: CallFrame | undefined;
  /** The write that it replaced was to a member of an object that had been constructed. */
  isAssignment: boolean;
  isMember: boolean;
  /** The function that wrote over it. */
  endedIn?: CallFrame;
}

/** A release is put down to a method no further out than this. */
const MAX_FRAMES = 200;

export class Copies {
  /** By slot. */
  readonly #writes = new Map<number, Write>();
  /** By the member's name and value: the first object that was seen with it. */
  readonly #owners = new Map<string, { object: number; write: Write }>();
  /** By the address of either object. */
  readonly #sharing = new Map<number, ShallowCopy>();
  /** By block, for those that such an object released. */
  readonly #released = new Map<number, ShallowCopy>();
  #clock = 0;

  constructor(
    private readonly code: Code,
    private readonly frames: CallFrames,
  ) {}

  /** Call before the bytes are written. */
  write(address: number, size: number): void {
    if (this.code.destructible.size === 0 || size > 64 * WORD) return;
    const frame = this.frames.top;
    for (let slot = address; slot + WORD <= address + size; slot += WORD) {
      const earlier = this.#writes.get(slot);
      if (earlier) earlier.endedIn = frame;
      const isAssignment = earlier?.isMember ?? false;
      this.#writes.set(slot, { time: ++this.#clock, stack: tracer.here(), frame, isAssignment, isMember: false });
    }
  }

  /** Call as a function begins, and as it ends. */
  visit(frame: CallFrame, isEnding: boolean): void {
    const { object, type } = this.#selfOf(frame) ?? {};
    if (!object || type?.kind !== "struct" || (frame.position.owner.role === "constructor" && !isEnding)) return;
    for (const member of type.members) {
      const target = member.type.kind === "pointer" && member.type.form === "plain" && member.type.target();
      const write = this.#writes.get(object + member.offset);
      // Nodes may rightly point at the same node.
      if (target === false || target?.name === type.name || !write) continue;
      write.isMember = !(isEnding && frame.position.owner.role === "destructor");
      const value = wordAt(object + member.offset);
      if (blockAt(value) === 0) continue;
      const field = `${type.name}.${member.name}`;
      const owner = this.#owners.get(`${field} ${value}`);
      const [original, copy] = owner && owner.write.time < write.time ? [owner.write, write] : [write, owner?.write];
      // A move or a swap gives the pointer up in the method that hands it on.
      const isMoved = copy?.frame && original.endedIn === copy.frame && this.#selfOf(copy.frame) !== undefined;
      if (!owner || !copy || owner.object === object || isMoved)
        this.#owners.set(`${field} ${value}`, { object, write });
      else if (!this.#sharing.has(object)) {
        const found = { type: type.name, field, isAssignment: copy.isAssignment, stack: tracer.frames(copy.stack) };
        this.#sharing.set(object, found);
        if (!this.#sharing.has(owner.object)) this.#sharing.set(owner.object, found);
      }
    }
  }

  release(block: number): void {
    const copy = this.#running();
    if (copy && !this.#released.has(block)) this.#released.set(block, copy);
  }

  /** For an error in a block that was released. */
  behind(block: number): ShallowCopy | undefined {
    return this.#released.get(block) ?? this.#running();
  }

  #running(): ShallowCopy | undefined {
    if (this.#sharing.size === 0) return undefined;
    const objects = this.frames.all.slice(-MAX_FRAMES).map((frame) => this.#selfOf(frame)?.object ?? 0);
    return this.#sharing.get(objects.findLast((object) => this.#sharing.has(object)) ?? 0);
  }

  #selfOf(frame: CallFrame): { object: number; type: Type } | undefined {
    const [self] = frame.position.owner.variables;
    const type = self?.name === "this" && self.type.kind === "pointer" ? self.type.target() : undefined;
    return self && type && this.code.destructible.has(type.name)
      ? { object: wordAt(addressOf(self, frame)), type }
      : undefined;
  }
}
