import { toLatin1 } from "../../heap/support/bytes.js";
import type { SourceFile } from "../program.js";
import { decodeSource } from "../support/decode.js";
import { BadArchive } from "./archive-entry.js";
import type { UploadFile } from "./upload.js";

export type Reading = ({ path: string } & Pick<SourceFile, "text" | "legacy">) | { path: string; problem: string };

const FORMATS: [start: string, name: string][] = [
  ["%PDF-", "a PDF"],
  ["{\\rtf", "rich text (RTF)"],
  ["PK\x03\x04", "a Word document or a zip"],
  ["\xd0\xcf\x11\xe0", "a Word document"],
  ["\x89PNG", "a picture"],
  ["\xff\xd8\xff", "a picture"],
  ["\x7fELF", "a compiled program"],
  ["book\0\0\0\0mark", "a macOS alias"],
  ["L\0\0\0\x01\x14\x02", "a Windows shortcut"],
  ["version https://git-lfs", "a Git LFS pointer"],
];

/** An uploaded file's text, or a sentence on why it has none. */
export function readSource(file: UploadFile, sourceKB: number): Reading {
  const { path, size } = file;
  if (size > sourceKB * 1024)
    return {
      path,
      problem: `${path} is ${Math.ceil(size / 1024)} KB, over the limit of ${sourceKB} KB for a source file (sourceKB).`,
    };
  try {
    const bytes = file.read();
    const source = decodeSource(bytes);
    const start = toLatin1(bytes.subarray(0, 32));
    const format =
      FORMATS.find(([magic]) => start.startsWith(magic))?.[1] ?? (isBinary(source.text) && "a binary file");
    if (!format) return { path, ...source };
    return {
      path,
      problem: `${path} is ${format}, not plain text. Hand in the file that you saved from your code editor.`,
    };
  } catch (error) {
    if (!(error instanceof BadArchive)) throw error;
    return { path, problem: `${path} cannot be read, because its zip ${error.message}. Zip your files again.` };
  }
}

/** Equal but for white space at the ends of lines and of the file. */
export function sameText(a: string, b: string): boolean {
  const trimmed = (text: string): string =>
    text
      .trimEnd()
      .split("\n")
      .map((line) => line.trimEnd())
      .join("\n");
  return trimmed(a) === trimmed(b);
}

/** Compilers accept a stray zero byte in a comment. */
function isBinary(text: string): boolean {
  return text.split("\0").length - 1 > text.length / 100;
}
