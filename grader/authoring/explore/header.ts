// What is known of a lab before anything is run: the headers that make its interface, and what they declare.
import * as posix from "../../../heap/support/posix.js";
import { NotGraded } from "../../errors.js";
import type { Limits } from "../../limits.js";
import type { Program, SourceFile } from "../../program.js";
import { buildModule } from "../../runners/wasm/build/build.js";
import { includes, includesIn, withIncluded } from "../../source/directives.js";
import { isCompiled, kindOf } from "../../source/files.js";
import { codeOnly, commentsAndLiterals } from "../../source/lexer.js";
import { functionsOf, hasMain } from "../../source/outline.js";
import { type Declarations, type Declared, readDeclarations } from "./declarations.js";

export interface Interface extends Declarations {
  /** The lab with its solution, and without anything that an earlier exploration wrote. */
  program: Program;
  isCxx: boolean;
  /** The `#include` lines by which a driver sees the interface. */
  includeLines: string[];
  headers: SourceFile[];
  /** The lab's and the student's files that are linked with the driver. */
  sources: string[];
  /** All that students are told: the handout, the given headers and the starter. */
  told: string;
  /** The solution, without comments or literals. */
  solutionCode: string;
}

export async function readInterface(program: Program, handout: string, limits: Limits): Promise<Interface> {
  const { given, submitted, starter } = program;
  const isCxx = program.language === "cpp";
  const reached = withIncluded(submitted, [...submitted, ...given]).filter(({ vendored }) => !vendored);
  const entries = entriesOf(program, reached);
  if (entries.length === 0)
    throw new NotGraded("The solution has no header and has its own main, so a driver has nothing to call.");
  const headers = withIncluded(entries, [...submitted, ...given]);

  // A header may count on what the solution includes before it.
  const system = (files: SourceFile[]): string[] =>
    files.flatMap(includesIn).flatMap(({ rest }) => /^<(.*)>/.exec(rest)?.slice(1) ?? []);
  const earlier = submitted.flatMap((file) => {
    const own = includesIn(file).findIndex(({ rest }) => rest.startsWith('"'));
    return headers.includes(file) ? [] : system([file]).slice(0, Math.max(own, 0));
  });
  const lines = (libraries: string[]): string[] => [
    ...[...new Set(libraries)].map((name) => `#include <${name}>`),
    ...entries.map(({ name }) => `#include "${name}"`),
  ];
  const standard = system(headers).filter((name) => isCxx && /^\w+$/.test(name));
  const unit = { name: `declarations.${program.language}`, text: `${lines([...standard, ...earlier]).join("\n")}\n` };
  const { declarations, diagnostics } = await buildModule(
    { ...program, given: [...given, unit], sources: [unit.name] },
    { limits, onlyDeclarations: true },
  );
  if (!declarations) {
    const errors = diagnostics.slice(0, 3).map(({ file, line, message }) => `\n  ${file}:${line}: ${message}`);
    throw new NotGraded(`The lab's headers do not compile by themselves:${errors.join("")}`);
  }
  const toldFiles = [...given.filter((file) => headers.includes(file)), ...starter];
  const ownHeaders = submitted.filter((file) => headers.includes(file));
  const declared = readDeclarations(
    declarations,
    isCxx,
    submitted.map(({ name }) => name),
  );
  return {
    ...{ ...declared, program, isCxx, headers, includeLines: lines(earlier) },
    sources: sourcesFor(program, headers, declared.functions),
    told: [handout, ...toldFiles.map(({ text }) => text), ...ownHeaders.flatMap(commentsIn)].join("\n"),
    solutionCode: submitted.map(codeOnly).join("\n"),
  };
}

/** The files that a driver must include. A source file is one if it holds templates, or if there is no header. */
function entriesOf({ given, submitted }: Program, reached: SourceFile[]): SourceFile[] {
  const isHeader = ({ name }: SourceFile): boolean => kindOf(name) === "header";
  const wrappers = given.filter((file) => isHeader(file) && submitted.some(({ name }) => includes(file, name)));
  const sources = submitted.filter((file) => isCompiled(file.name) && !hasMain(file));
  const namesakes = given.filter((file) => isHeader(file) && sources.some((source) => stemOf(source) === stemOf(file)));
  const headers = [...new Set([...wrappers, ...reached.filter(isHeader), ...namesakes])];
  const included = sources.filter((file) => headers.length === 0 || /\btemplate\s*<[^;{}]*>\s*::/.test(codeOnly(file)));
  const entries: SourceFile[] = [];
  const all = [...given, ...submitted];
  const reach = (file: SourceFile): number => withIncluded([file], all).length;
  for (const file of [...headers.sort((a, b) => reach(b) - reach(a)), ...included])
    if (!withIncluded(entries, all).includes(file)) entries.push(file);
  return entries;
}

