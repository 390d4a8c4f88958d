// Tells work that is not begun from mistakes, so that a report need not dwell on it. It changes no score.

import type { SourceFile } from "../program.js";
import { callIn, type Mistake } from "../result/result.js";
import { syntaxOf } from "../source/files.js";
import { type FunctionOutline, functionAround, functionsOf } from "../source/outline.js";
import { groupBy } from "../support/group-by.js";
import { functionIn, spellingOf } from "../support/names.js";
import { quote } from "../support/words.js";

const CONSTANT = String.raw`NULL|nullptr|null!?|undefined|false|true|-?(?:\.?\d[\w.]*)?|\*this|\{\}|\[\]|[\w:<>]*(?:vector|string)[\w:<>]*\(\)`;
/** What is written only to make a function compile. Literals are blank by now, so `return "";` is `return;`. */
const PLACEHOLDER = new RegExp(
  String.raw`^(?:\(void\)\w+;|void\w+;|;)*(?:return(?:\(?(?:${CONSTANT})\)?)?;?|throw(?:new)?[\w:]*(?:\(\))?;?|assert\((?:false)?(?:&&)?\);|abort\(\);)?$`,
);
const TO_DO = /\bTODO\b|your code (goes )?here/i;

export function markUntouched(mistakes: Mistake[], sources: SourceFile[], starter: SourceFile[] = []): Mistake[] {
  const starterOf = (name: string) => tidy(starter.find((file) => file.name === name)?.text ?? "\0");
  // A starter with nothing left to write holds bugs to find, and those are mistakes.
  const isBareStarter = sources.every(({ name, text }) => tidy(text) === starterOf(name)) && sources.some(hasWorkLeft);
  const isAsInStarter = (mistake: Mistake): boolean => {
    const [place] = mistake.places;
    const source = sources.find(({ name }) => name === place?.file);
    if (!place?.function || !source || !isGuessed(mistake)) return false;
    const around = functionAround(sources, place);
    if (around) return TO_DO.test(around.text) && starterOf(source.name).includes(tidy(around.text));
    const line = tidy(source.text.split("\n")[place.line - 1] ?? "");
    return syntaxOf(source.name) === undefined && line !== "" && starterOf(source.name).split("\n").includes(line);
  };
  const groups = groupBy(mistakes, (mistake) => unwrittenFunction(mistake, sources) ?? mistake);
  return Array.from(groups, ([key, alike]) => {
    const first = alike.find(({ hidden }) => !hidden) ?? alike[0];
    if ("body" in key) return notStarted(first, key, [...new Set(alike.flatMap(({ cases }) => cases))]);
    return isBareStarter || isAsInStarter(first) ? { ...first, untouched: true } : first;
  });
}

function notStarted({ evidence, hidden, status }: Mistake, stub: FunctionOutline, cases: string[]): Mistake {
  const { name, file, firstLine: line, body } = stub;
  const holds = /return/.test(body)
    ? "only returns a fixed value"
    : body.trim() === ""
      ? "is empty"
      : "is a placeholder";
  return {
    title: `${name} is not started`,
    status,
    explanation: `The body of ${quote(name)} ${holds}. Write it, and try it on this input first.`,
    places: [{ function: name, file, line, note: "write this function" }],
    cases,
    hidden,
    untouched: true,
    evidence,
    findings: [],
  };
}

/** The function that a mistake lies in, if that has no body to speak of. */
function unwrittenFunction(mistake: Mistake, sources: SourceFile[]): FunctionOutline | undefined {
  const { status, places, evidence, findings } = mistake;
  // An empty destructor may be all that its class needs, and only lack the word `virtual`.
  const needsVirtual = findings.some(({ cause, leak }) => cause === "wrong-delete-type" || leak?.loss?.deletedAs);
  if (status === "compile-error" || needsVirtual) return undefined;
  const called = functionIn(findings[0]?.call ?? (evidence && callIn(evidence)));
  const candidate = places[0]
    ? functionAround(sources, places[0])
    : sources.flatMap(functionsOf).find(({ name }) => called && spellingOf(name) === spellingOf(called));
  if (!candidate || !isPlaceholder(candidate)) return undefined;
  // Of several functions with one name, the empty one may be a base class's, or another overload.
  const namesakes = sources.flatMap(functionsOf).filter(({ name }) => lastPart(name) === lastPart(candidate.name));
  return namesakes.every(isPlaceholder) ? candidate : undefined;
}

function isPlaceholder({ body, trailer, name }: FunctionOutline): boolean {
  const hasInitialisers = /^:.*[({]/s.test(trailer);
  // In TypeScript, a constructor's parameters may declare and set its fields.
  return !hasInitialisers && name !== "constructor" && PLACEHOLDER.test(body.replace(/\s/g, ""));
}

function lastPart(name: string): string | undefined {
  return name.split("::").at(-1);
}

/** A line that a stack leads to may have been handed bad data by code that did change. */
function isGuessed({ status, findings, places }: Mistake): boolean {
  return places[0]?.isGuess === true || (status === "wrong-output" && findings.length === 0);
}

function hasWorkLeft(source: SourceFile): boolean {
  const functions = functionsOf(source);
  return functions.length === 0 || TO_DO.test(source.text) || functions.some(isPlaceholder);
}

/** Without what an editor may change on saving. */
function tidy(text: string): string {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .join("\n");
}
