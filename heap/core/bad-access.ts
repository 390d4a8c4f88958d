// The findings for a bad read, write or jump. The language checks its own accesses, and calls these when one fails.
import { describeAddress, nearestBlock } from "./describe.js";
import { Crash, reportError } from "./errors.js";

export type Direction = "read" | "write";

export interface AccessContext {
  /** The type and field, if the language knows them better than the block does: `Node.next`. */
  subject?: string;
  /** The library function that made the access. */
  inside?: string;
  /** The block that the pointer belongs to, if known. Otherwise the nearest is blamed. */
  block?: number;
}

export function reportBadAccess(
  direction: Direction,
  address: number,
  size: number,
  context: AccessContext = {},
): void {
  const describe = () => {
    const described = describeAddress(address, context.block || nearestBlock(address));
    return { ...described, subject: context.subject ?? described.subject };
  };
  const kind = direction === "read" ? "InvalidRead" : "InvalidWrite";
  reportError(kind, `Invalid ${direction} of size ${size}`, describe, context.inside);
}

/** A call through a pointer that holds no function. The program cannot go on after it. */
export function crashOnBadJump(address: number): never {
  reportBadJump(address);
  throw new Crash("SIGSEGV");
}

export function reportBadJump(address: number): void {
  reportError("InvalidJump", "Jump to the invalid address stated on the next line", () => ({
    cause: address === 0 ? "null-pointer" : "wild-pointer",
    details: describeAddress(address, nearestBlock(address)).details,
    subject: "function*",
  }));
}
