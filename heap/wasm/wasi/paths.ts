// The system calls that name a file. No path leads out of the files in memory: above the root is the root.
import { toUtf8 } from "../../support/bytes.js";
import * as posix from "../../support/posix.js";
import { readBytes, writeNumbers } from "./buffers.js";
import { addDescriptor, opened, writeStatus } from "./descriptors.js";
import { fail } from "./errno.js";
import { File } from "./file.js";
import { find, move, type Node, namesIn, newFile, put, remove } from "./files.js";
import { host } from "./host.js";

const [CREATE, ONLY_FOLDER, EXCLUSIVE, TRUNCATE] = [1, 2, 4, 8];
const MAY_WRITE = 64n;
const MAX_PATH = 1024;

export const pathCalls = {
  path_open(
    folder: number,
    _follow: number,
    name: number,
    length: number,
    how: number,
    rights: bigint,
    _inherited: bigint,
    flags: number,
    result: number,
  ): void {
    const path = pathAt(folder, name, length);
    if (how & CREATE && !find(path)) put(path, newFile());
    else if (how & CREATE && how & EXCLUSIVE) fail("exists");
    const node = existing(path);
    if (how & ONLY_FOLDER && node !== "folder") fail("notFolder");
    if (node === "folder" && rights & MAY_WRITE) fail("isFolder");
    if (node instanceof File) node.open(Boolean(rights & MAY_WRITE || how & TRUNCATE));
    if (how & TRUNCATE && node instanceof File) node.resize(0);
    const descriptor = { path, node, position: 0, flags: flags & 0x1f, rights: BigInt.asUintN(64, rights) };
    writeNumbers(result, 4, addDescriptor(descriptor));
  },
  path_filestat_get(folder: number, _follow: number, name: number, length: number, result: number): void {
    writeStatus(result, existing(pathAt(folder, name, length)));
  },
  path_readlink(folder: number, name: number, length: number): void {
    existing(pathAt(folder, name, length));
    fail("invalid");
  },
  path_create_directory(folder: number, name: number, length: number): void {
    const path = pathAt(folder, name, length);
    if (find(path)) fail("exists");
    put(path, "folder");
  },
  path_remove_directory(folder: number, name: number, length: number): void {
    const path = pathAt(folder, name, length);
    if (existing(path) !== "folder") fail("notFolder");
    if (namesIn(path).length > 0 || path === "/") fail("notEmpty");
    remove(path);
  },
  path_unlink_file(folder: number, name: number, length: number): void {
    const path = pathAt(folder, name, length);
    if (existing(path) === "folder") fail("isFolder");
    remove(path);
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

function pathAt(folder: number, name: number, length: number): string {
  if (length > MAX_PATH) fail("nameTooLong");
  const path = (host?.disk ?? posix).resolve(opened(folder).path, toUtf8(readBytes(name, length, "openat(filename)")));
  return path.length > MAX_PATH ? fail("nameTooLong") : path;
}

function existing(path: string): Node {
  return find(path) ?? fail("noEntry");
}
