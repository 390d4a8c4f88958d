// Finds the ring of blocks that a loop was walking when the run was stopped.

import { blockAt } from "../../core/address-space.js";
import { bytesOf, isLive, startOf } from "../../core/block-table.js";
import { cycleFrom } from "../../core/cycle.js";
import type { Cycle } from "../../core/run.js";
import { WORD } from "../debug/types.js";
import { wordAt } from "./call-frames.js";

const KEPT_MOVES = 8;
/** A walk that has not moved for this many lines is over. */
const RECENT_LINES = 1000;
const MAX_NODE_BYTES = 4096;

export class Walks {
  /** The last few times that a pointer was moved from one block to another, newest last. */
  #moves: { from: number; to: number; line: number }[] = [];
  #lines = 0;

  beginLine(): void {
    this.#lines++;
  }

  noteMove(oldAddress: number, newAddress: number): void {
    const [from, to] = [blockAt(oldAddress), blockAt(newAddress)];
    if (from === 0 || to === 0) return;
    if (this.#moves.push({ from, to, line: this.#lines }) > KEPT_MOVES) this.#moves.shift();
  }

  cycle(): Cycle | undefined {
    for (const { from, to, line } of this.#moves.toReversed()) {
      if (this.#lines - line > RECENT_LINES || !isLive(from)) continue;
      const end = startOf(from) + Math.min(bytesOf(from), MAX_NODE_BYTES);
      for (let slot = startOf(from); slot + WORD <= end; slot += WORD) {
        const cycle = blockAt(wordAt(slot)) === to ? cycleFrom(slot) : undefined;
        if (cycle) return cycle;
      }
    }
    return undefined;
  }
}
