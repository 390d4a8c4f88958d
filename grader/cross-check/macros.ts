// Decides which macros of a submitted header reach the lab's code: only those that the lab's code cannot do without.
import type { Program, SourceFile } from "../program.js";
import type { Execution } from "../runners/runner.js";
import { directivesIn, type Macro, macrosIn, withIncluded, withoutGuard } from "../source/directives.js";
import { isCompiled } from "../source/files.js";
import { codeOnly, tokensOf } from "../source/lexer.js";
import { functionsOf } from "../source/outline.js";
import { labCodeOf, namesIn } from "./lab-code.js";

export interface Suspicion {
  file?: string;
  line?: number;
  /** The same for each submission that does it. */
  what: string;
}

export interface FencedRun {
  /** As it was built. */
  program: Program;
  execution: Execution;
  notes: string[];
  suspicions: Suspicion[];
}

interface OwnMacro extends Macro {
  file: string;
}

const MOST_TRIES = 4;
const GUARD = /(_(H|HH|HPP|HXX|CPP|C|[TI]PP)|INCLUDED|GUARD)_*$/i;
/** These choose what the system's headers declare. */
const FEATURE = /^(_\w+_SOURCE|_FILE_OFFSET_BITS|_USE_MATH_DEFINES|__STDC_\w+|_CRT_\w+|_GLIBCXX_DEBUG)$/;
/** The end of a compiler's message, where it names what is not lacking. */
const BYSTANDER = /\b(before|did you mean)\b.*/;

/** Runs the program with its macros undone. Where the lab's code then fails to build for want of one, that one stays. */
export async function runFenced(
  program: Program,
  solution: () => SourceFile[],
  run: (program: Program) => Promise<Execution>,
): Promise<FencedRun> {
  const macros = program.language === "ts" ? [] : macrosReachingLab(program);
  if (macros.length === 0) return { program, execution: await run(program), notes: [], suspicions: [] };
  const lab = await labCodeOf(program);
  const used = namesIn(lab);
  const models = [...program.starter, ...solution()];
  const usualMacros = models.flatMap((file) => macrosIn(file).filter(({ name }) => name === "define"));
  const isUsual = (macro: string, test: (one: Macro) => boolean): boolean =>
    usualMacros.some((one) => one.macro === macro && test(one));
  const names = [...new Set(macros.map(({ macro }) => macro))];
  const allowed = names.filter(
    (name) =>
      !/^(NDEBUG|assert|main)$/.test(name) &&
      (isUsual(name, takesOver) || !macros.some((one) => one.macro === name && takesOver(one))),
  );
  const wanted = new Set<string>();
  /** Says whether any of them is new. */
  const want = (more: string[]): boolean => {
    const before = wanted.size;
    for (const name of allowed) if (more.includes(name)) wanted.add(name);
    for (const name of wanted)
      for (const { rest } of macros.filter(({ macro }) => macro === name))
        for (const word of wordsOf(rest)) if (allowed.includes(word) && !used.has(word)) wanted.add(word);
    return wanted.size > before;
  };
  want(names.filter((name) => used.has(name) && isAskedFor(name, macros, lab, { ...program, starter: models })));

  for (let tries = 1; ; tries++) {
    const fencedMacros = {
      undone: names.filter((name) => !wanted.has(name)),
      wanted: [...wanted].filter((name) => !isUsual(name, () => true)),
    };
    const fenced = { ...program, submitted: program.submitted.map((file) => ({ ...file, fencedMacros })) };
    const execution = await run(fenced);
    if (tries < MOST_TRIES && lackedNames(execution, program).some(want)) continue;
    const first = (test: (one: OwnMacro) => boolean): OwnMacro[] =>
      names.flatMap((name) => macros.find((one) => one.macro === name && test(one)) ?? []);
    const matters = ({ macro }: Macro): boolean => used.has(macro === "NDEBUG" ? "assert" : macro);
    const isOdd = (one: Macro): boolean => !isValue(one) && !isUsual(one.macro, (usual) => !isValue(usual));
    const isSwitch = ({ macro }: Macro): boolean =>
      !isUsual(macro, () => true) && isTestedBy(lab, macro) && definitionsOf(macro, lab).length === 0;
    const suspect = (test: (one: Macro) => boolean, why: string): Suspicion[] =>
      first((one) => wanted.has(one.macro) && test(one)).map(({ file, line, macro }) => ({
        file,
        line,
        what: `the macro ${macro} ${why}`,
      }));
    return {
      ...{ program: fenced, execution },
      notes: first((one) => !wanted.has(one.macro) && matters(one)).map(undoneNote),
      suspicions: [
        ...suspect(isOdd, "is more than a value, and the lab's code uses it"),
        ...suspect(isSwitch, "chooses which of the lab's code is compiled"),
      ],
    };
  }
}

/** The macros of `solved` that the lab's code uses, and that a bundle, which has no solution, would first undo. */
export async function macrosUnknownToBundles(solved: Program): Promise<string[]> {
  const macros = solved.language === "ts" ? [] : macrosReachingLab(solved);
  const lab = macros.length > 0 ? await labCodeOf(solved) : [];
  const used = namesIn(lab);
  return [...new Set(macros.map(({ macro }) => macro))].filter(
    (name) => used.has(name) && !isAskedFor(name, macros, lab, solved),
  );
}

