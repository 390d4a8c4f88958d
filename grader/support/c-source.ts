// What can be told of C and C++ files without a compiler.
import * as posix from "../../heap/support/posix.js";
import type { SourceFile } from "../program.js";

export const COMPILED = /\.(c|cc|cpp|cxx|c\+\+|asm)$/i;
export const CXX_SOURCE = /\.(cc|cpp|cxx|c\+\+)$/i;
/** An object file or a static library. */
export const PREBUILT = /\.[ao]$/;

/** Each file is searched once, since a library may be a megabyte long. */
const includedNames = new WeakMap<SourceFile, Set<string>>();

/** Whether `file` includes one that is called as `name` is, in any folder. */
export function includes(file: SourceFile, name: string): boolean {
  if (!includedNames.has(file)) {
    const named = [...withoutComments(file.text).matchAll(/^[ \t]*[#%]\s*include\s*["<]([^">\n]+)/gm)];
    includedNames.set(file, new Set(named.map(([, path = ""]) => posix.basename(path))));
  }
  return includedNames.get(file)?.has(posix.basename(name)) === true;
}

export function hasMain({ text }: SourceFile): boolean {
  return /\bmain\s*\(/.test(text) && /^[ \t]*((int|void|auto)\s+)?main\s*\(/m.test(withoutComments(text));
}

/** Keeps every line where it was. */
export function withoutComments(text: string): string {
  const tokens = /\/\/(?:\\\n|[^\n])*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])'/g;
  return text.replace(tokens, (token) => (token.startsWith("/") ? token.replace(/[^\n]+/g, " ") : token));
}
