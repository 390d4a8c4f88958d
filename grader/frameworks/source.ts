// Reading and changing a course's test files as text.

import { toUtf8 } from "../../heap/support/bytes.js";
import { readAsset } from "../platform/index.js";
import type { SourceFile } from "../program.js";
import { withoutComments } from "../source/lexer.js";

export const C_OR_CXX = /\.([ch](pp|xx|\+\+)?|cc|hh|[ti]pp|inc|inl)$/i;

const STRING_OR_COMMENT =
  /\/\/(?:\\\n|[^\n])*|\/\*[\s\S]*?(?:\*\/|$)|R"(\w*)\([\s\S]*?\)\1"|"(?:\\.|[^"\\\n])*"?|'(?:\\.[^'\n]{0,3}|[^'\\\n])'/g;

/** One of the files in adapter/. */
export function adapterFile(name: string): SourceFile {
  return { name, text: toUtf8(readAsset(`adapter/${name}`)) };
}

/** With spaces in place of strings and comments, so that everything else stays where it was. */
export function codeOnly(text: string): string {
  return text.replace(STRING_OR_COMMENT, (token) => token.replace(/[^\n]/g, " "));
}

export function stringsIn(text: string): string[] {
  return (text.match(STRING_OR_COMMENT) ?? []).flatMap((token) => (token.startsWith('"') ? token.slice(1, -1) : []));
}

/** Like `replace`, but it leaves strings and comments alone. */
export function replaceInCode(text: string, pattern: RegExp, replacement: (match: RegExpExecArray) => string): string {
  let [result, from] = ["", 0];
  for (const match of codeOnly(text).matchAll(pattern)) {
    result += text.slice(from, match.index) + replacement(match);
    from = match.index + match[0].length;
  }
  return result + text.slice(from);
}

/** Puts lines before a file, whose own lines keep their numbers. */
export function withPrefix(prefix: string, file: SourceFile): SourceFile {
  return { ...file, text: `${prefix}\n#line 1\n${file.text}` };
}

/** The first header that the course's own files include and whose name matches, as they spell it. */
export function includedHeader(files: SourceFile[], name: RegExp): string | undefined {
  return files
    .flatMap(({ text, vendored }) =>
      vendored ? [] : [...withoutComments(text).matchAll(/^[ \t]*#\s*include\s*["<]([^">\n]+)/gm)],
    )
    .map(([, header = ""]) => header)
    .find((header) => name.test(header));
}

export function literally(text: string): string {
  return text.replace(/[^\w\s]/g, "\\$&");
}

/** A pattern for the string literal that holds this text. */
export function quoted(text: string): string {
  return literally(JSON.stringify(text));
}
