// Tells a kept file from one that was cut short or changed. A CRC, since a hash of a precompiled header would slow every run.
const { crc32 } = process.getBuiltinModule("node:zlib");

const CHECKSUM_BYTES = 8;

/** To be written after `bytes`. `origin` says what they were made from, so that they cannot stand for something else. */
export function checksum(bytes: Uint8Array, origin: string | Uint8Array): Buffer {
  const sum = Buffer.alloc(CHECKSUM_BYTES);
  sum.writeUInt32LE(bytes.length);
  sum.writeUInt32LE(bytes.length > 0 ? crc32(bytes, crc32(origin)) : crc32(origin), 4);
  return sum;
}

/** The file's bytes without their checksum, if that fits them. */
export function verified(file: Buffer, origin: string | Uint8Array): Buffer | undefined {
  const bytes = file.subarray(0, -CHECKSUM_BYTES);
  return checksum(bytes, origin).equals(file.subarray(-CHECKSUM_BYTES)) ? bytes : undefined;
}
