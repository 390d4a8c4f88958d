import { posix } from "node:path";
import type { Program, SourceFile } from "../../../program.js";

/** A file that is compiled by itself. */
export interface Unit {
  file: SourceFile;
  /** `mixed` is a given file that includes a submitted one, as a driver for a template does. */
  owner: "given" | "submitted" | "mixed";
}

const COMPILED = /\.(c|cc|cpp|cxx|c\+\+|asm)$/i;
/** Each file is searched once, since a library may be a megabyte long. */
const includedNames = new WeakMap<SourceFile, Set<string>>();

/** Given units come first, so that the linker keeps their copy of each inline function. */
export function unitsOf(program: Program): Unit[] {
  const files = [...program.given, ...program.submitted];
  const isIncluded = (file: SourceFile): boolean => files.some((other) => other !== file && includes(other, file));
  const compiled = (some: SourceFile[]): SourceFile[] =>
    some.filter((file) => COMPILED.test(file.name) && !isIncluded(file));
  return [
    ...compiled(program.given).map(
      (file): Unit => ({ file, owner: needsSubmission(file, program) ? "mixed" : "given" }),
    ),
    ...compiled(program.submitted).map((file): Unit => ({ file, owner: "submitted" })),
  ];
}

/** The given header that a file starts by including, if it brings in enough to be worth precompiling. */
export function leadingHeader(file: SourceFile, program: Program): SourceFile | undefined {
  const [, name] = /^\s*#\s*include\s*"([^"\n]+)"/.exec(withoutComments(file.text)) ?? [];
  const header = program.given.find((given) => given.name === name);
  return header && /#\s*include\s*<\w+>/.test(header.text) && !needsSubmission(header, program) ? header : undefined;
}

/** Keeps every line where it was. */
export function withoutComments(text: string): string {
  const tokens = /\/\/(?:\\\n|[^\n])*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])'/g;
  return text.replace(tokens, (token) => (token.startsWith("/") ? token.replace(/[^\n]+/g, " ") : token));
}

/** Errs towards yes, since a no lets the object be cached: an include by macro could name anything. */
function needsSubmission(file: SourceFile, { given, submitted }: Program): boolean {
  const reached = new Set([file]);
  for (const one of reached) for (const other of given) if (includes(one, other)) reached.add(other);
  return [...reached].some(
    (one) =>
      /^\s*[#%]\s*include\s+[^\s"<]|__has_include|incbin/m.test(one.text) ||
      submitted.some((other) => includes(one, other)),
  );
}

function includes(file: SourceFile, other: SourceFile): boolean {
  if (!includedNames.has(file)) {
    const named = [...withoutComments(file.text).matchAll(/^[ \t]*[#%]\s*include\s*["<]([^">\n]+)/gm)];
    includedNames.set(file, new Set(named.map(([, name = ""]) => posix.basename(name))));
  }
  return includedNames.get(file)?.has(posix.basename(other.name)) === true;
}
