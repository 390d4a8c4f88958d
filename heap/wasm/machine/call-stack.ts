// Where the program is. Each running function has a record, out of the program's reach, that holds its site.
import type { Frame } from "../../core/findings.js";
import type { Tracer } from "../../core/tracer.js";
import { SITE_HAS_FRAME, SITE_IN_PROGRAM } from "../instrument/hooks.js";
import { CALL_STACK, RECORD_BYTES } from "../instrument/layout.js";
import { currentCall, labelOf } from "./calls.js";
import { controlWords } from "./memory.js";
import { frameAt } from "./symbols.js";

/** A kept stack has at most this many frames of the library above the program's own, and this many in all. */
const LIBRARY_FRAMES = 6;
const KEPT_FRAMES = 16;
/** Recursion can make millions of different stacks. Once they fill this many words, new ones are kept shorter. */
const MANY_WORDS = 1 << 22;
const FEW_OWN_FRAMES = 2;
const MAX_SEARCH = 256;
const WELL_INSIDE = 600;

/** The address of the innermost record. */
let top = CALL_STACK;

/** For a hook, which is told the site. */
export function enterAt(frame: number, site: number): void {
  top = frame;
  controlWords[frame >> 2] = site;
}

/** For an import, which is given a record of its own. `hidden` leaves out the runtime's functions that lead to it. */
export function enterFrom(frame: number, hidden = 0): void {
  top = frame - RECORD_BYTES * (1 + hidden);
}

/** For when the engine's own stack ran out, which tells no hook. Goes to a record that lies well inside the recursion. */
export function enterRecursion(): void {
  let written = 0;
  while (written < 2 * WELL_INSIDE && controlWords[(CALL_STACK + written * RECORD_BYTES) >> 2] !== 0) written++;
  top = CALL_STACK + (written >> 1) * RECORD_BYTES;
}

/** For a system call that calls into the program. The function takes the record of the import. */
export function callBack(exported: (frame: number) => void): void {
  const before = top;
  exported(top + 2 * RECORD_BYTES);
  top = before;
}

export function depth(): number {
  return (top - CALL_STACK) / RECORD_BYTES + 1;
}

/** Counts outwards from 0. */
export function siteAt(level: number): number {
  return controlWords[(top - level * RECORD_BYTES) >> 2] as number;
}

/** The site of the running function whose frame holds this address on the stack; 0 if it is not found nearby. */
export function siteHolding(address: number): number {
  let found = 0;
  for (let level = 0; level < depth(); level++) {
    if (level === MAX_SEARCH) return 0;
    if (!(siteAt(level) & SITE_HAS_FRAME)) continue;
    if ((controlWords[((top - level * RECORD_BYTES) >> 2) + 1] as number) > address) break;
    found = siteAt(level);
  }
  return found;
}

/** The innermost frames, in full. */
export function currentFrames(most: number): Frame[] {
  return framesOf(Array.from({ length: Math.min(most, depth()) }, (_, level) => siteAt(level)));
}

// Each distinct stack is kept once, as: the next with its hash, its call under test, its length, and its sites.
// Its number is its place in `kept`.
const HEADER = 3;
let kept = new Int32Array(1 << 12);
let keptEnd = 1;
const byHash = new Map<number, number>();

export function resetStacks(): void {
  keptEnd = 1;
  byHash.clear();
  top = CALL_STACK - RECORD_BYTES;
}

export function sitesOf(stack: number): Int32Array {
  return kept.subarray(stack + HEADER, stack + HEADER + (kept[stack + 2] as number));
}

export const tracer: Tracer = {
  here,
  frames: (stack) => framesOf([...sitesOf(stack)]),
  call: (stack) => labelOf(kept[stack + 1] as number),
};

function here(): number {
  if (keptEnd + HEADER + KEPT_FRAMES > kept.length) {
    const old = kept;
    kept = new Int32Array(2 * old.length);
    kept.set(old);
  }
  const first = keptEnd + HEADER;
  let length = 0;
  let hash = currentCall;
  let ownFrames = 0;
  const mostOwn = keptEnd > MANY_WORDS ? FEW_OWN_FRAMES : KEPT_FRAMES;
  const last = Math.max(CALL_STACK, top - MAX_SEARCH * RECORD_BYTES);
  for (let record = top; record >= last && length < KEPT_FRAMES && ownFrames < mostOwn; record -= RECORD_BYTES) {
    const site = controlWords[record >> 2] as number;
    if (site & SITE_IN_PROGRAM) ownFrames++;
    else if (ownFrames === 0 && length === LIBRARY_FRAMES) continue;
    kept[first + length++] = site;
    hash = (Math.imul(hash, 0x9e3779b1) + site) & 0x3fffffff;
  }
  kept[keptEnd + 1] = currentCall;
  kept[keptEnd + 2] = length;
  const newest = byHash.get(hash) ?? 0;
  for (let stack = newest; stack !== 0; stack = kept[stack] as number) {
    let same = 1;
    while (same < HEADER + length && kept[stack + same] === kept[keptEnd + same]) same++;
    if (same === HEADER + length) return stack;
  }
  kept[keptEnd] = newest;
  byHash.set(hash, keptEnd);
  keptEnd = first + length;
  return first - HEADER;
}

/** What lies below the program's outermost frame only starts it, and the runtime's helpers are no part of it. */
function framesOf(sites: number[]): Frame[] {
  const outermost = sites.findLastIndex((site) => site & SITE_IN_PROGRAM);
  const frames = (outermost < 0 ? sites : sites.slice(0, outermost + 1)).map(frameAt);
  return frames.filter((frame) => frame.file !== null || !/^(__asan_|__wrap_|hg_)/.test(frame.function));
}
