import { toLatin1 } from "../../../../../heap/support/bytes.js";
import * as posix from "../../../../../heap/support/posix.js";

/** Files in memory, by absolute path. A folder exists when it holds a file. */
export class FileTree {
  readonly files = new Map<string, Uint8Array>();
  readonly folders = new Set(["/"]);

  constructor(files: Iterable<[string, Uint8Array]> = []) {
    for (const [path, bytes] of files) this.add(path, bytes);
  }

  add(path: string, bytes: Uint8Array): void {
    this.files.set(path, bytes);
    for (let folder = posix.dirname(path); !this.folders.has(folder); folder = posix.dirname(folder))
      this.folders.add(folder);
  }
}

/** The plain files of a tar archive whose paths all fit in a header's name field. They share its memory. */
export function* untar(archive: Uint8Array, into: string): Generator<[string, Uint8Array]> {
  for (let at = 0; at + 512 <= archive.length && archive[at] !== 0; ) {
    const name = toLatin1(archive.subarray(at, archive.indexOf(0, at)));
    const size = Number.parseInt(toLatin1(archive.subarray(at + 124, at + 135)), 8);
    if (archive[at + 156] === 0x30) yield [`${into}/${name}`, archive.subarray(at + 512, at + 512 + size)];
    at += 512 + Math.ceil(size / 512) * 512;
  }
}
