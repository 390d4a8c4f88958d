// Writes the driver: a function for each operation, and a main that picks one for each line of a script.
import { readAsset } from "../../platform/index.js";
import type { SourceFile } from "../../program.js";
import { groupBy } from "../../support/group-by.js";
import { nodeFunctions } from "./nodes.js";
import { type Operation, patternOf, type Subject } from "./operation.js";
import type { Context } from "./parameters.js";
import { takerOf } from "./subjects.js";

/** Under `given/`. A folder of its own keeps its `main` out of a student's `g++ *.cpp`. */
export const DRIVER_FOLDER = "explored";

export interface Driver {
  files: SourceFile[];
  /** The operation that a line of the driver's first file belongs to. */
  operationAt(line: number): Operation | undefined;
}

const OPENING = `// The driver. It runs a script from standard input, and prints each line with what its call gave.
// \`grade lab explore\` wrote this folder, and replaces it when it is run again.`;

const OPERATOR_NAMES: Record<string, string> = {
  ...{ "=": "assign", "[]": "subscript", "()": "call", "==": "equal", "!=": "unequal", "<<": "write" },
  ...{ "+": "plus", "+=": "add", "-": "minus", "-=": "subtract", "*": "times", "<": "less", ">": "greater" },
};

export function writeDriver(operations: Operation[], context: Context): Driver {
  const { lab, nodes } = context;
  const bySubject = groupBy(operations, ({ subject }) => subject);
  const names = functionNames(operations);
  const calls = operations.map((operation) => [`static void ${names.get(operation)}(void) {`, ...operation.code, "}"]);
  const helpers = new Map([
    ...[...bySubject.keys()].flatMap((subject) =>
      subject?.struct ? [[takerOf(subject), objectsOf(subject)] as const] : [],
    ),
    ...nodes.flatMap((kind) => [...nodeFunctions(kind, lab)]),
    ["show_exception", showException(context)],
  ]);
  // A helper that nothing calls would only draw a warning.
  const main = ["int main(void) {", "while (script_next_line()) run_line();", "return 0;", "}"];
  const body = [...calls, dispatcher(bySubject, names), main];
  for (const [name, lines] of [...helpers].reverse())
    if (body.flat().some((line) => line.includes(`${name}(`))) body.unshift(lines);
  const parts = [[...OPENING.split("\n"), ...includesFor(body.flat().join("\n"), context)], ...body];
  const owners = parts.flatMap((part) => [...part, ""].map(() => operations[calls.indexOf(part)]));
  const extension = lab.program.language;
  const asset = (name: string): string => new TextDecoder().decode(readAsset(`templates/explore/${name}`));
  return {
    files: [
      { name: `${DRIVER_FOLDER}/driver.${extension}`, text: parts.map(indented).join("\n") },
      { name: `${DRIVER_FOLDER}/script.${extension}`, text: asset("script.c") },
      { name: `${DRIVER_FOLDER}/script.h`, text: asset("script.h") },
    ],
    operationAt: (line) => owners[line - 1],
  };
}

function includesFor(code: string, { lab }: Context): string[] {
  const needs: [RegExp, string][] = [
    [/\b(malloc|calloc|free)\(/, "stdlib.h"],
    [/\b(snprintf|stdout)\b/, "stdio.h"],
    [/\bstrcpy\(/, "string.h"],
    [/std::cout/, "iostream"],
    [/catch \(const std::/, "stdexcept"],
    [/std::string\b/, "string"],
    [/std::(move|pair)/, "utility"],
    [/std::(size|ptrdiff)_t/, "cstddef"],
    [/\bu?int\w+_t\b/, lab.isCxx ? "cstdint" : "stdint.h"],
  ];
  const libraries = needs.flatMap(([use, header]) => (use.test(code) ? `#include <${header}>` : []));
  return [...new Set([...libraries, ...lab.includeLines, '#include "script.h"'])];
}

function functionNames(operations: Operation[]): Map<Operation, string> {
  const stemOf = ({ name }: Operation): string =>
    name
      .replace(/operator(\W+)$/, (_, sign) => OPERATOR_NAMES[sign] ?? "operator")
      .replace(/~\w+/, "destructor")
      .replace(/\W+/g, "_");
  const alike = [...groupBy(operations, stemOf)];
  return new Map(
    alike.flatMap(([stem, same]) => same.map((each, at) => [each, `call_${stem}${at > 0 ? `_${at + 1}` : ""}`])),
  );
}

function objectsOf(subject: Subject): string[] {
  const [type, letters] = [`${subject.struct?.spelling}*`, [...subject.letters]];
  return [
    ...letters.map((letter) => `static ${type} ${letter};`),
    "",
    "// The variable that the script names next.",
    `static ${type}* ${takerOf(subject)}(void) {`,
    "const int which = script_take_object();",
    `return which == 0 ? &${letters[0]} : which == 1 ? &${letters[1]} : &${letters[2]};`,
    "}",
  ];
}

/** An exception's type is compared only where students are told which to throw, and its message never is. */
function showException({ lab }: Context): string[] {
  const thrown = [...lab.solutionCode.matchAll(/\bthrow\s+(?:\w+::)*(\w+)\s*[({]/g)].map(([, name]) => name as string);
  const named = [...new Set(thrown)].filter((name) => new RegExp(`\\b${name}\\b`).test(lab.told));
  const isGeneral = (name: string): number => ["logic_error", "runtime_error", "exception"].indexOf(name);
  const handlers = named
    .sort((a, b) => isGeneral(a) - isGeneral(b))
    .flatMap((name) => {
      const isStandard = /^(\w+_error|out_of_range|invalid_argument|exception)$/.test(name);
      const type =
        lab.structs.find((struct) => struct.name === name)?.spelling ?? (isStandard ? `std::${name}` : undefined);
      return type ? [`} catch (const ${type}&) {`, `script_say(" throws ${name}");`] : [];
    });
  const otherwise = 'script_say(" throws an exception");';
  const body =
    handlers.length === 0 ? [otherwise] : ["try {", "throw;", ...handlers, "} catch (...) {", otherwise, "}"];
  return [
    "// Called while an exception is being handled.",
    "static void show_exception(void) {",
    "script_end_call();",
    ...body,
    "}",
  ];
}

function dispatcher(bySubject: Map<Subject | undefined, Operation[]>, names: Map<Operation, string>): string[] {
  const runners = [...bySubject].map(([subject, operations]) => [
    ...(subject?.struct ? [`script_name_objects("${subject.letters}");`] : []),
    ...operations.map(
      (operation, at) =>
        `${at === 0 ? "" : "else "}if (script_is(${JSON.stringify(patternOf(operation))})) ${names.get(operation)}();`,
    ),
  ]);
  let nested = ["script_reject_line();"];
  for (const own of runners.reverse())
    nested = [...own, ...(nested.length === 1 ? [`else ${nested[0]}`] : ["else {", ...nested, "}"])];
  return ["static void run_line(void) {", ...nested, "}"];
}

function indented(lines: string[]): string {
  let depth = 0;
  const shifted = lines.map((line) => {
    if (line.startsWith("}")) depth--;
    const text = line === "" ? "" : "  ".repeat(depth) + line;
    if (line.endsWith("{")) depth++;
    return `${text}\n`;
  });
  return shifted.join("");
}
