import { isUtf8 } from "node:buffer";

/** The archive itself is at fault. The message continues a sentence that starts with its name. */
export class BadArchive extends Error {
  override name = "BadArchive";
}

export interface ArchiveEntry {
  /** With forward slashes. Safe to join to a folder only when `kind` is `file`. */
  path: string;
  /** `escaping` has an absolute path, or `..` in it. A folder's path ends in a slash. */
  kind: "file" | "folder" | "link" | "escaping";
  /** Unpacked. `read` never inflates more than this, so check it first. */
  size: number;
  read(): Uint8Array;
}

const CODE_PAGE_437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

/** The entry that a stored name stands for, or none if it names no file or folder. */
export function entryNamed(stored: Buffer, content: Omit<ArchiveEntry, "path">): ArchiveEntry[] {
  const name = decodeName(stored).replaceAll("\\", "/");
  const parts = name.split("/").filter((part) => part !== "" && part !== ".");
  const escapes = /^(\/|[a-z]:\/)/i.test(name) || parts.includes("..");
  const isFolder = content.kind === "folder" || name.endsWith("/");
  if (parts.length === 0 || (isFolder && escapes)) return [];
  if (isFolder) return [{ path: `${parts.join("/")}/`, kind: "folder", size: 0, read: () => Buffer.alloc(0) }];
  return [escapes ? { ...content, path: name, kind: "escaping" } : { ...content, path: parts.join("/") }];
}

export function damaged(): BadArchive {
  return new BadArchive("is damaged");
}

/** macOS writes UTF-8 in a zip without setting the flag for it, so the bytes decide. */
function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString().normalize("NFC");
  return bytes.toString("latin1").replace(/[\x80-\xff]/g, (char) => CODE_PAGE_437.charAt(char.charCodeAt(0) - 0x80));
}
