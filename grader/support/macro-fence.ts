// Keeps a submitted header's macros out of the lab's code, where one could switch the tests off. The preprocessor does
// the work: each macro is put back as it was wherever the lab's code goes on, and set again wherever the student's does.
import type { SourceFile } from "../program.js";
import { type Directive, directivesIn, includesIn, type Macro, macrosIn, withIncluded } from "../source/directives.js";
import { isCompiled } from "../source/files.js";
import { lineAt, spliced } from "../source/lexer.js";

/** Every macro of ours begins so. This one is defined in the units that begin with a file of the lab's. */
const FENCE = "hg_fence";
const saved = (macro: string): string => `${FENCE}_saved_${macro}`;
/** Holds the number of the directive that last changed the macro. */
const last = (macro: string): string => `${FENCE}_last_${macro}`;
/** The system's own may depend on a macro such as _GNU_SOURCE. Any other is a library's, such as a test framework. */
const SYSTEM_HEADER = /^(?!check\.h|catch|doctest|unity)[\w.+]+$|^(sys|bits|ext|net\w*|arpa|linux)\//;

interface Change extends Macro {
  /** The macro stays, unless the lab had one of that name. */
  isWanted: boolean;
}

/** The files as the compiler should see them. Lines keep their numbers. Those with `fencedMacros` are the student's. */
export function withMacrosFenced(files: SourceFile[]): SourceFile[] {
  const own = files.filter(({ fencedMacros }) => fencedMacros);
  if (own.length === 0) return files;
  const changesIn = (file: SourceFile): Change[] =>
    macrosIn(file).flatMap((one) => {
      const { undone = [], wanted = [] } = file.fencedMacros ?? {};
      const isWanted = wanted.includes(one.macro);
      return isWanted || undone.includes(one.macro) ? { ...one, isWanted } : [];
    });
  const byFile = new Map(own.map((file) => [file, changesIn(file)]));
  const changes = [...byFile.values()].flat();
  const touchesAssert = changes.some(({ macro }) => macro === "NDEBUG" || macro === "assert");
  const undo = whenFenced([...new Set(changes.map(({ macro }) => macro))].flatMap(restore));
  const redo = whenFenced(changes.flatMap(repeat));
  // Under NDEBUG, the system's header redefines assert.
  const enter = [...whenFenced(touchesAssert ? ['#pragma push_macro("assert")'] : []), ...redo];
  const leave = [
    ...undo,
    ...whenFenced(
      touchesAssert ? ['#pragma pop_macro("assert")', "#ifndef assert", "#include <assert.h>", "#endif"] : [],
    ),
  ];

  const isAmong = (some: SourceFile[], path: string): boolean =>
    some.some(({ name }) => `/${name}`.endsWith(`/${path.replace(/.*\//, "")}`));
  const aroundOwn = (file: SourceFile, directive: Directive, path: string | undefined): Around | undefined => {
    const change = byFile.get(file)?.find(({ start }) => start === directive.start);
    if (change) return [save(change, changes.indexOf(change)), []];
    // These would put a macro of the student's where ours are kept.
    if (directive.rest.includes(FENCE) && /^(define|undef)$/.test(directive.name)) return [["#if 0"], ["#endif"]];
    if (/^(push|pop)_macro\b/.test(directive.rest)) return [[`#ifndef ${FENCE}`], ["#endif"]];
    const isLabs = path !== undefined && !isAmong(own, path) && (isAmong(files, path) || !SYSTEM_HEADER.test(path));
    return isLabs ? [undo, redo] : undefined;
  };
  return files.map((file) => {
    if (own.includes(file)) return withAround(file, (directive, path) => aroundOwn(file, directive, path));
    if (file.vendored || !withIncluded([file], files).some((other) => own.includes(other))) return file;
    const { text } = withAround(file, (_, path) => (path && isAmong(own, path) ? [enter, leave] : undefined));
    const start = isCompiled(file.name) ? `#if __INCLUDE_LEVEL__ == 0\n#define ${FENCE}\n#endif\n#line 1\n` : "";
    return { ...file, text: start + text };
  });
}

function save({ macro, isWanted }: Change, number: number): string[] {
  const isLabs = isWanted ? ` && defined ${macro} && !defined ${last(macro)}` : "";
  return [
    ...[`#if !defined ${saved(macro)}${isLabs}`, `#define ${saved(macro)}`, `#pragma push_macro("${macro}")`, "#endif"],
    ...[`#undef ${last(macro)}`, `#define ${last(macro)} ${number}`],
  ];
}

function restore(macro: string): string[] {
  return [`#ifdef ${saved(macro)}`, `#undef ${saved(macro)}`, `#pragma pop_macro("${macro}")`, "#endif"];
}

function repeat({ macro, name, rest, isWanted }: Change, number: number): string[] {
  if (isWanted) return [];
  return [
    `#if defined ${last(macro)} && !defined ${saved(macro)} && ${last(macro)} == ${number}`,
    ...[`#define ${saved(macro)}`, `#pragma push_macro("${macro}")`, `#undef ${macro}`, `#${name} ${rest}`, "#endif"],
  ];
}

function whenFenced(lines: string[]): string[] {
  return lines.length > 0 ? [`#ifdef ${FENCE}`, ...lines, "#endif"] : [];
}

/** The lines that go before a directive, and after it. */
type Around = [string[], string[]];

function withAround(file: SourceFile, around: (directive: Directive, path?: string) => Around | undefined): SourceFile {
  const { text } = file;
  /** An adapter may have put lines before the file's own, and a #line after them. */
  let shift = 0;
  const parts = directivesIn(file).flatMap((directive) => {
    const { start, end, name, rest, line } = directive;
    if (name === "line" && /^\d/.test(rest)) shift = Number.parseInt(rest, 10) - line - 1;
    const found = around(directive, includesIn(file).find((one) => one.start === start)?.path);
    // A #line is passed over in a branch that is left out, so every branch ends with one.
    if (!found && !/^(el|endif)/.test(name)) return [];
    const [before = [], after = []] = found ?? [];
    const lines = [
      ...before,
      ...(before.length > 0 ? [`#line ${line + shift}`] : []),
      text.slice(start, end),
      ...after,
    ];
    // A comment may follow the directive, and run over several lines.
    return { start, end, text: [...lines, `#line ${lineAt(text, end) + shift}`, ""].join("\n") };
  });
  return { ...file, text: spliced(text, parts) };
}
