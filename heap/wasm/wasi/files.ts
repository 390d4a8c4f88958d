// The folders and files that a program sees. They exist only in memory, and each run starts with the same ones.

import { toBase64 } from "../../support/bytes.js";
import * as posix from "../../support/posix.js";
import { Halt } from "../machine/halt.js";
import type { WorkingFile } from "../types.js";
import { fail } from "./errno.js";
import { File } from "./file.js";
import { type Disk, host } from "./host.js";

export type Device = "stdout" | "stderr" | "null" | "random";
export type Node = File | Device | "folder" | { target: string };

/** Where a program starts, as in the native checkers' sandbox. A host's disk is at the root instead. */
export const WORKING_FOLDER = "/scratch";

const MAX_NODES = 10_000;
/** All that a run adds to files may come to this many of the largest size. */
const FULL_FILES = 8;

/** By absolute path. A function gives a file that is read when it is first wanted. */
let initial = new Map<string, "folder" | Device | (() => Uint8Array)>();
/** What this run has opened or changed. Null marks what it has removed. */
const changed = new Map<string, Node | null>();
let fileLimit = 0;
let room = 0;

export function useFiles(files: WorkingFile[]): void {
  initial = new Map([
    ...["/", "/tmp", "/dev", "/dev/shm", WORKING_FOLDER].map((path) => [path, "folder"] as const),
    ...(["stdout", "stderr", "null", "random"] as const).map((name) => [`/dev/${name}`, name] as const),
    ["/dev/urandom", "random"] as const,
  ]);
  for (const { name, read } of files) {
    const path = posix.resolve(WORKING_FOLDER, name);
    let bytes: Uint8Array | undefined;
    initial.set(path, name.endsWith("/") ? "folder" : () => (bytes ??= read()));
    for (let folder = posix.dirname(path); folder !== "/"; folder = posix.dirname(folder))
      initial.set(folder, "folder");
  }
}

export function resetFiles(stdin: Uint8Array, limitBytes: number): void {
  changed.clear();
  changed.set("/dev/stdin", newFile(stdin));
  for (const [name, stream] of Object.entries(host?.streams ?? {})) changed.set(`/dev/${name}`, stream);
  fileLimit = limitBytes;
  room = FULL_FILES * limitBytes;
}

export function newFile(bytes?: Uint8Array): File {
  return new File(checkGrowth, bytes);
}

export function find(path: string): Node | undefined {
  const disk = diskAt(path);
  if (disk) return disk.find(path);
  if (changed.has(path)) return changed.get(path) ?? undefined;
  const node = initial.get(path);
  if (typeof node !== "function") return node;
  const file = newFile(node());
  changed.set(path, file);
  return file;
}

/** Those of these files that are there, in base 64 by name. */
export function contentsOf(names: string[]): Record<string, string> {
  const entries = names.flatMap((name) => {
    const node = find(posix.resolve(WORKING_FOLDER, name));
    return node instanceof File ? [[name, toBase64(node.read())]] : [];
  });
  return Object.fromEntries(entries);
}

export function put(path: string, node: Node): void {
  const parent = find(posix.dirname(path));
  if (parent !== "folder") fail(parent ? "notFolder" : "noEntry");
  if (changed.size >= MAX_NODES + initial.size) fail("noSpace");
  const disk = diskAt(path);
  if (!disk) requireUsers(path);
  if (disk) disk.create(path, node === "folder");
  else changed.set(path, node);
}

export function remove(path: string): void {
  const disk = diskAt(path);
  if (!disk) requireUsers(path);
  if (disk) disk.remove(path);
  else if (initial.has(path)) changed.set(path, null);
  else changed.delete(path);
}

/** With all that is under it. */
export function move(from: string, to: string): void {
  const disk = diskAt(from);
  if (disk !== diskAt(to)) fail("noAccess");
  if (!disk) requireUsers(from);
  disk?.move(from, to);
  for (const path of disk ? [] : [from, ...pathsUnder(from)]) {
    put(to + path.slice(from.length), find(path) as Node);
    remove(path);
  }
}

/** In order. */
export function namesIn(folder: string): string[] {
  const disk = diskAt(folder);
  if (disk) return disk.namesIn(folder);
  return pathsUnder(folder).flatMap((path) => (posix.dirname(path) === folder ? posix.basename(path) : []));
}

/** The files that this run has made or changed in its folder. */
export function writtenNames(): string[] {
  return [...changed].flatMap(([path, node]) =>
    node instanceof File && (node.isChanged || !initial.has(path)) && path.startsWith(`${WORKING_FOLDER}/`)
      ? path.slice(WORKING_FOLDER.length + 1)
      : [],
  );
}

/** An ordinary user may change only what is in these folders. */
function requireUsers(path: string): void {
  if (![WORKING_FOLDER, "/tmp", "/dev/shm"].some((folder) => path.startsWith(`${folder}/`))) fail("noAccess");
}

function diskAt(path: string): Disk | undefined {
  return host?.disk.holds(path) ? host.disk : undefined;
}

/** The paths of all that is under a folder, at any depth, in order. */
function pathsUnder(folder: string): string[] {
  const prefix = folder === "/" ? folder : `${folder}/`;
  const paths = new Set([...initial.keys(), ...changed.keys()]);
  return [...paths].filter((path) => path.startsWith(prefix) && path !== "/" && changed.get(path) !== null).sort();
}

function checkGrowth(size: number, more: number): void {
  room -= more;
  if (size > fileLimit || room < 0) throw new Halt({ kind: "limit", limit: "fileWriteMB" });
}
