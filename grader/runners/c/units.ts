import * as posix from "../../../heap/support/posix.js";
import type { Program, SourceFile } from "../../program.js";
import { directivesIn, includes, includesIn, withIncluded } from "../../source/directives.js";
import { isCompiled, isPrebuilt } from "../../source/files.js";
import { codeOnly } from "../../source/lexer.js";
import { functionsOf } from "../../source/outline.js";

/** A file that is compiled by itself. */
export interface Unit {
  file: SourceFile;
  /** `mixed` is a given file that includes a submitted one, as a driver for a template does. */
  owner: "given" | "submitted" | "mixed";
  language: "c" | "cpp";
  standard: string;
  /** The lab's flags for this file. */
  flags: string[];
}

/** Given units come first, so that the linker keeps their copy of each inline function. */
export function unitsOf(program: Program): Unit[] {
  const { given, submitted, sources, flags } = program;
  const isIncluded = (file: SourceFile): boolean =>
    [...given, ...submitted].some((other) => other !== file && includes(other, file.name)) ||
    forcedIncludes(flags).some((name) => posix.basename(name) === posix.basename(file.name));
  const isUnit = (file: SourceFile): boolean =>
    isCompiled(file.name) && (sources?.includes(file.name) ?? !isIncluded(file));
  return [...given, ...submitted].filter(isUnit).map((file): Unit => {
    const language = languageOf(file, program);
    const isOther = language !== program.language;
    const standard = (isOther ? program.otherStandard : program.standard) ?? (language === "c" ? "gnu17" : "gnu++17");
    const own = [...flags.filter((flag) => suits(flag, language)), ...(program.fileFlags?.[file.name] ?? [])];
    const owner = submitted.includes(file) ? "submitted" : needsSubmission(file, own, program) ? "mixed" : "given";
    return { file, owner, language, standard, flags: own };
  });
}

/** The object files and static libraries to link, besides those that the flags name. */
export function prebuiltOf({ given, submitted, sources, flags }: Program): SourceFile[] {
  return [
    ...given.filter(({ name }) => sources?.includes(name) ?? true),
    ...submitted.filter(({ vendored }) => vendored),
  ].filter(({ name }) => isPrebuilt(name) && !flags.some((flag) => posix.normalize(flag) === name));
}

/** The given header that a unit starts by including, if it brings in enough to be worth precompiling. */
export function leadingHeader({ file, flags }: Unit, program: Program): SourceFile | undefined {
  const [first] = includesIn(file);
  if (!first?.isQuoted || codeOnly(file).search(/\S/) !== first.start) return undefined;
  const header = program.given.find(({ name }) => name === posix.join(posix.dirname(file.name), first.path));
  return header && includesIn(header).some(({ path }) => /^\w+$/.test(path)) && !needsSubmission(header, flags, program)
    ? header
    : undefined;
}

/** As g++ does, a C++ program takes a .c file for C++, unless the lab shows that it means C. */
function languageOf(file: SourceFile, program: Program): Unit["language"] {
  if (program.language === "c") return "c";
  const isC = file.name.endsWith(".c") && (program.otherStandard !== undefined || isCalledAsC(file, program));
  return isC ? "c" : "cpp";
}

/** An `extern "C"` elsewhere declares a function of this file's, or includes a header of its. */
function isCalledAsC(file: SourceFile, { given, submitted }: Program): boolean {
  const files = [...given, ...submitted];
  const linkages = (text: string): string[] => text.match(/\bextern\s*"C"\s*(\{.*?(\n\}|$)|[^;]*)/gs) ?? [];
  const isOnlyCxx = ({ text }: SourceFile): boolean => linkages(text).length > 0 && !text.includes("__cplusplus");
  if (isOnlyCxx(file) || files.some((other) => includes(file, other.name) && isOnlyCxx(other))) return false;
  const defined = functionsOf(file).flatMap(({ name, isStatic }) => (isStatic ? [] : name));
  return files
    .flatMap((other) => (other === file ? [] : linkages(other.text)))
    .some(
      (text) =>
        text.match(/\w+(?=\s*\()/g)?.some((name) => defined.includes(name)) ||
        includesIn(text).some(({ path, isQuoted }) => isQuoted && includes(file, path)),
    );
}

function suits(flag: string, language: Unit["language"]): boolean {
  if (!flag.startsWith("-std")) return true;
  return (flag.startsWith("-stdlib") || flag.includes("++")) === (language === "cpp");
}

/** The files that `-include` and `-imacros` put before a unit's first line. */
function forcedIncludes(flags: string[]): string[] {
  return flags.flatMap((flag, at) => {
    const [, name] = /^--?i(?:nclude|macros)[= ]?(.*)/.exec(flag) ?? [];
    return name === undefined ? [] : [name || (flags[at + 1] ?? "")];
  });
}

/** The file itself, and those of `files` that it includes, directly or through others. */
export function includedBy(file: SourceFile, flags: string[], files: SourceFile[]): SourceFile[] {
  const forced = forcedIncludes(flags).map((name) => `#include "${name}"\n`);
  return withIncluded([file, { name: "", text: forced.join("") }], files);
}

/** An include by macro could name anything. A library's never names a student's file. */
export function mayIncludeAnything(file: SourceFile): boolean {
  if (file.vendored) return false;
  const all = directivesIn(file).filter(({ name }) => /^(include|import|embed)/.test(name));
  return all.length > includesIn(file).length || /__has_include|incbin/.test(file.text);
}

/** Errs towards yes, since a no lets the object be cached. */
function needsSubmission(file: SourceFile, flags: string[], { given, submitted }: Program): boolean {
  return includedBy(file, flags, given).some(
    (one) => mayIncludeAnything(one) || submitted.some((other) => includes(one, other.name)),
  );
}