/** The submitted files that the lab's code includes. */
export function reachingLab({ given, submitted }: Program): SourceFile[] {
  const units = given.filter(({ name }) => isCompiled(name));
  return withIncluded(units, [...given, ...submitted]).filter((file) => submitted.includes(file));
}

/** An ordinary include guard is left alone, so most programs are built as they are. */
function macrosReachingLab(program: Program): OwnMacro[] {
  return reachingLab(program).flatMap((file) => {
    const inner = withoutGuard(directivesIn(file));
    const isGuard = ({ start, macro }: Macro): boolean =>
      inner.every((one) => one.start !== start) &&
      GUARD.test(macro) &&
      !program.given.some(({ text }) => text.includes(macro));
    return macrosIn(file)
      .filter((one) => one.macro !== "" && !isGuard(one) && !FEATURE.test(one.macro))
      .map((one) => ({ ...one, file: file.name }));
  });
}

/** The starter has it, or the lab asks whether it is defined, or it is a constant that the lab does not declare. */
function isAskedFor(name: string, macros: Macro[], lab: SourceFile[], { starter, flags }: Program): boolean {
  const hasFunction = (file: SourceFile): boolean => functionsOf(file).some((one) => one.name === name);
  if (definitionsOf(name, starter).length > 0 || starter.some(hasFunction)) return true;
  if (flags.some((flag) => wordsOf(flag.replace(/^-D/, "")).includes(name))) return false;
  const [isTested, labs] = [isTestedBy(lab, name), definitionsOf(name, lab)];
  if (isTested && labs.length === 0) return true;
  const declaration = new RegExp(String.raw`\b${name}\s*(=(?!=)|\()|\benum\b[^;{}]*\{[^}]*\b${name}\b`);
  const isConstant = (one: Macro): boolean =>
    one.macro === name && one.name === "define" && /^[^a-z]+$/.test(name) && /^\w+\s[^a-z]*\d/.test(one.rest);
  // A constant of the lab's under #ifndef is only a default.
  return (
    macros.some(isConstant) &&
    (labs.length === 0 || (isTested && labs.every(isConstant))) &&
    !lab.some((file) => declaration.test(codeOnly(file)))
  );
}

function definitionsOf(name: string, files: SourceFile[]): Macro[] {
  return files.flatMap(macrosIn).filter(({ macro }) => macro === name);
}

function isTestedBy(files: SourceFile[], name: string): boolean {
  return files.flatMap(directivesIn).some((one) => /^(el)?if/.test(one.name) && wordsOf(one.rest).includes(name));
}

/** The names that a failure to build speaks of; then those on its lines, since not every message names what it lacks. */
function lackedNames({ diagnostics, runs }: Execution, { given, submitted }: Program): string[][] {
  const errors = diagnostics.filter(
    ({ severity, file }) => severity === "error" && !submitted.some(({ name }) => name === file),
  );
  const missing = runs.flatMap((run) => (run?.ending.kind === "missing-function" ? run.ending.name : []));
  const lines = errors.map(
    ({ file, line }) => given.find(({ name }) => name === file)?.text.split("\n")[(line ?? 0) - 1],
  );
  return [[...missing, ...errors.map(({ message }) => message.replace(BYSTANDER, ""))], lines].map((texts) =>
    wordsOf(texts.join(" ")),
  );
}

function wordsOf(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}

/** The tokens that a macro stands for, each with the depth of its brackets. */
function bodyOf({ rest }: Macro): { text: string; depth: number }[] {
  let depth = 0;
  return [...tokensOf(rest.replace(/^\w+(\([^)]*\))?/, "")), { text: "" }].map(({ text }) => {
    depth += Number(/^[([{]$/.test(text)) - Number(/^[)\]}]$/.test(text));
    return { text, depth };
  });
}

/** It breaks out of the brackets in which it is used, or leaves the function. */
function takesOver(macro: Macro): boolean {
  const body = bodyOf(macro);
  // One that defines functions begins with a declaration.
  const mayDefine = /^\w+\(/.test(macro.rest) && !/^([({]|do|if|for|while|switch)$/.test(body[0]?.text ?? "");
  const leaves = body.some(({ text, depth }) => /^(return|goto)$/.test(text) && (depth === 0 || !mayDefine));
  return leaves || body.some(({ depth }) => depth < 0) || body.at(-1)?.depth !== 0;
}

/** It can do no more than a function or a constant could. `0 || 1` would swallow the comparison that follows it. */
function isValue(macro: Macro): boolean {
  return bodyOf(macro).every(
    ({ text, depth }) => !/^(return|goto)$/.test(text) && (depth > 0 || !/^(\|\|?|[;,?^]|if|while|for)$/.test(text)),
  );
}

function undoneNote({ file, line, macro }: OwnMacro): string {
  return macro === "NDEBUG"
    ? `${file}:${line}: NDEBUG would switch the lab's assertions off, so it holds only in your own code.`
    : `${file}:${line}: The lab's code uses the name ${macro} too, so this macro holds only in your own code.`;
}
