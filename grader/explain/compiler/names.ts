// Errors about a name: one that the compiler does not know, or has met before.
import * as posix from "../../../heap/support/posix.js";
import type { Diagnostic } from "../../program.js";
import { directivesIn } from "../../source/directives.js";
import { codeOnly } from "../../source/lexer.js";
import { headerOf } from "../../source/library-names.js";
import { functionAround, prototypesOf, typesIn } from "../../source/outline.js";
import { quote } from "../../support/words.js";
import { type Files, headersOf, includedBy } from "./declarations.js";

/** `cause` is a few words that are the same for every student, so that a class can be counted. */
export interface Meaning {
  cause: string;
  text: string;
}

export function unknownName(reported: string, at: Diagnostic, files: Files): Meaning {
  const line = codeAt(at, files);
  // With no library header at all, clang knows no `std` to look in.
  const inStd = Array.from(line.matchAll(/\bstd\s*::\s*(\w+)/g), ([, member = ""]) => member);
  const name = reported === "std" ? (inStd[0] ?? reported) : reported;
  const missingHeader = (text: string): Meaning => ({ cause: "missing header", text });
  const included = includedBy(at.file, files);
  const declares = (file: Files["given"][number]) =>
    typesIn([file]).some((type) => type.name === name) || prototypesOf(name, [file]).length > 0;

  if (!inStd.includes(name)) {
    const own = headersOf([...files.given, ...files.sources]).find(declares);
    if (own && !included.has(posix.basename(own.name))) {
      return missingHeader(
        `${quote(name)} is declared in ${own.name}. Add \`#include "${own.name}"\` at the top of the file.`,
      );
    }
    const later = declaredLater(name, at, files);
    if (later) return later;
    const other = otherLanguage[files.language]?.[name];
    if (other) return { cause: "a word from another language", text: other };
  }
  const header = headerOf(name, files.language);
  // A bare `list` or `max` is more likely a variable that was never declared.
  const isUsedAsLibrary = inStd.includes(name) || !header?.needsStd || isUsedAsInLibrary(name, line);
  if (header && isUsedAsLibrary) {
    const lacksStd = header.needsStd && !inStd.includes(name) && !usesStd(included, files);
    const addStd = `Write \`std::${name}\`: the standard library's names are in the namespace \`std\`.`;
    if (!included.has(header.name)) {
      const add = `${quote(header.needsStd ? `std::${name}` : name)} is declared in <${header.name}>. Add \`#include <${header.name}>\` at the top of the file.`;
      return missingHeader(lacksStd ? `${add} ${addStd}` : add);
    }
    if (lacksStd) return { cause: "missing std::", text: addStd };
  }
  return {
    cause: "undeclared name",
    text: inStd.includes(name)
      ? `The compiler knows no \`std::${name}\` here. Check its spelling, and that its header is included above this line.`
      : `Nothing called ${quote(name)} is declared at this point. Check its spelling and capitals. A variable exists only from its declaration to the end of the braces around it.`,
  };
}

export function definedAgain(reported: string, at: Diagnostic, files: Files): Meaning {
  const name = /([~\w]+)\s*(?:\(.*)?$/.exec(reported.replace(/\(.*/, "("))?.[1] ?? reported;
  const labs = typesIn(headersOf(files.given)).find((type) => type.name === name);
  const owns = typesIn(files.sources).filter((type) => type.name === name);
  if (labs && owns.length > 0) return typeOfTheLab(name, labs.file, owns[0] ?? at, files);
  const source = files.sources.find((file) => file.name === at.file);
  if (
    source &&
    headersOf([source]).length > 0 &&
    owns.length === 1 &&
    !directivesIn(source).some(({ name, rest }) => name === "ifndef" || rest === "once")
  ) {
    return {
      cause: "header included twice",
      text: `${source.name} is included twice, so all that it defines is defined twice. Put \`#pragma once\` on its first line.`,
    };
  }
  const around = functionAround(files.sources, at);
  if (around && !around.name.endsWith(name) && owns.length === 0) {
    return {
      cause: "variable declared again",
      text: `${quote(name)} already exists here. To give it a new value, leave out the type before its name.`,
    };
  }
  return {
    cause: owns.length > 0 ? "struct defined again" : "defined twice",
    text: `${quote(name)} is defined more than once. Keep one definition, and delete or rename the other.`,
  };
}

/** The student's file defines a type that a header of the lab's defines too. */
export function typeOfTheLab(
  name: string,
  header: string,
  own: Pick<Diagnostic, "file" | "line">,
  files: Files,
): Meaning {
  const isIncluded = includedBy(own.file, files).has(posix.basename(header));
  return {
    cause: "struct defined again",
    text: `The lab already defines ${quote(name)} in ${header}, and the tests use that one. Delete your own definition, on line ${own.line} of ${own.file}${isIncluded ? "" : `, and write \`#include "${header}"\` in its place`}.`,
  };
}

export function codeAt({ file, line }: Diagnostic, { sources, given }: Files): string {
  const source = [...sources, ...given].find(({ name }) => name === file);
  return (source && codeOnly(source).split("\n")[(line ?? 0) - 1]) ?? "";
}

function declaredLater(name: string, at: Diagnostic, { sources }: Files): Meaning | undefined {
  const own = sources.filter((file) => file.name === at.file);
  const [first] = [...typesIn(own).filter((type) => type.name === name), ...prototypesOf(name, own)];
  if (!first || first.line <= (at.line ?? 0)) return undefined;
  const fix = "text" in first ? `, or put ${quote(`${first.text};`)} there` : "";
  return {
    cause: "used before it is declared",
    text: `${quote(name)} is not declared until line ${first.line}, and the compiler reads from the top down. Move it above its first use${fix}.`,
  };
}

function isUsedAsInLibrary(name: string, line: string): boolean {
  return /^(cin|cout|cerr|endl|string|\w+stream)$/.test(name) || new RegExp(`\\b${name}\\s*[<(]`).test(line);
}

function usesStd(included: Set<string>, { sources, given }: Files): boolean {
  return [...sources, ...given].some(
    (file) => included.has(posix.basename(file.name)) && /\busing\s+namespace\s+std\b/.test(codeOnly(file)),
  );
}

const otherLanguage: Partial<Record<Files["language"], Record<string, string>>> = {
  cpp: {
    null: "In C++, the null pointer is written `nullptr`.",
    None: "In C++, the null pointer is written `nullptr`.",
    True: "In C++, it is written `true`.",
    False: "In C++, it is written `false`.",
    boolean: "In C++, the type is called `bool`.",
  },
  c: {
    null: "In C, the null pointer is written `NULL`.",
    nullptr: "In this version of C, the null pointer is written `NULL`.",
    new: "C has no `new`. Allocate with `malloc`, from <stdlib.h>.",
    delete: "C has no `delete`. Release a block with `free`, from <stdlib.h>.",
    cout: "C has no `cout`. Print with `printf`, from <stdio.h>.",
  },
};
