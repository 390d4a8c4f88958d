// The program's call stack, kept by the instrumented code: capturing JavaScript's own costs 5 µs at every allocation.
import type { Frame } from "../../../../heap/core/findings.js";
import { MAX_FRAMES, type Tracer } from "../../../../heap/core/tracer.js";
import { CALLS_SUPER, FILE_SHIFT, type GuestFile, type Site } from "../protocol.js";

export const MAX_DEPTH = 20_000;

export let depth = 0;
/** The running statement. A call under test is a frame of its own, whose site is minus its label's number. */
let site = 0;
const callerSites = new Int32Array(MAX_DEPTH + 2);
/** For each depth, the stack of the frames beneath it; 0 until someone asks. */
const beneath = new Int32Array(MAX_DEPTH + 2);
let files: GuestFile[] = [];
let labels: string[] = [];

/** Stacks are nodes in a tree of calls, four numbers each. The root is the empty stack. */
const PARENT = 0;
const SITE = 1;
const FIRST_CHILD = 2;
const SIBLING = 3;
const ROOT = 4;
let tree: number[] = [];

export function resetCallStack(programFiles: GuestFile[]): void {
  files = programFiles;
  depth = site = 0;
  beneath[0] = beneath[1] = ROOT;
  labels = [];
  tree = [0, 0, 0, 0, 0, 0, 0, 0];
}

export function moveTo(next: number): void {
  site = next;
}

export function pushFrame(first: number): void {
  callerSites[depth++] = site;
  if (depth > 1) beneath[depth] = 0;
  site = first;
}

export function popFrame(): void {
  site = callerSites[--depth] as number;
}

export function pushCall(label: string): void {
  pushFrame(-labels.push(label));
}

export function siteAt(level: number): number {
  return level === depth ? site : (callerSites[level] as number);
}

export function frameOf(id: number): Frame {
  const { function: name, line } = siteOf(id);
  return { function: name, file: fileOf(id).name, line };
}

export function isSubmitted(id: number): boolean {
  return id >= 0 && fileOf(id).submitted;
}

export function isInSubmittedCode(): boolean {
  for (let level = depth; level > 0; level--) if (isSubmitted(siteAt(level))) return true;
  return false;
}

export const callStackTracer: Tracer = {
  here(constructing) {
    let level = depth;
    let at = site;
    if (constructing) while (at > 0 && at & CALLS_SUPER && level > 1) at = callerSites[--level] as number;
    return level === 0 ? ROOT : child(beneath[level] || stackBeneath(level), at);
  },
  frames(stack) {
    const frames: Frame[] = [];
    for (let node = stack; node > ROOT && frames.length < MAX_FRAMES; node = read(node, PARENT)) {
      if (read(node, SITE) >= 0) frames.push(frameOf(read(node, SITE)));
      // The function given to underTest has already named the driver's line.
      else if (frames.length > 0) node = read(node, PARENT);
    }
    return frames;
  },
  call(stack) {
    let node = stack;
    while (node > ROOT && read(node, SITE) >= 0) node = read(node, PARENT);
    return node > ROOT ? labels[-read(node, SITE) - 1] : undefined;
  },
};

function stackBeneath(level: number): number {
  let known = level;
  while (beneath[known] === 0) known--;
  for (; known < level; known++) beneath[known + 1] = child(beneath[known] as number, callerSites[known] as number);
  return beneath[level] as number;
}

function child(parent: number, id: number): number {
  // A label is used once, so there is no point in looking it up or in making it findable.
  if (id < 0) return tree.push(parent, id, 0, 0) - 4;
  const first = tree[parent + FIRST_CHILD] as number;
  for (let node = first; node !== 0; node = tree[node + SIBLING] as number) if (tree[node + SITE] === id) return node;
  const node = tree.push(parent, id, 0, first) - 4;
  tree[parent + FIRST_CHILD] = node;
  return node;
}

function read(node: number, part: number): number {
  return tree[node + part] as number;
}

function fileOf(id: number): GuestFile {
  return files[Math.floor(id / 2 ** FILE_SHIFT)] as GuestFile;
}

function siteOf(id: number): Site {
  return fileOf(id).sites[(id % 2 ** FILE_SHIFT) >> 1] as Site;
}
