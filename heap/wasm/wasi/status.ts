// What `stat` tells of a file.
import { writeNumbers } from "./buffers.js";
import { START, timeOfDay } from "./clock.js";
import { File } from "./file.js";
import type { Node } from "./files.js";
import { host } from "./host.js";

export interface Status {
  inode: number;
  permissions: number;
  links: number;
  /** In nanoseconds. */
  accessed: bigint;
  modified: bigint;
}

export const [DEVICE, FOLDER, FILE, SYMBOLIC_LINK] = [2, 3, 4, 7];
const [ACCESSED, ACCESSED_NOW, MODIFIED, MODIFIED_NOW] = [1, 2, 4, 8];

/** A file in memory keeps its status when it is renamed. Anything else is known by its path. */
const known = new Map<File | string, Status>();

export function resetStatus(): void {
  known.clear();
}

export function statusOf(path: string, node: Node): Status {
  const key = node instanceof File && !host ? node : path;
  const permissions = { [DEVICE]: 0o666, [FOLDER]: 0o755, [FILE]: 0o644 }[typeOf(node)] ?? 0o777;
  const status = known.get(key) ?? {
    ...{ inode: known.size + 2, permissions, links: node === "folder" ? 2 : 1 },
    ...{ accessed: START, modified: START },
  };
  known.set(key, status);
  return status;
}

/** As WASI lays it out. The permissions, which WASI lacks, are in the padding after the type: see library/files.c. */
export function writeStatus(address: number, path: string, node: Node): void {
  const { inode, permissions, links, accessed, modified } = statusOf(path, node);
  const size = node instanceof File ? node.size : typeof node === "object" ? node.target.length : 0;
  writeNumbers(address, 8, 1, inode, typeOf(node) + (permissions << 16), links, size, accessed, modified, modified);
}

export function setTimes(status: Status, accessed: bigint, modified: bigint, which: number): void {
  if (which & (ACCESSED | ACCESSED_NOW)) status.accessed = which & ACCESSED ? accessed : timeOfDay();
  if (which & (MODIFIED | MODIFIED_NOW)) status.modified = which & MODIFIED ? modified : timeOfDay();
}

/** A stream is a file, as it is under the native checkers, and so is buffered as one. */
export function typeOf(node: Node): number {
  if (typeof node === "object") return node instanceof File ? FILE : SYMBOLIC_LINK;
  return node === "folder" ? FOLDER : node === "null" || node === "random" ? DEVICE : FILE;
}
