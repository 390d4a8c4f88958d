import type { SourceFile } from "../program.js";

const COMMENT = String.raw`//[^\n]*|/\*[^]*?(?:\*/|$(?![^]))`;
const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?`;
const BACKQUOTED = "`(?:\\\\[^]|[^`\\\\])*`?";
// Numbers are here for the sake of 1'000, whose quote opens nothing.
const C_TEXT = String.raw`${COMMENT}|R"([^\s()\\"]{0,16})\([^]*?(?:\)\1"|$(?![^]))|\b\d[\w']*|${STRING}`;
const NOT_CODE: Record<string, string> = {
  c: C_TEXT,
  ts: `${COMMENT}|${STRING}|${BACKQUOTED}`,
  asm: `;[^\\n]*|${STRING}|${BACKQUOTED}`,
};

/** Undefined for a file that is not source code, such as a worksheet. `c` stands for C++ too. */
export function syntaxOf(name: string): "c" | "ts" | "asm" | undefined {
  if (/\.m?ts$/i.test(name)) return "ts";
  if (/\.n?asm$/i.test(name)) return "asm";
  return /\.(c|cc|c\+\+|h|hh|[ch]xx|[chti]pp|inc|inl)$/i.test(name) ? "c" : undefined;
}

/**
 * The text with spaces in place of comments and literals, so that every other character stays where it was.
 * For TypeScript this is only nearly right, since it does not know regular expressions.
 */
export function codeOnly({ name, text }: SourceFile): string {
  const blank = (skipped: string): string => skipped.replace(/[^\n]/g, " ");
  const syntax = syntaxOf(name);
  return syntax ? text.replace(new RegExp(NOT_CODE[syntax] as string, "g"), blank) : blank(text);
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
