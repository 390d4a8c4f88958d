import { type ArchiveEntry, BadArchive, damaged, entryNamed } from "./archive-entry.js";

const BLOCK = 512;

/** Told by the first header's checksum, since the oldest tars have no other mark. */
export function isTar(bytes: Buffer): boolean {
  if (bytes.length < BLOCK) return false;
  const sum = bytes.subarray(0, BLOCK).reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return sum === octal(bytes, 148, 8);
}

/** The entries of a tar as GNU tar, macOS or Windows writes it. Nothing is written to disk. Throws BadArchive. */
export function listTar(tar: Buffer): ArchiveEntry[] {
  // `tar -r` and `tar -u` add a newer copy under the same name, and the last one counts.
  const entries = new Map<string, ArchiveEntry>();
  let longNames: { path?: Buffer; linkpath?: Buffer } = {};
  for (let at = 0; tar.subarray(at, at + BLOCK).some((byte) => byte !== 0); ) {
    const header = tar.subarray(at, at + BLOCK);
    const size = octal(header, 124, 12);
    if (!isTar(header) || !(size >= 0)) throw damaged();
    const body = tar.subarray(at + BLOCK, at + BLOCK + size);
    if (body.length < size) throw new BadArchive("was cut short");
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;

    // Three types of entry only hold long names for the entry that follows.
    const type = header.toString("latin1", 156, 157);
    if (type === "x") Object.assign(longNames, paxNames(body));
    else if (type === "L") longNames.path = field(body, 0, size);
    else if (type === "K") longNames.linkpath = field(body, 0, size);
    else {
      const content = contentOf(type, body, longNames.linkpath ?? field(header, 157, 100), entries);
      for (const entry of content ? entryNamed(longNames.path ?? nameIn(header), content) : [])
        entries.set(entry.path, entry);
      longNames = {};
    }
  }
  return [...entries.values()];
}

/** Undefined for devices, pipes and notes about the archive. */
function contentOf(
  type: string,
  body: Buffer,
  target: Buffer,
  earlier: Map<string, ArchiveEntry>,
): Omit<ArchiveEntry, "path"> | undefined {
  const file = { kind: "file", size: body.length, read: () => body } as const;
  if ("07\0".includes(type)) return file;
  if (type === "5") return { ...file, kind: "folder" };
  if (type === "2") return { ...file, kind: "link" };
  // A hard link is a second name for an earlier entry.
  if (type === "1") return earlier.get(entryNamed(target, file)[0]?.path ?? "") ?? { ...file, kind: "link" };
  return undefined;
}

function nameIn(header: Buffer): Buffer {
  const name = field(header, 0, 100);
  const folder = header.toString("latin1", 257, 263) === "ustar\0" ? field(header, 345, 155) : Buffer.alloc(0);
  return folder.length > 0 ? Buffer.concat([folder, Buffer.from("/"), name]) : name;
}

/** Each record is "LENGTH KEY=VALUE\n". macOS adds some whose values are binary, so lines cannot be trusted. */
function paxNames(records: Buffer): Record<string, Buffer> {
  const names: Record<string, Buffer> = {};
  for (let at = 0; at < records.length && records[at] !== 0; ) {
    const [start = "", length, key] =
      /^(\d+) (?:(path|linkpath)=)?/.exec(records.toString("latin1", at, at + 32)) ?? [];
    if (!(Number(length) > 0)) throw damaged();
    if (key) names[key] = records.subarray(at + start.length, at + Number(length) - 1);
    at += Number(length);
  }
  return names;
}

function field(bytes: Buffer, start: number, length: number): Buffer {
  const whole = bytes.subarray(start, start + length);
  return whole.includes(0) ? whole.subarray(0, whole.indexOf(0)) : whole;
}

function octal(bytes: Buffer, start: number, length: number): number {
  return Number.parseInt(field(bytes, start, length).toString("latin1").trim() || "0", 8);
}
