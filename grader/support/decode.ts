import { fromLatin1, fromUtf8, sameBytes, toHex, toLatin1, toUtf8, viewOf } from "../../heap/support/bytes.js";

/** Bytes 0x80 to 0x9F. Some versions of Node's TextDecoder read these as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Text as any editor saves it, with no byte-order mark and with LF line ends. Never throws. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  // Old tools end a file with Ctrl-Z or pad it with zeros, and converting to CRLF twice doubles the CR.
  let end = text.length;
  while (text[end - 1] === "\x1a" || text[end - 1] === "\0") end--;
  return text
    .slice(0, end)
    .replace(/^\uFEFF+/, "")
    .replace(/\r\r?\n|\r/g, "\n");
}

function decode(bytes: Uint8Array): string {
  const start = toHex(bytes.subarray(0, 4));
  if (start === "fffe0000" || start === "0000feff") return decodeUnits(bytes, 4, start === "fffe0000");
  const utf16 = start.startsWith("fffe") ? "le" : start.startsWith("feff") ? "be" : unmarkedUtf16(bytes);
  if (utf16) return decodeUnits(bytes, 2, utf16 === "le");
  if (isUtf8(bytes)) return toUtf8(bytes);
  // Line by line, since a file that two editors touched may hold both kinds.
  return toLatin1(bytes).replace(/[^\r\n]+/g, decodeLine);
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

function isUtf8(bytes: Uint8Array): boolean {
  const text = toUtf8(bytes);
  return !text.includes("\uFFFD") || sameBytes(fromUtf8(text), bytes);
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

/** Every legacy code page agrees on ASCII, so reading any of them as Windows-1252 keeps the code intact. */
function decodeLine(latin1: string): string {
  const bytes = fromLatin1(latin1);
  if (isUtf8(bytes)) return toUtf8(bytes);
  return (
    latin1
      .replace(/^\xef\xbb\xbf/, "")
      // In Shift JIS, GBK and Big5 a letter may end in the byte for a backslash, which would pull the next line into a comment.
      .replace(/[\x81-\xfe]\\[ \t]*$/, "\uFFFD")
      .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80))
  );
}

/** Without the codes that colour a terminal or move its cursor. */
export function withoutEscapes(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it removes
  return text.replace(/\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)|(?:\x1b\[|\x9b)[\d;:?]*[@-~]|\x1b(?:[()#].|[=>78cM])/g, "");
}
