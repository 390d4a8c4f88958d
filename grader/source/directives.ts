// The preprocessor's lines. Nothing is expanded, and every branch of an #if is read.
import type { SourceFile } from "../program.js";
import { commentsAndLiterals, grammarOf, lineCounter, remembered, type Source, spliced, textOf } from "./lexer.js";

export interface Directive {
  /** Such as `include` or `ifndef`. */
  name: string;
  /** What follows the name, on one line and without comments. */
  rest: string;
  /** Offsets in the file, from the # to the end of `rest`. */
  start: number;
  end: number;
  line: number;
}

export interface Include extends Omit<Directive, "name"> {
  /** As it is written, less its quotes or angle brackets. */
  path: string;
  isQuoted: boolean;
}

export interface Macro extends Directive {
  macro: string;
}

export const directivesIn = remembered((source): Directive[] => {
  const [text, grammar] = [textOf(source), grammarOf(source)];
  if (grammar === "ts") return [];
  // With no line break left within a comment or a literal, a directive is one line.
  const flat = spliced(
    text,
    commentsAndLiterals(source).map(({ kind, start, end }) => ({
      start,
      end,
      text: kind === "comment" ? " ".repeat(end - start) : text.slice(start, end).replace(/(?<!\\)\n/g, " "),
    })),
  );
  const pattern = new RegExp(
    String.raw`(?<![^\n])(?<!\\\n)([ \t]*)${grammar === "asm" ? "%" : "#"}(?:\\[ \t\r]*\n|[^\n])*`,
    "g",
  );
  const lineOf = lineCounter(text);
  return Array.from(flat.matchAll(pattern), ({ 0: whole, 1: indent = "", index }) => {
    const [, name = "", rest = ""] = /^.\s*(\w*)(.*)/s.exec(whole.replace(/\\[ \t\r]*\n/g, "").trim()) ?? [];
    const start = index + indent.length;
    return { name, rest: rest.trim(), start, end: index + whole.trimEnd().length, line: lineOf(start) };
  });
});

/** Not those whose file a macro names. */
export const includesIn = remembered((source): Include[] =>
  directivesIn(source).flatMap((directive) => {
    const [, quoted, angled] = (directive.name === "include" && /^(?:"([^"]+)"|<([^>]+)>)/.exec(directive.rest)) || [];
    const path = quoted ?? angled;
    return path === undefined ? [] : { ...directive, path, isQuoted: quoted !== undefined };
  }),
);

/** Whether `source` includes a file that is called as `name` is, in any folder. */
export function includes(source: Source, name: string): boolean {
  const base = `/${name.slice(name.lastIndexOf("/") + 1)}`;
  return includesIn(source).some(({ path }) => `/${path}`.endsWith(base));
}

/** These sources, and those of `files` that they include, directly or through others. */
export function withIncluded(sources: SourceFile[], files: SourceFile[]): SourceFile[] {
  const reached = new Set(sources);
  for (const one of reached) for (const other of files) if (includes(one, other.name)) reached.add(other);
  return [...reached];
}

/** Each #define and #undef. */
export function macrosIn(source: Source): Macro[] {
  return directivesIn(source)
    .filter(({ name }) => name === "define" || name === "undef")
    .map((directive) => ({ ...directive, macro: /^\w*/.exec(directive.rest)?.[0] ?? "" }));
}

/** The directives less `#pragma once`, and less the three of an include guard. */
export function withoutGuard(directives: Directive[]): Directive[] {
  const all = directives.filter(({ name, rest }) => name !== "pragma" || rest !== "once");
  const [first, second] = all;
  const isGuarded = first?.name === "ifndef" && second?.name === "define" && second.rest === first.rest;
  return isGuarded && all.at(-1)?.name === "endif" ? all.slice(2, -1) : all;
}