/** A given file is needed if it defines what the headers declare or the solution calls. Tests do neither. */
function sourcesFor({ given, submitted }: Program, headers: SourceFile[], declared: Declared[]): string[] {
  const wanted = new Set(declared.map(({ name }) => name));
  const stems = headers.map(stemOf);
  const isNeeded = (file: SourceFile): boolean =>
    !file.vendored &&
    (stems.includes(stemOf(file)) || functionsOf(file).some(({ name }) => wanted.has(lastPart(name))));
  return [...submitted, ...given.filter((file) => isCompiled(file.name) && !hasMain(file) && isNeeded(file))]
    .filter((file) => isCompiled(file.name) && !headers.includes(file))
    .filter((file) => !hasMain(file) || isNeeded(file))
    .map(({ name }) => name);
}

/** Whether it is for students to write. The lab's own functions may still help to test the others. */
export function isStudents({ program }: Interface, declared: Declared): boolean {
  if (program.submitted.some(({ name }) => name === declared.file)) return true;
  const defines = (file: SourceFile): boolean =>
    functionsOf(file).some(({ name }) => lastPart(name) === declared.name.replaceAll(" ", ""));
  return !declared.hasBody && (program.submitted.some(defines) || !program.given.some(defines));
}

/** Where students hand in the header, the solution's may hold helpers that nobody else was asked for. */
export function isAskedFor({ program, told }: Interface, { file, name, kind, parameters }: Declared): boolean {
  const starter = program.starter.find((each) => each.name === file);
  if (!starter || !program.submitted.some((each) => each.name === file) || !/\w\s*\(/.test(codeOnly(starter)))
    return true;
  if (kind === "destructor" || (kind === "constructor" && parameters.length === 0)) return true;
  const word = name.replace(/^operator/, "operator\\s*").replace(/[[\]()+|^]|(?<!\\s)\*/g, "\\$&");
  return new RegExp(`(?<!\\w)${word}(?!\\w)`).test(told);
}

/** The comments above a declaration and at the end of its line, and those above its definition. */
export function commentOn({ program }: Interface, declared: Declared): string {
  const definitions = [...program.submitted, ...program.starter]
    .flatMap(functionsOf)
    .filter(({ name }) => lastPart(name) === declared.name)
    .map(({ file, firstLine }) => ({ file, line: firstLine }));
  const files = [...program.given, ...program.submitted];
  const comments = [declared, ...definitions.slice(0, 1)].flatMap(({ file, line }) => {
    const source = files.find(({ name }) => name === file);
    if (!source) return [];
    const [text, code] = [source.text.split("\n"), codeOnly(source).split("\n")];
    let first = line - 1;
    while (first > 0 && text[first - 1]?.trim() && /^\s*(template\b.*)?$/.test(code[first - 1] ?? "")) first--;
    return commentsIn({ name: file, text: text.slice(first, line).join("\n") });
  });
  return comments.join("\n");
}

/** Whether the solution's function, or one that it calls, decides anything. If not, it cannot be looking out for misuse. */
export function hasBranches({ program }: Interface, name: string): boolean {
  const all = [...program.submitted, ...program.given.filter(({ vendored }) => !vendored)].flatMap(functionsOf);
  const reached = new Set(all.filter((each) => lastPart(each.name) === lastPart(name)));
  for (const { body } of reached) {
    if (/\b(if|while|for|switch|throw)\b|\?|&&|\|\|/.test(body)) return true;
    const called = Array.from(body.matchAll(/(\w+)\s*\(/g), ([, callee]) => callee);
    for (const each of all) if (called.includes(lastPart(each.name))) reached.add(each);
  }
  return reached.size === 0;
}

function commentsIn(file: SourceFile): string[] {
  return commentsAndLiterals(file).flatMap(({ kind, text }) => (kind === "comment" ? text : []));
}

function lastPart(name: string): string {
  return (name.split("::").at(-1) ?? name).replaceAll(" ", "");
}

function stemOf({ name }: SourceFile): string {
  return posix.basename(name).replace(/\.\w+$/, "");
}
