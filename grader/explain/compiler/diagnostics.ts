// Adds plain words to what a C or C++ compiler said.
import * as posix from "../../../heap/support/posix.js";
import type { Diagnostic } from "../../program.js";
import { functionsOf, prototypesOf, typesIn } from "../../source/outline.js";
import { attempt } from "../../support/attempt.js";
import { type Files, headersOf, includedBy } from "./declarations.js";
import { meaningOfError } from "./errors.js";
import { type Meaning, typeOfTheLab } from "./names.js";
import { knownWarning } from "./warnings.js";

const SECONDS = 2;

/** If explaining fails or takes too long, the compiler's own words are left. */
export function withMeanings(diagnostics: Diagnostic[], files: Files): Diagnostic[] {
  if (files.language === "ts" || diagnostics.length === 0) return diagnostics;
  const explained = (each: Diagnostic): Diagnostic => {
    const isUndeclared = /implicit(ly)? declar|call to undeclared/.test(each.message);
    if (each.severity === "warning" && !isUndeclared) return { ...knownWarning(each), ...each };
    const meaning = meaningOfError(each, files)?.text;
    return meaning === undefined ? each : { meaning, ...each };
  };
  return attempt(SECONDS, () => diagnostics.map(explained)) ?? diagnostics;
}

/** What the first error means, and what else is sure to be in the way. */
export function meaningsOfFailure(first: Diagnostic, files: Files): Meaning[] {
  if (files.language === "ts") return [];
  const all = attempt(SECONDS, () => [meaningOfError(first, files) ?? [], copiedTypes(files)].flat()) ?? [];
  return all.filter(({ text }, index) => all.findIndex((other) => other.text === text) === index);
}

/** A file that defines a type for itself, in place of including the lab's header, draws no word from the compiler. */
function copiedTypes(files: Files): Meaning[] {
  return files.sources
    .flatMap((source) => {
      const included = includedBy(source.name, files);
      const implemented = headersOf(files.given).filter(
        (header) =>
          !included.has(posix.basename(header.name)) &&
          functionsOf(source).some(({ name }) => prototypesOf(name, [header]).length > 0),
      );
      const labs = typesIn(implemented);
      return typesIn([source]).flatMap((own) => {
        const original = labs.find(({ name }) => name === own.name);
        return original ? [typeOfTheLab(own.name, original.file, own, files)] : [];
      });
    })
    .slice(0, 1);
}
