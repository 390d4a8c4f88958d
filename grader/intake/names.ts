import * as posix from "../../heap/support/posix.js";
import { EXTENSIONS, kindOf } from "../source/files.js";

/** What browsers, course sites and file managers add to the name of a second copy. */
const COPY_MARK = / ?\(\d+\)$| ?\[\d+\]$|[-_ ]\d{1,3}$|( -)?[-_ ]copy$|^copy of /;

/** Could this uploaded path be the file that a lab calls `expected`? */
export function couldBe(path: string, expected: string): boolean {
  return distance(path, expected) !== undefined;
}

/** Which of a lab's names an uploaded path stands for. With both `part.c` and `part-2.c`, the nearer wins. */
export function nearestName(path: string, names: string[]): string | undefined {
  const matches = names.filter((name) => couldBe(path, name));
  const byFolders = (a: string, b: string): number =>
    posix.basename(a) === posix.basename(b) ? sharedFolders(path, b) - sharedFolders(path, a) : 0;
  return matches.sort((a, b) => byFolders(a, b) || (distance(path, a) ?? 0) - (distance(path, b) ?? 0))[0];
}

/** How many of the folders just above the two files are called alike. */
export function sharedFolders(path: string, expected: string): number {
  const [own = [], wanted = []] = [path, expected].map((one) => one.toLowerCase().split("/").reverse().slice(1));
  const first = wanted.findIndex((folder, at) => folder !== own[at]);
  return first < 0 ? wanted.length : first;
}

/** In lower case and in its usual spelling: `.cpp` for `List.CC`. */
export function extensionOf(name: string): string {
  const extension = posix.extname(name.trim()).toLowerCase();
  const kind = kindOf(extension);
  return kind && kind !== "fragment" && kind !== "prebuilt" ? (EXTENSIONS[kind][0] as string) : extension;
}

/** How many changes turn the uploaded name into the expected one. */
function distance(path: string, expected: string): number | undefined {
  if (path === expected || path.endsWith(`/${expected}`)) return -1;
  const wanted = plain(posix.basename(expected));
  let name = posix.basename(path).toLowerCase().trim();
  for (let changes = 0; changes < 8; changes++) {
    if (plain(name) === wanted) return changes;
    const ext = posix.extname(name);
    const stem = posix.basename(name, ext);
    // With extensions hidden, Windows saves list.cpp as list.cpp.txt or list.cpp.cpp.
    if (COPY_MARK.test(stem)) name = stem.replace(COPY_MARK, "") + ext;
    else if (posix.extname(stem) && (ext === ".txt" || extensionOf(name) === extensionOf(stem))) name = stem;
    else break;
  }
  return undefined;
}

/** `LinkedList.cc`, `linked-list.cpp` and `linked_list.cpp` are one name. */
function plain(name: string): string {
  return (
    posix.basename(name, posix.extname(name)).normalize("NFC").toLowerCase().replace(/[-_ ]/g, "") + extensionOf(name)
  );
}
