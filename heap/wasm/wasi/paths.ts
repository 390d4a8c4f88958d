// The system calls that name a file. No path leads out of the files in memory: above the root is the root.
import { fromUtf8, toUtf8 } from "../../support/bytes.js";
import * as posix from "../../support/posix.js";
import { Unsupported } from "../machine/halt.js";
import { readBytes, writeBytes, writeNumbers } from "./buffers.js";
import { addDescriptor, currentFolder, enterFolder, opened } from "./descriptors.js";
import { fail } from "./errno.js";
import { File } from "./file.js";
import { find, move, type Node, namesIn, newFile, put, remove } from "./files.js";
import { host } from "./host.js";
import { setTimes, statusOf, writeStatus } from "./status.js";

const [CREATE, ONLY_FOLDER, EXCLUSIVE, TRUNCATE] = [1, 2, 4, 8];
const [MAY_READ, MAY_WRITE] = [2n, 64n];
const [OWNER_READS, OWNER_WRITES] = [0o400, 0o200];
const [MAX_PATH, MAX_NAME, MOST_LINKS] = [4095, 255, 40];

export const pathCalls = {
  path_open(
    folder: number,
    follow: number,
    name: number,
    length: number,
    how: number,
    rights: bigint,
    _inherited: bigint,
    flags: number,
    result: number,
  ): void {
    const path = pathAt(folder, name, length, follow && !(how & EXCLUSIVE));
    if (how & CREATE && textAt(name, length).endsWith("/")) fail("isFolder");
    if (how & CREATE && !find(path)) put(path, newFile());
    else if (how & CREATE && how & EXCLUSIVE) fail("exists");
    const node = existing(path);
    if (how & ONLY_FOLDER && node !== "folder") fail("notFolder");
    if (node === "folder" && rights & MAY_WRITE) fail("isFolder");
    if (isLink(node)) fail("tooManyLinks");
    const needed = (rights & MAY_READ ? OWNER_READS : 0) | (rights & MAY_WRITE ? OWNER_WRITES : 0);
    if (needed & ~statusOf(path, node).permissions) fail("noAccess");
    if (node instanceof File) node.open(Boolean(rights & MAY_WRITE || how & TRUNCATE));
    if (how & TRUNCATE && node instanceof File) node.resize(0);
    const descriptor = { path, node, position: 0, flags: flags & 0x1f, rights: BigInt.asUintN(64, rights) };
    writeNumbers(result, 4, addDescriptor(descriptor));
  },
  path_filestat_get(folder: number, follow: number, name: number, length: number, result: number): void {
    const path = pathAt(folder, name, length, follow);
    writeStatus(result, path, existing(path));
  },
  path_filestat_set_times(
    folder: number,
    follow: number,
    name: number,
    length: number,
    accessed: bigint,
    modified: bigint,
    which: number,
  ): void {
    const path = pathAt(folder, name, length, follow);
    setTimes(statusOf(path, existing(path)), accessed, modified, which);
  },
  path_readlink(folder: number, name: number, length: number, buffer: number, size: number, result: number): void {
    const node = existing(pathAt(folder, name, length));
    const target = fromUtf8(isLink(node) ? node.target : fail("invalid")).subarray(0, size);
    writeBytes(buffer, target, "readlink(buf)");
    writeNumbers(result, 4, target.length);
  },
  path_symlink(target: number, targetLength: number, folder: number, name: number, length: number): void {
    requireMemory("symlink");
    put(unused(pathAt(folder, name, length)), { target: textAt(target, targetLength) });
  },
  path_link(
    folder: number,
    follow: number,
    name: number,
    length: number,
    newFolder: number,
    newName: number,
    newLength: number,
  ): void {
    requireMemory("link");
    const path = pathAt(folder, name, length, follow);
    const node = existing(path);
    put(unused(pathAt(newFolder, newName, newLength)), node === "folder" ? fail("notPermitted") : node);
    statusOf(path, node).links++;
  },
  // WASI lacks these three.
  path_chmod(folder: number, name: number, length: number, permissions: number): void {
    requireMemory("chmod");
    const path = pathAt(folder, name, length, true);
    if (existing(path) === "folder" && ~permissions & 0o700)
      throw new Unsupported("a folder that is closed to its owner (chmod)");
    statusOf(path, existing(path)).permissions = permissions & 0o7777;
  },
  path_chdir(folder: number, name: number, length: number): void {
    const path = pathAt(folder, name, length, true);
    enterFolder(existing(path) === "folder" ? path : fail("notFolder"));
  },
  path_getcwd(buffer: number, size: number): void {
    const path = fromUtf8(`${currentFolder.path}\0`);
    writeBytes(buffer, path.length > size ? fail("tooSmall") : path, "getcwd(buf)");
  },
  path_create_directory(folder: number, name: number, length: number): void {
    put(unused(pathAt(folder, name, length)), "folder");
  },
  path_remove_directory(folder: number, name: number, length: number): void {
    const path = pathAt(folder, name, length);
    if (existing(path) !== "folder") fail("notFolder");
    if (namesIn(path).length > 0 || path === "/") fail("notEmpty");
    remove(path);
  },
  path_unlink_file(folder: number, name: number, length: number): void {
    const path = pathAt(folder, name, length);
    const node = existing(path);
    if (node === "folder") fail("isFolder");
    remove(path);
    if (!host) statusOf(path, node).links--;
  },
  path_rename(
    folder: number,
    name: number,
    length: number,
    newFolder: number,
    newName: number,
    newLength: number,
  ): void {
    const [from, to] = [pathAt(folder, name, length), pathAt(newFolder, newName, newLength)];
    const isFolder = existing(from) === "folder";
    if (from === to) return;
    if (from === "/" || to.startsWith(`${from}/`)) fail("invalid");
    if (find(to) && (find(to) === "folder") !== isFolder) fail(isFolder ? "notFolder" : "isFolder");
    if (find(to) === "folder" && namesIn(to).length > 0) fail("notEmpty");
    move(from, to);
  },
};

