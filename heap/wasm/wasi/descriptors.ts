// The system calls on open files. Their names and layouts are those of WASI preview 1.
import { concat, fromUtf8 } from "../../support/bytes.js";
import * as posix from "../../support/posix.js";
import { readBytes, readVectors, writeBytes, writeNumbers } from "./buffers.js";
import { randomBytes, timeOfDay } from "./clock.js";
import { fail } from "./errno.js";
import { File } from "./file.js";
import { find, type Node, namesIn, WORKING_FOLDER } from "./files.js";
import { host } from "./host.js";
import { DEVICE, resetStatus, setTimes, statusOf, typeOf, writeStatus } from "./status.js";
import { print } from "./streams.js";

export interface Descriptor {
  path: string;
  node: Node;
  position: number;
  flags: number;
  rights: bigint;
}

const APPEND = 1;
const [MAY_READ, MAY_SEEK, MAY_WRITE, ALL_RIGHTS] = [2n, 36n, 64n, 2n ** 30n - 1n];
/** What library/files.c passes for the current folder. */
const CURRENT_FOLDER = 2 ** 31 - 1;
const MAX_OPEN = 1024;
const MOST_RANDOM_BYTES = 1 << 16;

let table: (Descriptor | undefined)[] = [];
export let currentFolder: Descriptor;

/** A read has met the end of standard input. */
export let inputEnded = false;

export function resetDescriptors(): void {
  inputEnded = false;
  resetStatus();
  table = ["/dev/stdin", "/dev/stdout", "/dev/stderr"].map((path) => descriptorOf(path, find(path) as Node));
  enterFolder(host ? "/" : WORKING_FOLDER);
}

export function enterFolder(path: string): void {
  currentFolder = descriptorOf(path, "folder");
}

function descriptorOf(path: string, node: Node): Descriptor {
  return { path, node, position: 0, flags: 0, rights: ALL_RIGHTS };
}

export function opened(number: number): Descriptor {
  return number === CURRENT_FOLDER ? currentFolder : (table[number] ?? fail("badDescriptor"));
}

/** Gives the lowest number that is free. */
export function addDescriptor(descriptor: Descriptor): number {
  const free = [...table].indexOf(undefined);
  const number = free < 0 ? table.length : free;
  if (number === MAX_OPEN) fail("tooManyOpen");
  table[number] = descriptor;
  return number;
}

/** A file stays open while another number shares its descriptor. */
function replace(number: number, by: Descriptor | undefined): void {
  const old = table[number];
  table[number] = by;
  if (old?.node instanceof File && !table.includes(old)) old.node.close();
}

