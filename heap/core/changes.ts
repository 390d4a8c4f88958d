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

/** More than this many at once make no picture. */
const MAX_LIVE = 500;

/** Tells which blocks have changed since it was last asked. */
export class BlockChanges {
  /** Those that have not been freed, in rising order. */
  readonly #latest = new Map<number, BlockState | undefined>();
  #seen = 0;
  /** How many cells have been read so far. */
  cellsRead = 0;

  constructor(
    private readonly view: HeapView = everyBlock,
    private readonly maxBlocks = 200,
  ) {}

  get hasTooMany(): boolean {
    return this.view.count() > this.maxBlocks || this.#latest.size > MAX_LIVE;
  }

  take(): BlockState[] {
    const changed: BlockState[] = [];
    const noteNewBlocks = (): void => {
      while (this.#seen < Math.min(this.view.count(), 2 * this.maxBlocks)) this.#latest.set(++this.#seen, undefined);
    };
    noteNewBlocks();
    for (const [id, before] of this.#latest) {
      const state = this.view.snapshot(id, before);
      if (state === before) continue;
      noteNewBlocks();
      this.cellsRead += state.cells.length;
      if (isSame(state, before)) continue;
      if (state.state === "freed") this.#latest.delete(id);
      else this.#latest.set(id, state);
      changed.push(state);
    }
    return changed;
  }
}

/** For plain data of one shape. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a))
    return a.length === (b as unknown[]).length && a.every((item, at) => isSame(item, (b as unknown[])[at]));
  for (const key in a) if (!isSame(a[key as keyof object], b[key as keyof object])) return false;
  return true;
}
