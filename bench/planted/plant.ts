// Plants one-line bugs, by patterns in the text. It shares no code with the grader's own mutants.
import type { SourceFile } from "../../grader/program.js";
import { functionAround } from "../../grader/source/outline.js";

export const kinds = ["dropped", "condition", "swapped", "variable", "off-by-one"] as const;

export interface Bug {
  kind: (typeof kinds)[number];
  /** From 1. Two for a swap. A dropped statement leaves its line empty. */
  lines: number[];
  text: string;
}

const NUMBER_NAME =
  /^(i|j|\w*[kK]ey|\w*[iI]ndex|length\d?|longest|count|value|best|steps|turn|seed|order|least|\w*[sS]ize|offset|\w+At|\w+_at)$/;
const DECLARED = /(?:\b(?:const|let|int|bool|size_t|Card)\s+|\b\w+\*+&?\s+)([a-z]\w*)(?=\s*[=;,):])|[(,]\s*(\w+)\??: /g;
const OPPOSITES: Record<string, string> = {
  next: "previous",
  previous: "next",
  head: "tail",
  tail: "head",
  begin: "end",
  end: "begin",
  prev: "next",
};

/** Every bug that the patterns can make in a file. */
export function bugsIn(file: SourceFile): Bug[] {
  const source = file.text;
  const lines = source.split("\n");
  const arrow = source.includes("->") ? "->" : ".";
  const bugs = lines.flatMap((line, index): Bug[] => {
    const { firstLine = Infinity, lastLine = 0 } = functionAround([file], { file: file.name, line: index + 1 }) ?? {};
    const isInBody = firstLine <= index && index < lastLine;
    if (!isInBody || !/^\s+[^\s/*]|^\s+\*\w/.test(line) || /\bfields\(|super\(/.test(line)) return [];
    const next = lines[index + 1] ?? "";
    const changed = (kind: Bug["kind"], texts: string[]) =>
      texts.map((text) => ({ kind, lines: [index + 1], text: lines.with(index, text).join("\n") }));
    const canSwap = isStatement(line) && isStatement(next) && indentOf(line) === indentOf(next) && line !== next;
    return [
      ...changed(
        "dropped",
        isStatement(line) &&
          !/^\s*(const|let|\w+\**) \w+( =|;|:|\()/.test(line.replace(/\b(return|delete|else)\b/, "("))
          ? [""]
          : [],
      ),
      ...changed("condition", wrongConditions(line)),
      ...changed(
        "variable",
        wrongVariables(line, namesInScope(lines.slice(firstLine - 1), index + 1 - firstLine), source),
      ),
      ...changed("off-by-one", offByOnes(line, arrow)),
      ...(canSwap
        ? [
            {
              kind: "swapped" as const,
              lines: [index + 1, index + 2],
              text: lines
                .with(index, next)
                .with(index + 1, line)
                .join("\n"),
            },
          ]
        : []),
    ];
  });
  return bugs.filter((bug, index) => bugs.findIndex(({ text }) => text === bug.text) === index);
}

function wrongConditions(line: string): string[] {
  if (!/\b(if|while|for) \(| \? /.test(line)) return [];
  return [
    ...eachMatch(line, /[=!]=(?==? )/g, ([sign]) => [sign === "==" ? "!=" : "=="]),
    ...eachMatch(line, /&&|\|\|/g, ([sign]) => [sign === "&&" ? "||" : "&&"]),
    ...eachMatch(line, / ([<>])(?==? )/g, ([, sign]) => [sign === "<" ? " >" : " <"]),
    ...eachMatch(line, /(?<=[( ])!(?=[\w*])/g, () => [""]),
    ...eachMatch(line, /(?<=\b(?:if|while) \()(?=[\w.>-]+\))/g, () => ["!"]),
    ...eachMatch(line, /(?<=\b(?:if|while) \(|; )[^&|;]+ (&&|\|\|) /g, () => [""]),
    ...eachMatch(line, / (&&|\|\|) [^&|;()]+(?=[;)])/g, () => [""]),
  ];
}

function wrongVariables(line: string, names: string[], source: string): string[] {
  const declaredHere = Array.from(
    line.matchAll(DECLARED),
    (match) => match.index + match[0].length - (match[1]?.length ?? 0),
  );
  return [
    ...eachMatch(line, /(?<![\w.>"])[a-z]\w*(?![\w(])/g, (match) =>
      names.includes(match[0]) && !declaredHere.includes(match.index)
        ? names.filter((name) => name !== match[0] && NUMBER_NAME.test(name) === NUMBER_NAME.test(match[0]))
        : [],
    ),
    ...eachMatch(line, /\b(next|previous|prev|head|tail|begin|end)\b(?!")/g, ([name]) => {
      const other = OPPOSITES[name] ?? "";
      const isField = new RegExp(`(->|\\.)${other}\\b|\\b${other}\\(nullptr`).test(source);
      return isField && !names.includes(name) ? [other] : [];
    }),
  ];
}

function offByOnes(line: string, arrow: string): string[] {
  return [
    ...eachMatch(line, / ([<>])(=?) /g, ([, sign, equals]) => [` ${sign}${equals ? "" : "="} `]),
    ...eachMatch(line, / [-+] 1\b/g, () => [""]),
    ...eachMatch(line, /(?<![\w.]|[-+] )\d+\b/g, ([number]) => [
      `${Number(number) + 1}`,
      ...(number === "0" ? [] : [`${Number(number) - 1}`]),
    ]),
    ...eachMatch(line, /\[(\w+)(\+\+|--)\]|\[(\+\+|--)(\w+)\]/g, ([, a, after, before, b]) => [
      a ? `[${after}${a}]` : `[${b}${before}]`,
    ]),
    ...eachMatch(line, /(?<=\[)(i|j|(?:this\.)?count)(?=\])/g, ([name]) => [`${name} + 1`, `${name} - 1`]),
    // One node too near, or one too far.
    ...eachMatch(line, /(->|\.)next(?= [=!]=|\) )/g, () => [""]),
    ...eachMatch(line, /(?<=\b(?:while \(|; ))(\w+)(?= !==? (?:null|NULL))/g, ([name]) => [`${name}${arrow}next`]),
    ...eachMatch(line, /(?<=(?:Node\*|let) \w+ = )(head|head\.value|this\.head)(?=;)/g, ([name]) => [
      `${name}${arrow}next`,
    ]),
  ];
}

function eachMatch(line: string, pattern: RegExp, replacements: (match: RegExpExecArray) => string[]): string[] {
  return [...line.matchAll(pattern)].flatMap((match) =>
    replacements(match).map((text) => line.slice(0, match.index) + text + line.slice(match.index + match[0].length)),
  );
}

/** Parameters, and the variables declared up to this line in the blocks around it. */
function namesInScope(lines: string[], index: number): string[] {
  const visible = [lines[index] ?? ""].filter((line) => /^\s*for /.test(line));
  let indent = indentOf(lines[index] ?? "");
  for (const line of lines.slice(0, index).reverse()) {
    if (/^\s*[{}]?$/.test(line) || indentOf(line) > indent) continue;
    if (indentOf(line) < indent || !/^\s*for /.test(line)) visible.push(line);
    indent = indentOf(line);
  }
  return [
    ...new Set(
      visible.flatMap((line) => Array.from(line.matchAll(DECLARED), ([, name, parameter]) => name ?? parameter ?? "")),
    ),
  ];
}

function isStatement(line: string): boolean {
  return /^\s+[^\s})].*;$/.test(line);
}

function indentOf(line: string): number {
  return line.search(/\S|$/);
}
