// Tests that are in the course's files, but that its build or its commands leave out.
import type { SourceFile } from "../../program.js";
import { type Directive, directivesIn, macrosIn } from "../../source/directives.js";
import { codeOnly, tokensOf } from "../../source/lexer.js";
import { functionsOf } from "../../source/outline.js";

/** Code that looks like tests, under a condition that is false. */
export interface Conditional {
  file: string;
  directive: Directive;
  /** Defining this makes it true. */
  macro?: string;
}

const DEFINES_TEST = /^(\w*(TEST_CASE|SCENARIO)(_METHOD|_TEMPLATE|_FIXTURE)?|(TYPED_|IGNORE_|START_)?TEST(_[FP])?)$/;
const LOOKS_LIKE_TEST = /test|assert|check|require|expect|scenario/i;

/** Those that `file` defines, and that are not among the `known` names. Unity's are plain functions. */
export function testsBeyond(known: string[], file: SourceFile, arePlain: boolean): string[] {
  const directives = directivesIn(file);
  const tokens = tokensOf(file).filter(
    ({ kind, start }) => kind !== "comment" && !directives.some((one) => one.start <= start && start < one.end),
  );
  const byMacro = tokens.flatMap(({ text }, at): string[][] => {
    if (!DEFINES_TEST.test(text) || tokens[at + 1]?.text !== "(" || text === "RUN_TEST_CASE") return [];
    const head = tokens.slice(at + 2, at + 40);
    const inside = head.slice(
      0,
      head.findIndex((token) => token.text === ")"),
    );
    const literal = inside.find(({ kind }) => kind === "literal")?.text;
    const words = inside.flatMap((token) => (token.kind === "word" ? token.text : []));
    return literal ? [[literal.slice(1, -1).replace(/\\(.)/g, "$1")]] : words.length > 0 ? [words] : [];
  });
  const plain = arePlain ? functionsOf(file).flatMap(({ name }) => (/^test/.test(name) ? [[name]] : [])) : [];
  return [...byMacro, ...plain]
    .filter((parts) => !known.some((name) => parts.every((part) => holdsName(name, part.trim()))))
    .map((parts) => parts.join("."));
}

/** A framework adds to a name, as in `Scenario: pop`, `sums<int>`, `sums - int` or `Sizes/List.Grows/2`. */
function holdsName(reported: string, written: string): boolean {
  const [before = "", ...after] = reported.trim().split(written);
  const endsThere = (rest: string): boolean => /^($|[<./,)]| - )/.test(rest);
  return after.some(
    (rest, at) => endsThere(rest) && /(^|Scenario: |[./(]|, )$/.test(at === 0 ? before : (after[at - 1] ?? "")),
  );
}

/** `files` are all of one program's, and `flags` its compiler's. */
export function conditionalTests(tests: SourceFile[], files: SourceFile[], flags: string[]): Conditional[] {
  const defined = new Set([
    ...files.flatMap(macrosIn).flatMap(({ name, macro }) => (name === "define" ? macro : [])),
    ...flags.flatMap((flag) => /^-D(\w+)/.exec(flag)?.[1] ?? []),
  ]);
  return tests.flatMap((file) => {
    const directives = directivesIn(file);
    return directives.flatMap((directive, at): Conditional[] => {
      const condition =
        /^if(def)?$/.test(directive.name) && /^(?:defined\b)?[\s(]*(\w+)[\s)]*$/.exec(directive.rest)?.[1];
      if (!condition || defined.has(condition) || /^([_1-9]|true$|WIN|.*(DEBUG|VERBOSE))/.test(condition)) return [];
      let depth = 0;
      const end = directives.slice(at).find(({ name }) => {
        depth += Number(name.startsWith("if")) - Number(name === "endif");
        return depth === 0 || (depth === 1 && name.startsWith("el"));
      });
      const code = codeOnly(file)
        .slice(directive.end, end?.start)
        .replace(/^\s*#.*/gm, "");
      const macro = /^(0|false)$/.test(condition) ? undefined : condition;
      return LOOKS_LIKE_TEST.test(code) ? [{ file: file.name, directive, macro }] : [];
    });
  });
}
