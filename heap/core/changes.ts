import { blockCount } from "./block-table.js";
import type { BlockState } from "./recording.js";
import { snapshot } from "./snapshot.js";

/** The blocks that a recording or a trace shows, numbered from 1. */
export interface HeapView {
  /** It may grow as blocks are read. */
  count(): number;
  /** May give `before` itself, if nothing has changed. */
  snapshot(id: number, before: BlockState | undefined): BlockState;
}

/** For a language whose variables and values are all blocks of the tracked heap. */
const everyBlock: HeapView = { count: () => blockCount, snapshot };

const MAX_BLOCKS = 200;

/** Tells which blocks have changed since it was last asked. */
export class BlockChanges {
  readonly #latest = new Map<number, { state: BlockState; text: string }>();

  constructor(private readonly view: HeapView = everyBlock) {}

  get hasTooMany(): boolean {
    return this.view.count() > MAX_BLOCKS;
  }

  take(): BlockState[] {
    const changed: BlockState[] = [];
    for (let id = 1; id <= Math.min(this.view.count(), 2 * MAX_BLOCKS); id++) {
      const before = this.#latest.get(id);
      if (before?.state.state === "freed") continue;
      const state = this.view.snapshot(id, before?.state);
      const text = state === before?.state ? before.text : JSON.stringify(state);
      if (text === before?.text) continue;
      this.#latest.set(id, { state, text });
      changed.push(state);
    }
    return changed;
  }
}
