// What the student's and the lab's files declare and include, as far as their text shows.
import * as posix from "../../../heap/support/posix.js";
import type { Language, SourceFile } from "../../program.js";
import { codeOnly, lineAt } from "../../source/lexer.js";

export interface Files {
  language: Language;
  sources: SourceFile[];
  given: SourceFile[];
}

export interface Declaration {
  file: string;
  line: number;
  /** On one line. */
  text: string;
}

export function headersOf(files: SourceFile[]): SourceFile[] {
  return files.filter(({ name }) => /\.(h|hh|hpp|hxx)$/.test(name));
}

/** The structs, classes, unions and enums that these files define outside all braces. */
export function typesIn(files: SourceFile[]): (Declaration & { name: string })[] {
  const definition = /\b(?:struct|class|union|enum)\s+(\w+)(?=\s*(?:final\s*)?(?::[^;{}()]{0,200})?\{)|\}\s*(\w+)\s*;/g;
  return files.flatMap((file) => {
    const code = codeOnly(file);
    return Array.from(code.matchAll(definition)).flatMap(({ 0: text, 1: tag, 2: alias, index }) => {
      const before = code.slice(0, index + 1);
      const isOutermost = before.split("{").length === before.split("}").length;
      return isOutermost && (tag !== undefined || /\btypedef\b/.test(before))
        ? [{ name: tag ?? alias ?? "", file: file.name, line: lineAt(code, index), text }]
        : [];
    });
  });
}

/** Each declaration or definition of a function, method or constructor of this name, without its body. */
export function prototypesOf(name: string, files: SourceFile[], isConstructor = false): Declaration[] {
  if (!/^~?\w+$/.test(name)) return [];
  const returned = isConstructor ? "(?:explicit )?" : String.raw`\w[\w:<>,*& \t]{0,100}[ \t*&]`;
  const pattern = new RegExp(
    String.raw`(?<=^|[;{}]|(?:public|private|protected):)[ \t]*(${returned}${name}\s*\([^;{}()]{0,300}(?:\([^;{}()]{0,100}\)[^;{}()]{0,100}){0,4}\)(?:\s*const\b)?)(?=\s*(?:[;{:=]|override|noexcept))`,
    "gm",
  );
  return files.flatMap((file) => {
    const code = codeOnly(file);
    return Array.from(code.matchAll(pattern), ({ 1: text = "", index }) => ({
      file: file.name,
      line: lineAt(code, index),
      text: text.replace(/\s+/g, " ").replace(/^(public|private|protected): ?/, ""),
    })).filter(({ text }) => !/^(return|else|new|delete|throw)\b/.test(text));
  });
}

/** The names of the headers that a file includes, also by way of the lab's and the student's own headers. */
export function includedBy(file: string | null, { sources, given }: Files): Set<string> {
  const names = new Set([posix.basename(file ?? "")]);
  for (const name of names) {
    const text = [...sources, ...given].find((each) => posix.basename(each.name) === name)?.text ?? "";
    for (const [, path = ""] of text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm))
      names.add(posix.basename(path));
  }
  return names;
}
