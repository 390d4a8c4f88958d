// Text that was saved in a code page from before UTF-8. They all agree on ASCII, and which one it was cannot be told,
// so each is shown as Windows-1252. That has one character for each byte, so the bytes can be had back.
import { fromLatin1, fromUtf8, sameBytes, toLatin1, toUtf8 } from "./bytes.js";

/** Bytes 0x80 to 0x9F. Some versions of Node's TextDecoder read these as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function isUtf8(bytes: Uint8Array): boolean {
  const text = toUtf8(bytes);
  return !text.includes("\uFFFD") || sameBytes(fromUtf8(text), bytes);
}

/** Line by line, since a file that two editors touched may hold both kinds. */
export function decodeLines(bytes: Uint8Array): string {
  return isUtf8(bytes) ? toUtf8(bytes) : toLatin1(bytes).replace(/[^\r\n]+/g, (line) => decodeLine(fromLatin1(line)));
}

/** A character that the code page lacks becomes a question mark. */
export function toCodePage(text: string): Uint8Array {
  const byteOf = (char: string): string => {
    const at = WINDOWS_1252.indexOf(char);
    return at < 0 ? "?" : String.fromCharCode(0x80 + at);
  };
  return fromLatin1(text.replace(/[\u0100-\uffff]/g, byteOf));
}

/** The bytes that a program in C or C++ reads. */
export function stdinBytes({ stdin, legacyStdin }: { stdin: string; legacyStdin?: boolean }): Uint8Array {
  return legacyStdin ? toCodePage(stdin) : fromUtf8(stdin);
}

function decodeLine(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return toUtf8(bytes);
  const latin1 = toLatin1(bytes).replace(/^\xef\xbb\xbf/, "");
  return latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}