/** `follow` is whether a symbolic link at its end is followed. */
function pathAt(folder: number, address: number, length: number, follow: boolean | number = false): string {
  const name = textAt(address, length);
  if (name === "") fail("noEntry");
  const from = opened(folder).path;
  const path = host ? host.disk.resolve(from, name) : walk(from, name, Boolean(follow), { left: MOST_LINKS });
  return path.length > MAX_PATH ? fail("nameTooLong") : path;
}

/** Goes part by part, as Linux does, so each folder on the way must be there. */
function walk(from: string, name: string, follow: boolean, links: { left: number }): string {
  let path = name.startsWith("/") ? "/" : from;
  const parts = name.split("/");
  for (const [at, part] of parts.entries()) {
    const parent = path;
    // A slash at the end may follow the name of a folder that is yet to be made.
    if (part === "" && !find(parent)) continue;
    if (existing(parent) !== "folder") fail("notFolder");
    if (part.length > MAX_NAME) fail("nameTooLong");
    path = posix.resolve(parent, part);
    const node = find(path);
    if (isLink(node) && (follow || at < parts.length - 1))
      path = links.left-- > 0 ? walk(parent, node.target, true, links) : fail("tooManyLinks");
  }
  return path;
}

function textAt(address: number, length: number): string {
  return length > MAX_PATH ? fail("nameTooLong") : toUtf8(readBytes(address, length, "openat(filename)"));
}

function isLink(node: Node | undefined): node is { target: string } {
  return typeof node === "object" && "target" in node;
}

function unused(path: string): string {
  return find(path) ? fail("exists") : path;
}

function requireMemory(call: string): void {
  if (host) throw new Unsupported(`${call} on a real file`);
}

function existing(path: string): Node {
  return find(path) ?? fail("noEntry");
}
