// Names the type and field that a finding is about: `Node.next`.

import { blockNear } from "../../core/address-space.js";
import { bytesOf, startOf } from "../../core/block-table.js";
import type { Finding } from "../../core/findings.js";
import { partsAt } from "../debug/types.js";
import { COPIED } from "../instrument/layout.js";
import { shadowBytes } from "../machine/memory.js";
import { shadow } from "../machine/shadow.js";
import type { BlockTypes } from "./block-types.js";
import type { CallFrames } from "./call-frames.js";
import type { Code } from "./code.js";
import type { Copies } from "./copies.js";

const NEAR_BYTES = 16;

export class Subjects {
  /** By address: where the unset value that lies there was copied from. */
  readonly #copiedFrom = new Map<number, string | undefined>();
  #lastUnset: string | undefined;
  #lastAccess = 0;

  constructor(
    private readonly code: Code,
    private readonly frames: CallFrames,
    private readonly types: BlockTypes,
    private readonly copies: Copies,
  ) {}

  /** `block` is the one that the address is in or near, or 0. */
  at(address: number, block: number): string | undefined {
    if (block === 0) {
      const placed = this.frames.variableAt(address);
      return placed && (partsAt(placed.variable.type, address - placed.address).at(-1)?.field ?? placed.variable.name);
    }
    const contents = this.types.contentsOf(block);
    if (!contents) return undefined;
    const offset = address - startOf(block);
    const isPastArray = contents.type.kind === "array" && offset >= bytesOf(block);
    return (!isPastArray && partsAt(contents.type, offset - contents.offset).at(-1)?.field) || contents.type.name;
  }

  /** Call before each access that is not plainly valid, and `afterLoad` once a load's own findings are made. */
  beforeAccess(address: number): void {
    this.#lastAccess = address;
  }

  afterLoad(address: number, size: number): void {
    if (shadow.addressableBytes(address, size) < size || shadow.isSet(address, size)) return;
    const isCopy = shadowBytes[address] === COPIED && this.#copiedFrom.has(address);
    this.#lastUnset = isCopy ? this.#copiedFrom.get(address) : this.at(address, blockNear(address));
  }

  afterStore(address: number): void {
    if (shadowBytes[address] === COPIED) this.#copiedFrom.set(address, this.#lastUnset);
  }

  /** Adds what the block alone could not tell. */
  complete(finding: Finding): void {
    const subject = finding.subject ?? this.#subjectOf(finding);
    if (subject) finding.subject = subject;
    const isGone = finding.cause === "use-after-free" || finding.cause === "double-free";
    const copy = isGone && this.copies.behind(blockNear(this.#lastAccess));
    if (copy) finding.copy = copy;
  }

  #subjectOf(finding: Finding): string | undefined {
    const { kind, cause } = finding;
    if (cause === "uninitialised") return this.#lastUnset;
    if (cause === "wrong-delete-type") return this.types.contentsOf(blockNear(this.#lastAccess))?.type.name;
    if (kind !== "InvalidRead" && kind !== "InvalidWrite") return undefined;
    if (cause === "null-pointer") return this.#fieldThroughNull(finding);
    return cause === "out-of-bounds" ? this.#arrayOverrun() : undefined;
  }

  /** The local or global array that the last access just missed. */
  #arrayOverrun(): string | undefined {
    for (let distance = 1; distance <= NEAR_BYTES; distance++) {
      const placed =
        this.frames.variableAt(this.#lastAccess - distance) ?? this.frames.variableAt(this.#lastAccess + distance);
      if (placed) return placed.variable.type.kind === "array" ? placed.variable.type.name : undefined;
    }
    return undefined;
  }

  /** Through null, the address is the field's offset. The line says which fields it can be. */
  #fieldThroughNull({ stack: [frame] }: Finding): string | undefined {
    const line = this.code.textAt(frame);
    const variables = this.frames.top?.position.owner.variables ?? [];
    const pointedAt = variables.map(({ type }) => type.kind === "pointer" && type.target()?.name);
    const isThroughThis = variables.some(({ name }) => name === "this");
    for (const pattern of [/(?:->|\)\.)\s*(\w+)/g, ...(isThroughThis ? [/(\w+)/g] : [])]) {
      const owners = new Map<string, string>();
      for (const [, name = ""] of line.matchAll(pattern))
        for (const type of this.code.info.types.withMember(name))
          if (type.members.some((member) => member.name === name && member.offset === this.#lastAccess))
            owners.set(`${type.name}.${name}`, type.name);
      const fields = [...owners.keys()].filter((field) => owners.size === 1 || pointedAt.includes(owners.get(field)));
      if (owners.size > 0) return fields.length === 1 ? fields[0] : undefined;
    }
    return undefined;
  }
}
