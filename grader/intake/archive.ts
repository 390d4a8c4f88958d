import { posix } from "node:path";
import { gunzipSync } from "node:zlib";
import { type ArchiveEntry, BadArchive, entryNamed } from "./archive-entry.js";
import { isTar, listTar } from "./tar.js";
import { listZip } from "./zip.js";

/** A browser or a course site may number a second copy in the middle: lab.tar-1.gz, lab.tar (2).gz. */
const EXTENSION = /(\.tar[-_ (\d)]*)?\.(zipx?|tar|t?gz|gzip|t?xz|t?bz2?|t?zst|lz4?|lzma|7z|rar|dmg)$/i;
const GZIP = "1f8b";
/** By their first bytes. */
const UNREADABLE: [start: string, format: string][] = [
  ["377abcaf271c", "a 7-Zip archive"],
  ["526172211a07", "a RAR archive"],
  ["fd377a585a00", "compressed with xz"],
  ["425a68", "compressed with bzip2"],
  ["28b52ffd", "compressed with Zstandard"],
  ["4c5a4950", "compressed with lzip"],
  ["04224d18", "compressed with LZ4"],
];

/** The name less its archive's extension. Undefined if it is not named like an archive, readable or not. */
export function archiveStem(name: string): string | undefined {
  return EXTENSION.test(name) ? name.replace(EXTENSION, "") : undefined;
}

/**
 * The entries of a zip, a tar or a gzipped file. The bytes decide which it is, since students rename archives and
 * Safari unpacks one layer of them. `gunzip` lets the caller count what is unpacked. Throws BadArchive.
 */
export function listArchive(name: string, content: Uint8Array, gunzip: (bytes: Buffer) => Buffer): ArchiveEntry[] {
  let bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const startsWith = (start: string): boolean => bytes.toString("hex", 0, 8).startsWith(start);
  const isGzipped = startsWith(GZIP);
  // A server may compress a .tar.gz a second time on the way.
  for (let layers = 0; layers < 2 && startsWith(GZIP); layers++) bytes = gunzip(bytes);

  if (isTar(bytes)) return listTar(bytes);
  const format = UNREADABLE.find(([start]) => startsWith(start))?.[1] ?? (/\.dmg$/i.test(name) && "a macOS disk image");
  if (format) throw new BadArchive(`is ${format}, and only .zip, .tar and .tar.gz can be read`);
  if (startsWith("504b") || /\.zip$/i.test(name)) return listZip(bytes);
  if (!isGzipped) throw new BadArchive("is not a zip or a tar, or was cut short");
  const single = { kind: "file", size: bytes.length, read: () => bytes } as const;
  return entryNamed(Buffer.from(archiveStem(posix.basename(name)) ?? name), single);
}

/** Undefined if it unpacks to more than `mostBytes`. Throws BadArchive. */
export function gunzipUpTo(bytes: Buffer, mostBytes: number): Buffer | undefined {
  try {
    return mostBytes >= 1 ? gunzipSync(bytes, { maxOutputLength: Math.min(mostBytes, 2 ** 31) }) : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw new BadArchive("is damaged, or was cut short");
  }
}
