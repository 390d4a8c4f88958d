import { closeSync, openSync, readSync, statSync } from "node:fs";
import { crc32, inflateRawSync } from "node:zlib";
import { type ArchiveEntry, BadArchive, damaged, entryNamed } from "./archive-entry.js";

type Slice = (offset: number, length: number) => Buffer;

const MAX_DIRECTORY_BYTES = 64 * 2 ** 20;
const IN_ZIP64 = 0xffffffff;

/**
 * The entries of a zip, given as a path or as bytes. Nothing is unpacked until it is read, and nothing is ever written
 * to disk. (fflate's reader hides links and raw names, and needs the whole archive in memory.) Throws BadArchive.
 */
export function listZip(zip: string | Uint8Array): ArchiveEntry[] {
  const size = typeof zip === "string" ? statSync(zip).size : zip.length;
  const slice: Slice = (offset, length) => {
    if (offset < 0 || offset + length > size) throw damaged();
    return typeof zip === "string"
      ? readAt(zip, offset, length)
      : Buffer.from(zip.buffer, zip.byteOffset + offset, length);
  };
  return checked(() => {
    const directory = readDirectory(slice, size);
    const entries: ArchiveEntry[] = [];
    for (let at = 0; at < directory.length; ) {
      if (directory.readUInt32LE(at) !== 0x02014b50) throw damaged();
      const length = [28, 30, 32].reduce((sum, field) => sum + directory.readUInt16LE(at + field), 46);
      entries.push(...entryOf(directory.subarray(at, at + length), slice));
      at += length;
    }
    return entries;
  });
}

function readDirectory(slice: Slice, size: number): Buffer {
  const tail = slice(Math.max(0, size - 66_000), Math.min(size, 66_000));
  const end = tail.lastIndexOf("PK\x05\x06");
  if (end < 0) throw new BadArchive("is not a zip, or was cut short");
  let [length, offset] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (end >= 20 && tail.readUInt32LE(end - 20) === 0x07064b50) {
    const end64 = slice(Number(tail.readBigUInt64LE(end - 12)), 56);
    [length, offset] = [Number(end64.readBigUInt64LE(40)), Number(end64.readBigUInt64LE(48))];
  }
  if (length > MAX_DIRECTORY_BYTES) throw new BadArchive("has too many entries");
  return slice(offset, length);
}

function entryOf(header: Buffer, slice: Slice): ArchiveEntry[] {
  const nameEnd = 46 + header.readUInt16LE(28);
  const extras = extraFields(header.subarray(nameEnd, nameEnd + header.readUInt16LE(30)));
  let wideFields = 0;
  const [size = 0, packedSize = 0, offset = 0] = [24, 20, 42]
    .map((field) => header.readUInt32LE(field))
    .map((value) => (value === IN_ZIP64 ? Number(extras.get(1)?.readBigUInt64LE(8 * wideFields++) ?? value) : value));
  const isLink = (header.readUInt16LE(40) & 0o170000) === 0o120000;

  const read = (): Uint8Array => {
    const method = header.readUInt16LE(10);
    if (header.readUInt16LE(8) & 1) throw new BadArchive("needs a password");
    if (method !== 0 && method !== 8)
      throw new BadArchive("is compressed in an unusual way (only Deflate can be read)");
    if (packedSize > size * 2 + 1024) throw damaged();
    const local = slice(offset, 30);
    const packed = slice(offset + 30 + local.readUInt16LE(26) + local.readUInt16LE(28), packedSize);
    const bytes =
      method === 0 || size === 0 ? packed.subarray(0, size) : inflateRawSync(packed, { maxOutputLength: size });
    if (bytes.length !== size || crc32(bytes) !== header.readUInt32LE(16)) throw damaged();
    return bytes;
  };
  const name = extras.get(0x7075)?.subarray(5) ?? header.subarray(46, nameEnd);
  return entryNamed(name, { kind: isLink ? "link" : "file", size, read: () => checked(read) });
}

function extraFields(bytes: Buffer): Map<number, Buffer> {
  const fields = new Map<number, Buffer>();
  for (let at = 0; at + 4 <= bytes.length; at += 4 + bytes.readUInt16LE(at + 2))
    fields.set(bytes.readUInt16LE(at), bytes.subarray(at + 4, at + 4 + bytes.readUInt16LE(at + 2)));
  return fields;
}

function readAt(path: string, offset: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  const file = openSync(path, "r");
  try {
    return bytes.subarray(0, readSync(file, bytes, 0, length, offset));
  } finally {
    closeSync(file);
  }
}

/** Reading past a field's end, or a zlib error, means damage. A failing disk does not. */
function checked<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof BadArchive || (error as NodeJS.ErrnoException).syscall ? error : damaged();
  }
}
