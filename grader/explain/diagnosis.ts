import type { Finding } from "../../heap/core/findings.js";
import { siteOf } from "../../heap/core/findings.js";
import type { Language } from "../program.js";
import type { Mistake, Place } from "../result/result.js";
import { functionIn, spellingOf } from "../support/names.js";
import { quote } from "../support/words.js";

/** One mistake as one run shows it. Diagnoses with the same `key` are the same mistake. */
export interface Diagnosis
  extends Pick<Mistake, "title" | "status" | "explanation" | "places" | "findings" | "classic"> {
  key: string;
  /** The title without its function: "double delete". */
  symptom?: string;
  /** What to do about it. It follows `explanation`, which says what happened. */
  advice?: string;
  /** The lab's driver says that the result shares nodes with an argument. */
  isShared?: boolean;
}

/** Answers of one group count as one mistake when they are wrong in the same way. */
export interface OutputDiagnosis extends Diagnosis {
  group: string;
  way: string;
  /** The expected line that was left out. */
  missingLine?: string;
  /** The first words of each line that no case expects, such as a driver's message about a broken list. */
  remarks: string[];
  /** The words of the expected line where the output first goes wrong, which may name the function at fault. */
  nearby: string[];
}

export type Description = Pick<Diagnosis, "key" | "title" | "explanation" | "places" | "symptom" | "advice">;

export interface Terms {
  null: string;
  release: "delete" | "free";
  released: string;
}

/** The words of this language, and of the family of functions that the block came from. */
export function termsFor(language: Language, finding: Finding | undefined): Terms {
  const { stack = [], details = [] } = finding ?? {};
  const innermost = [stack, ...details.map((detail) => detail.stack)].map(([frame]) => frame?.function ?? "");
  const isFromC = language === "c" || innermost.some((name) => /^(malloc|calloc|realloc|strdup|free)\b/.test(name));
  return {
    null: { ts: "null", cpp: "nullptr", c: "NULL" }[language],
    ...(isFromC ? { release: "free", released: "freed" } : { release: "delete", released: "deleted" }),
  };
}

/** The function to name in a title: the one that holds the line, spelled as the lab spells it where they agree. */
export function blamed(place: Pick<Place, "function"> | undefined, call: string | undefined): string | undefined {
  const [holder, callee] = [functionIn(place?.function), functionIn(call)];
  return holder === undefined || (callee && spellingOf(callee) === spellingOf(holder)) ? callee : holder;
}

/** The subject of a sentence: the call under test, or else the function, or else the program. */
export function actor(place: Pick<Place, "function"> | undefined, call: string | undefined): string {
  const name = call ?? functionIn(place?.function);
  return name === undefined ? "The program" : quote(name);
}

export function titled(what: string, where: string | undefined): string {
  return where === undefined ? what : `${what} in ${where}`;
}

export function stackOf(finding: Finding, ...roles: Finding["details"][number]["role"][]): Finding["stack"] {
  return roles.flatMap((role) => finding.details.filter((detail) => detail.role === role))[0]?.stack ?? [];
}

/** Each line once, in order. */
export function distinctPlaces(places: Place[]): Place[] {
  return places.filter((place, index) => places.findIndex((other) => siteOf(other) === siteOf(place)) === index);
}