export const descriptorCalls = {
  fd_read(number: number, vectors: number, count: number, result: number): void {
    const descriptor = opened(number);
    const bytes = read(descriptor, vectors, count, descriptor.position, result);
    descriptor.position += bytes;
    inputEnded ||= bytes === 0 && descriptor.path === "/dev/stdin";
  },
  fd_pread(number: number, vectors: number, count: number, position: bigint, result: number): void {
    read(opened(number), vectors, count, offsetOf(position), result);
  },
  fd_write(number: number, vectors: number, count: number, result: number): void {
    const descriptor = opened(number);
    if (descriptor.flags & APPEND && descriptor.node instanceof File) descriptor.position = descriptor.node.size;
    descriptor.position += write(descriptor, vectors, count, descriptor.position, result);
  },
  fd_pwrite(number: number, vectors: number, count: number, position: bigint, result: number): void {
    write(opened(number), vectors, count, offsetOf(position), result);
  },
  fd_seek(number: number, offset: bigint, whence: number, result: number): void {
    const descriptor = opened(number);
    const { position, node } = descriptor;
    const from = [0, position, node instanceof File ? node.size : 0][whence] ?? fail("invalid");
    descriptor.position = offsetOf(BigInt(from) + offset);
    writeNumbers(result, 8, descriptor.position);
  },
  fd_tell: (number: number, result: number): void => writeNumbers(result, 8, opened(number).position),
  fd_close(number: number): void {
    opened(number);
    replace(number, undefined);
  },
  fd_renumber(from: number, to: number): void {
    opened(to);
    replace(to, opened(from));
    if (from !== to) table[from] = undefined;
  },
  // WASI lacks these two.
  fd_dup: (from: number, result: number): void => writeNumbers(result, 4, addDescriptor(opened(from))),
  fd_dup2: (from: number, to: number): void => replace(to < MAX_OPEN ? to : fail("badDescriptor"), opened(from)),
  fd_advise: (number: number): void => void opened(number),
  fd_allocate(number: number, offset: bigint, length: bigint): void {
    const { node, rights } = opened(number);
    if (!(node instanceof File && rights & MAY_WRITE)) fail("badDescriptor");
    node.resize(Math.max(node.size, offsetOf(offset + length)));
  },
  fd_filestat_set_times(number: number, accessed: bigint, modified: bigint, which: number): void {
    const { path, node } = opened(number);
    setTimes(statusOf(path, node), accessed, modified, which);
  },
  fd_sync: (number: number): void => void opened(number),
  fd_datasync: (number: number): void => void opened(number),
  fd_fdstat_get(number: number, result: number): void {
    const { node, flags, rights } = opened(number);
    // The C library takes a device that cannot seek for a terminal.
    const [type, own] = node instanceof File && node.isTerminal ? [DEVICE, rights & ~MAY_SEEK] : [typeOf(node), rights];
    writeNumbers(result, 8, type + (flags << 16), own, ALL_RIGHTS);
  },
  fd_fdstat_set_flags(number: number, flags: number): void {
    opened(number).flags = flags & 0x1f;
  },
  fd_filestat_get: (number: number, result: number): void =>
    writeStatus(result, opened(number).path, opened(number).node),
  fd_filestat_set_size(number: number, size: bigint): void {
    const { node, rights } = opened(number);
    if (!(node instanceof File && rights & MAY_WRITE)) fail("invalid");
    node.resize(offsetOf(size));
  },
  /** No folder is opened ahead, so the first file is number 3. */
  fd_prestat_get: (): void => fail("badDescriptor"),
  fd_readdir(number: number, address: number, size: number, first: bigint, result: number): void {
    const { path: folder, node } = opened(number);
    if (node !== "folder") fail("notFolder");
    const entries = [".", "..", ...namesIn(folder)].map((name, index) => {
      const path = posix.join(folder, name);
      const entry = find(path) as Node;
      return concat([
        new Uint8Array(
          Uint32Array.of(index + 1, 0, statusOf(path, entry).inode, 0, fromUtf8(name).length, typeOf(entry)).buffer,
        ),
        fromUtf8(name),
      ]);
    });
    const listing = concat(entries.slice(offsetOf(first))).subarray(0, size);
    writeBytes(address, listing);
    writeNumbers(result, 4, listing.length);
  },
};

function read({ node, rights }: Descriptor, vectors: number, count: number, position: number, result: number): number {
  if (node === "folder" || !(rights & MAY_READ)) fail(node === "folder" ? "isFolder" : "badDescriptor");
  let total = 0;
  for (const [address, size] of readVectors(vectors, count)) {
    const random = node === "random" ? Math.min(size, MOST_RANDOM_BYTES) : 0;
    const content = node instanceof File ? node.read(position + total, size) : randomBytes(random);
    writeBytes(address, content, "read(buf)");
    total += content.length;
    if (content.length < size) break;
  }
  writeNumbers(result, 4, total);
  return total;
}

function write(
  { path, node, rights }: Descriptor,
  vectors: number,
  count: number,
  position: number,
  result: number,
): number {
  if (node === "folder" || !(rights & MAY_WRITE)) fail("badDescriptor");
  let total = 0;
  for (const [address, size] of readVectors(vectors, count)) {
    const content = readBytes(address, size, "write(buf)", node instanceof File);
    if (node instanceof File) node.write(position + total, content);
    else if (node === "stdout" || node === "stderr") print(node, content);
    total += size;
  }
  if (node instanceof File) statusOf(path, node).modified = timeOfDay();
  writeNumbers(result, 4, total);
  return total;
}

function offsetOf(position: bigint): number {
  return position < 0n || position > Number.MAX_SAFE_INTEGER ? fail("invalid") : Number(position);
}
