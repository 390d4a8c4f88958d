import { fromLatin1, toHex, toLatin1, toUtf8, viewOf } from "../../heap/support/bytes.js";
import { decodeLines, isUtf8 } from "../../heap/support/code-page.js";
import type { SourceFile } from "../program.js";

/** Text as any editor saves it, with no byte-order mark and with LF line ends. Never throws. */
export function decodeText(bytes: Uint8Array): string {
  return decodeSource(bytes).text;
}

/** The same, with what it takes to get the bytes of a legacy code page back. */
export function decodeSource(bytes: Uint8Array): Pick<SourceFile, "text" | "legacy"> {
  const start = toHex(bytes.subarray(0, 4));
  if (start === "fffe0000" || start === "0000feff")
    return { text: tidied(decodeUnits(bytes, 4, start === "fffe0000")) };
  const utf16 = start.startsWith("fffe") ? "le" : start.startsWith("feff") ? "be" : unmarkedUtf16(bytes);
  if (utf16) return { text: tidied(decodeUnits(bytes, 2, utf16 === "le")) };
  if (isUtf8(bytes)) return { text: tidied(toUtf8(bytes)) };

  const lines = toLatin1(bytes)
    .split(/[\r\n]/)
    .filter((line) => /[\x80-\xff]/.test(line))
    .map(fromLatin1);
  const utf8Lines = lines.filter(isUtf8).map((line) => tidied(toUtf8(line)));
  // In Shift JIS, GBK and Big5 a letter may end in the byte for a backslash, which would pull the next line into a comment.
  const unjoined = (line: string): string => (utf8Lines.includes(line) ? line : line.replace(/.\\[ \t]*$/, "\uFFFD"));
  return { text: tidied(decodeLines(bytes)).replace(/^.*\P{ASCII}\\[ \t]*$/gmu, unjoined), legacy: { utf8Lines } };
}

/** Old tools end a file with Ctrl-Z or pad it with zeros, and converting to CRLF twice doubles the CR. */
function tidied(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\x1a" || text[end - 1] === "\0") end--;
  return text
    .slice(0, end)
    .replace(/^\uFEFF+/, "")
    .replace(/\r\r?\n|\r/g, "\n");
}

/** Mostly-ASCII text in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): "le" | "be" | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (!sample.includes(0)) return undefined;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 6 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? "le" : "be";
}

/** UTF-16 or UTF-32. */
function decodeUnits(bytes: Uint8Array, size: 2 | 4, littleEndian: boolean): string {
  const view = viewOf(bytes);
  let text = "";
  for (let at = 0; at + size <= bytes.length; at += size) {
    const code = size === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}

/** Without the codes that colour a terminal or move its cursor. */
export function withoutEscapes(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it removes
  return text.replace(/\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)|(?:\x1b\[|\x9b)[\d;:?]*[@-~]|\x1b(?:[()#].|[=>78cM])/g, "");
}
