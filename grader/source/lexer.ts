// Splits C, C++, TypeScript or assembly into tokens. It needs no compiler, and takes any text, however broken.
import type { SourceFile } from "../program.js";
import { syntaxOf } from "./files.js";

/** Text without a name is C or C++. */
export type Source = SourceFile | string;

export interface Token {
  /** A literal is whatever stands in quotes, or a regular expression. */
  kind: "comment" | "literal" | "number" | "word" | "sign";
  /** Lines that a backslash joins are joined here. */
  text: string;
  /** Offsets in the file. */
  start: number;
  end: number;
  line: number;
}

const COMMENT = String.raw`//[^\n]*|/\*[^]*?(?:\*/|$)`;
/** A quote that is left open ends with its line. */
const QUOTED = String.raw`"(?:[^"\\\n]+|\\[^])*"?|'(?:[^'\\\n]+|\\[^])*'?`;
const RAW = String.raw`\b(?:u8|[uUL])?R"(?<tag>[^\s()\\"]{0,16})\([^]*?(?:\)\k<tag>"|$)`;
const TEMPLATE = String.raw`\x60(?:\\[^]|\$\{(?:[^{}\x60]|\x60[^\x60]*\x60|\{[^{}]*\})*\}|[^\x60\\])*\x60?`;
/** A slash starts a regular expression only where a value may start. */
const REGEXP = String.raw`/(?<=(?:[(,=:[&|?{;]|=>|[\s(]!|\breturn)\s{0,40}/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/`;
/** The quote in 1'000 opens nothing. */
const NUMBER = String.raw`\b\d(?:[\w.]|'\w|(?<=\d\.?[eEpP])[-+](?=\d))*`;
const NAME = String.raw`[\p{L}_$][\p{L}\d_$]*`;
const SIGN = String.raw`[=!]==|<<=?|\.\.\.|\?[.?]|[-=]>|::|\+\+|--|&&|\|\||[-+*/%&|^<>=!]=|\S`;
const SPLICE = /\\[ \t\r]*\n/g;

const KINDS = ["comment", "literal", "number", "word"] as const;
const GRAMMARS = {
  c: [COMMENT, `${RAW}|${QUOTED}`, NUMBER, NAME],
  ts: [COMMENT, `${QUOTED}|${TEMPLATE}|${REGEXP}`, NUMBER, `#?${NAME}`],
  asm: [String.raw`;[^\n]*`, `${QUOTED}|${TEMPLATE}`, NUMBER, NAME],
};

/** Every token, those of comments and directives too. */
export function tokensOf(source: Source): Token[] {
  return scan(source, true);
}

/** Several times quicker than `tokensOf`, which matters for a library of a megabyte. */
export const commentsAndLiterals = remembered((source) => scan(source, false).filter(({ kind }) => kind !== "number"));

/** With spaces in place of comments, so that everything else stays where it was. */
export const withoutComments = remembered((source) =>
  blanked(
    textOf(source),
    commentsAndLiterals(source).filter(({ kind }) => kind === "comment"),
  ),
);

/** With spaces in place of comments and literals, and of all of a file that is not source code. */
export const codeOnly = remembered((source) =>
  typeof source === "string" || syntaxOf(source.name)
    ? blanked(textOf(source), commentsAndLiterals(source))
    : source.text.replace(/[^\n]/g, " "),
);

/** What stands between the quotes of each ordinary string, as it is written. */
export function stringsIn(source: Source): string[] {
  return commentsAndLiterals(source).flatMap(({ text }) => (text[0] === '"' ? text.slice(1).replace(/"$/, "") : []));
}

/** Like `replace`, but it leaves comments and literals alone. */
export function replaceInCode(source: Source, pattern: RegExp, by: (match: RegExpExecArray) => string): string {
  const changes = Array.from(codeOnly(source).matchAll(pattern), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: by(match),
  }));
  return spliced(textOf(source), changes);
}

/** `text` with each of these parts in place of what stood there. They are in order, and do not overlap. */
export function spliced(text: string, parts: Pick<Token, "start" | "end" | "text">[]): string {
  const changed = parts.map((part, at) => text.slice(parts[at - 1]?.end ?? 0, part.start) + part.text);
  return changed.join("") + text.slice(parts.at(-1)?.end ?? 0);
}

export function lineAt(text: string, offset: number): number {
  return lineCounter(text)(offset);
}

/** Returns a `lineAt` for offsets that only grow, which reads the text once. */
export function lineCounter(text: string): (offset: number) => number {
  let [line, next] = [1, text.indexOf("\n")];
  return (offset) => {
    for (; next >= 0 && next < offset; line++) next = text.indexOf("\n", next + 1);
    return line;
  };
}

export function textOf(source: Source): string {
  return typeof source === "string" ? source : source.text;
}

/** A file of any other kind that is read as code was included by C. */
export function grammarOf(source: Source): keyof typeof GRAMMARS {
  return (typeof source !== "string" && syntaxOf(source.name)) || "c";
}

/** Reads each file once. */
export function remembered<T>(read: (source: Source) => T): (source: Source) => T {
  const known = new WeakMap<SourceFile, T>();
  return (source) => {
    if (typeof source === "string") return read(source);
    if (!known.has(source)) known.set(source, read(source));
    return known.get(source) as T;
  };
}

function blanked(text: string, tokens: Token[]): string {
  const blank = (line: string): string => " ".repeat(line.length);
  return spliced(
    text,
    tokens.map(({ start, end }) => ({ start, end, text: text.slice(start, end).replace(/[^\n]+/g, blank) })),
  );
}

function scan(source: Source, isWhole: boolean): Token[] {
  const [text, grammar] = [textOf(source), grammarOf(source)];
  const kinds = KINDS.slice(0, isWhole ? undefined : -1);
  const groups = kinds.map((kind, at) => `(?<${kind}>${GRAMMARS[grammar][at]})`);
  const pattern = new RegExp([...groups, ...(isWhole ? [SIGN] : [])].join("|"), "gu");
  // As in a compiler, lines are joined first.
  const splices = grammar === "c" ? [...text.matchAll(SPLICE)] : [];
  let [passed, removed] = [0, 0];
  const inFile = (offset: number): number => {
    for (let next = splices[passed]; next && next.index <= offset + removed; next = splices[++passed])
      removed += next[0].length;
    return offset + removed;
  };
  const lineOf = lineCounter(text);
  return Array.from((splices.length > 0 ? text.replace(SPLICE, "") : text).matchAll(pattern), (match): Token => {
    const start = inFile(match.index);
    const end = inFile(match.index + match[0].length - 1) + 1;
    const kind = kinds.find((each) => match.groups?.[each] !== undefined) ?? "sign";
    return { kind, text: match[0], start, end, line: lineOf(start) };
  });
}
