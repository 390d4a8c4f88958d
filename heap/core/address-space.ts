// Hands out addresses that were never used before, and finds the block that an address belongs to.
import { sizes, starts } from "./block-table.js";
import { GROWTH, nextCapacity } from "./growth.js";
import { memory } from "./host.js";

/** Blocks start on multiples of 16 bytes, as malloc's do. Each such 16 bytes is a granule. */
export const MIN_ALIGNMENT = 16;
const GRANULE_BITS = 4;
const LAST_ADDRESS = 0x7fffffff;
const INITIAL_GRANULES = 1 << 11;

let heapStart = 0;
let heapEnd = 0;
/** For each granule, the block whose bytes or trailing gap it holds; 0 for none. */
let owners: Int32Array = new Int32Array(INITIAL_GRANULES);

export function resetAddressSpace(): void {
  if (owners.length > INITIAL_GRANULES * GROWTH) owners = new Int32Array(INITIAL_GRANULES);
  else owners.fill(0, 0, (heapEnd - heapStart) >> GRANULE_BITS);
  heapStart = heapEnd = memory.heapStart;
}

/** Gives `size` bytes at the end of the heap to `block`, and returns their address; 0 when memory is full. */
export function extendHeap(size: number, alignment: number, block: number): number {
  const address = alignment > MIN_ALIGNMENT ? Math.ceil(heapEnd / alignment) * alignment : heapEnd;
  if (address + size > LAST_ADDRESS || !memory.growTo(address + size)) return 0;
  heapEnd = address + size;
  const end = (heapEnd - heapStart) >> GRANULE_BITS;
  if (end > owners.length) growOwners(end);
  for (let granule = (address - heapStart) >> GRANULE_BITS; granule < end; granule++) owners[granule] = block;
  return address;
}

/** The block that holds this address or ends shortly before it; 0 for none. */
export function blockNear(address: number): number {
  return address >= heapStart && address < heapEnd ? (owners[(address - heapStart) >> GRANULE_BITS] as number) : 0;
}

/** The block, live or freed, that this address points into; 0 for none. */
export function blockAt(address: number): number {
  const block = blockNear(address);
  const offset = address - (starts[block] as number);
  return offset === 0 || offset < (sizes[block] as number) ? block : 0;
}

function growOwners(needed: number): void {
  const old = owners;
  owners = new Int32Array(nextCapacity(old.length, needed, 1 << 24));
  owners.set(old);
}
