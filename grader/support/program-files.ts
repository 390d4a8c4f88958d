import { concat, fromBase64, fromUtf8 } from "../../heap/support/bytes.js";
import { toCodePage } from "../../heap/support/code-page.js";
import type { WorkingFile } from "../../heap/wasm/types.js";
import { readDiskFile } from "../platform/index.js";
import type { Program, SourceFile } from "../program.js";
import { commentsAndLiterals, type Token } from "../source/lexer.js";
import { withMacrosFenced } from "./macro-fence.js";

export type { WorkingFile };

type Span = Pick<Token, "start" | "end">;

/** A file as it was saved, byte for byte. Source code has LF line ends. */
export function bytesOf(file: SourceFile): Uint8Array {
  if (file.base64 !== undefined) return fromBase64(file.base64);
  return encoded(file, () =>
    [...file.text.matchAll(/.+/g)].map(({ index, 0: line }) => ({ start: index, end: index + line.length })),
  );
}

/** What a compiler should find: text in UTF-8, whose strings have the bytes that were saved, or a file that is not text. */
export function buildFiles(files: SourceFile[]): WorkingFile[] {
  // A compiler converts a wide string itself, from UTF-8.
  const narrowLiterals = (file: SourceFile): Span[] =>
    commentsAndLiterals(file).filter(
      ({ kind, start, text }) =>
        kind === "literal" &&
        !/(\b[LuU]|\bu8)R?$/.test(file.text.slice(Math.max(start - 3, 0), start + text.search(/["'`]/))),
    );
  return withMacrosFenced(files).map((file) => ({
    name: file.name,
    read: () => (file.text ? encoded(file, () => narrowLiterals(file)) : bytesOf(file)),
  }));
}

/** Whether what the program prints may be in a legacy code page. */
export function printsLegacyText(files: SourceFile[], inputs: { legacyStdin?: boolean }[]): boolean {
  return files.some(({ legacy }) => legacy) || inputs.some(({ legacyStdin }) => legacyStdin);
}

/** What the folder in which a C or C++ program runs holds at the start. */
export function workingFiles({ submitted, given, workingFolder }: Program): WorkingFile[] {
  if (workingFolder) return workingFolder.map(({ name, path }) => ({ name, read: () => readDiskFile(path) }));
  return [...submitted, ...given].map((file) => ({ name: file.name, read: () => bytesOf(file) }));
}

/** The text in UTF-8, but for those of the spans that were saved in a legacy code page. */
function encoded({ text, legacy }: SourceFile, spans: () => Span[]): Uint8Array {
  if (!legacy) return fromUtf8(text);
  const parts: Uint8Array[] = [];
  let done = 0;
  for (const { start, end } of spans()) {
    const line = text.slice(text.lastIndexOf("\n", start) + 1).split("\n", 1)[0] as string;
    if (legacy.utf8Lines.includes(line)) continue;
    parts.push(fromUtf8(text.slice(done, start)), toCodePage(text.slice(start, end)));
    done = end;
  }
  return concat([...parts, fromUtf8(text.slice(done))]);
}
