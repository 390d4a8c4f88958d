// The commonest errors of g++, gcc and clang, in plain words.

import * as posix from "../../../heap/support/posix.js";
import type { Diagnostic } from "../../program.js";
import { headerOf } from "../../source/library-names.js";
import { type Prototype, prototypesOf, typesIn } from "../../source/outline.js";
import { quote, sentences, shorten } from "../../support/words.js";
import { type Files, headersOf, includedBy } from "./declarations.js";
import { codeAt, definedAgain, type Meaning, unknownName } from "./names.js";

/** `name` is what the pattern's first group that matched holds. */
type Rule = [pattern: RegExp, explain: (name: string, at: Diagnostic, files: Files) => Meaning | undefined];

const says = (cause: string, text: string) => (): Meaning => ({ cause, text });

const rules: Rule[] = [
  [
    /^no matching function for call to object of type '[^']*std::(?:__)?(less|greater|equal_to)|^no match for 'operator(<|==)' |^invalid operands to binary expression \('(?:const )?[^']+' and '[^']+'\)()/,
    missingComparison,
  ],
  [/^(\S+): No such file or directory|^'(.+)' file not found/, headerNotFound],
  [
    /^unknown type name '(\w+)'; use 'struct'|^must use 'struct' tag to refer to type '(\w+)'/,
    (name) => ({
      cause: "missing struct",
      text: `In C, this type is written \`struct ${name}\`, unless a typedef names it.`,
    }),
  ],
  [
    /^'(\w+)' (?:was not declared|has not been declared|undeclared|does not name a type|is not a member of 'std'|in namespace 'std' does not name)|^(?:use of undeclared identifier|unknown type name|no template named|call to undeclared (?:library )?function|implicit declaration of function|implicitly declaring library function) '(\w+)'|^no (?:member|type) named '(\w+)' in namespace 'std'/,
    unknownName,
  ],
  [/^variable or field '(\w+)' declared void/, unknownParameterType],
  [
    /(?:incomplete type|undefined type|undefined template|incomplete definition of type)(?: '([^']+)')?/,
    incompleteType,
  ],
  [
    /^redefinition of default argument|^default argument given for parameter/,
    says("wrong signature", "A default value belongs in the declaration alone. Remove the `= …` from this definition."),
  ],
  [
    /^(?:redefinition|redeclaration|conflicting declaration) (?:of )?'([^']+)'|^declaration of '([^']+)' shadows a parameter|^(\S.*) is defined more than once/,
    definedAgain,
  ],
  [
    /^typedef redefinition/,
    (_, at, files) => definedAgain(/(\w+)\s*;\s*$/.exec(codeAt(at, files))?.[1] ?? "This type", at, files),
  ],
  [
    /^(?:no declaration matches|ambiguating new declaration of|conflicting types for|out-of-line definition of|conflicting declaration of C function) '([^']+)'|^functions that differ only in their return type|^return type of out-of-line definition of '([^']+)'/,
    wrongSignature,
  ],
  [
    /^(?:no matching (?:member )?function for call to|no matching constructor for initialization of|too (?:few|many) arguments to function) '([^']+)'|^too (?:few|many) arguments to function call/,
    wrongArguments,
  ],
  [
    /^(\S.*) is used but never defined/,
    (name) => ({
      cause: "never defined",
      text: `${quote(name)} is declared, but no file gives it a body or a value. A method's definition needs its class's name and \`::\` in front.`,
    }),
  ],
  [/you mean(?:t)? to use '->'|^member reference base type '.*\*'/, dotOnPointer],
  [
    /^base operand of '->' has non-pointer|^invalid type argument of '->'|^member reference type .* is not a pointer/,
    says("-> on an object", "What stands before `->` is not a pointer. Use `.` to reach a field of an object."),
  ],
  [/has no member named '(\w+)'|^no member named '(\w+)' in '/, noSuchMember],
  [
    /is (?:private|protected) within this context|is a (?:private|protected) member of/,
    says(
      "private member",
      "Only the class's own methods may use that member. If this function is one of them, put the class's name and `::` before its name; otherwise call a public method.",
    ),
  ],
  [
    /^(?:cannot bind non-const lvalue reference|invalid initialization of (?:non-const )?reference|non-const lvalue reference to type)/,
    says(
      "wrong type",
      "A reference, marked `&`, must be given a variable or a field of exactly its type: not an address taken with `&`, and not a value that was worked out.",
    ),
  ],
  [
    /read-only (?:object|location|variable|reference)|const-qualified type|discards qualifiers|is not marked const|within const member function|^invalid conversion from 'const /,
    says(
      "change to a const",
      "This could change something that is `const`, which promises that it stays as it is. Work on a copy, or keep the pointer to it `const` too.",
    ),
  ],
  [
    /^return-statement with a value|^void function .* should not return/,
    says("wrong return", "This function is `void`, so it returns no value. Write `return;` alone."),
  ],
  [
    /^return-statement with no value|^non-void function .* should return a value/,
    says("wrong return", "This function must return a value, so `return` needs one after it."),
  ],
  [
    /comparison between pointer and integer/,
    says(
      "wrong type",
      "This compares a pointer with a number or a character. To compare what it points at, follow it first, with `->` or `*`.",
    ),
  ],
  [
    /^(?:cannot convert|could not convert|invalid conversion from|conversion from|no viable conversion from|cannot initialize an? \w+|cannot initialize return|assigning to|incompatible (?:pointer )?types? |incompatible (?:pointer to integer|integer to pointer))/,
    wrongType,
  ],
  [
    /^lvalue required as left operand|^expression is not assignable/,
    says("assignment to a value", "The left of `=` must be a variable or a field. To compare two values, write `==`."),
  ],
  [
    /^expected (?:',' or )?';'/,
    says(
      "missing semicolon",
      "A `;` is probably missing, on this line or at the end of the statement before it. A struct or class needs one after its closing brace too.",
    ),
  ],
  [
    /^expected '\}'(?: at end of input)?$|^expected declaration or statement at end of input|function.definition is not allowed here/,
    says(
      "unmatched brace",
      "A `{` above this line is probably never closed. Indent the file, and look for where the indentation stops coming back.",
    ),
  ],
  [
    /^expected declaration before '\}'|^extraneous closing brace|^expected (?:unqualified-id|identifier or '\(') before '(?:if|else|while|for|return|\})'/,
    says(
      "unmatched brace",
      "This line is outside every function, so there is probably a `}` too many above it, or a `{` too few.",
    ),
  ],
  [/^'else' without a previous 'if'|^expected expression$/, strayElse],
];

export function meaningOfError(error: Diagnostic, files: Files): Meaning | undefined {
  for (const [pattern, explain] of rules) {
    const match = pattern.exec(error.message);
    if (match) return explain(match.slice(1).find(Boolean) ?? "", error, files);
  }
  return undefined;
}

/** Clang does not say which operator is missing, so the line and what it uses must. */
function missingComparison(reported: string, at: Diagnostic, files: Files): Meaning | undefined {
  const line = codeAt(at, files);
  const searches = /\b(find|count|remove|unique)\s*\(\s*\w+\s*\.\s*begin/.test(line);
  const orders = /\b(sort|insert|emplace|push|min|max|lower_bound|binary_search|find|count)\w*\s*\(|\[/.test(line);
  if (reported === "" && (/<<|>>|[-+*/%]\s/.test(line) || !orders)) return undefined;
  const operator =
    reported === "equal_to" || reported === "==" || (reported === "" && searches)
      ? "=="
      : reported === "greater"
        ? ">"
        : "<";
  return {
    cause: "missing comparison",
    text: `This line has to compare two values of a type that has no \`operator${operator}\`. Give the type one, as a \`const\` method or a free function${operator === "==" ? "" : ", or pass a comparison of your own"}.`,
  };
}

function headerNotFound(name: string, _: Diagnostic, { language, sources, given }: Files): Meaning {
  const cause = "header not found";
  const own = headersOf([...given, ...sources]).map((file) => file.name);
  if (language === "c" && /^(c[a-z]+|iostream|string|vector)$/.test(name))
    return {
      cause,
      text: `<${name}> belongs to C++, and this is C. Use C's own headers, such as <stdio.h> and <stdlib.h>.`,
    };
  if (/^(iostream|fstream|vector|iomanip)\.h$/.test(name))
    return { cause, text: `C++'s own headers have no ending. Write \`#include <${posix.basename(name, ".h")}>\`.` };
  const known = own.length > 0 && own.length <= 6 && `The program's own headers are: ${own.join(", ")}.`;
  return { cause, text: sentences(`There is no file ${quote(name)} to include. Check its spelling.`, known) };
}

/** g++ says this of a `void` function whose first parameter has a type that it does not know. */
function unknownParameterType(name: string, at: Diagnostic, files: Files): Meaning | undefined {
  const type = new RegExp(`\\b${name}\\s*\\(\\s*(?:const\\s+)?(?:std::)?(\\w+)`).exec(codeAt(at, files))?.[1];
  return type === undefined ? undefined : unknownName(type, at, files);
}

function incompleteType(type: string, at: Diagnostic, files: Files): Meaning {
  const name = /std::(?:\w+::)?(?:basic_)?(\w+)/.exec(type || at.message)?.[1];
  const library =
    name &&
    Array.from(codeAt(at, files).matchAll(/\w+/g), ([word]) => word).find((word) =>
      word.endsWith(name.replace(/^[io](?=stringstream|fstream)/, "")),
    );
  if (library && headerOf(library, files.language)) return unknownName(library, at, files);
  const own = /(\w+)$/.exec(type)?.[1] ?? "";
  const [home] = typesIn(headersOf([...files.given, ...files.sources])).filter((each) => each.name === own);
  if (home && !includedBy(at.file, files).has(posix.basename(home.file))) return unknownName(own, at, files);
  return {
    cause: "incomplete type",
    text: "The compiler knows this type's name here, but not its fields. Check its spelling, and that its definition comes first. A struct can hold a pointer to its own type, but not an object of it.",
  };
}

function wrongSignature(reported: string, at: Diagnostic, files: Files): Meaning {
  const name = functionNamed(reported || codeAt(at, files));
  if (typesIn(files.sources).some((type) => type.name === name) && !codeAt(at, files).includes("("))
    return definedAgain(name, at, files);
  const declared = declarationsOf(name, files).filter(({ file, line }) => file !== at.file || line !== at.line);
  const fromHeaders = declared.filter(({ file }) => file !== at.file);
  const others = fromHeaders.length > 0 ? fromHeaders : declared.filter(({ line }) => line < (at.line ?? 0));
  const rule = "The name, the return type, each parameter's type and any `const` must be the same in both places.";
  if (others[0]) return { cause: "wrong signature", text: `${others[0].file} declares ${listed(others)}. ${rule}` };
  return {
    cause: "wrong signature",
    text: at.message.startsWith("conflicting")
      ? `${quote(name)} was declared or called with other types before this line. Declare it above its first call, or rename it if a library uses that name.`
      : `The class declares no method that matches this one. ${rule}`,
  };
}

function wrongArguments(reported: string, at: Diagnostic, files: Files): Meaning {
  const calls = Array.from(codeAt(at, files).matchAll(/(\w+)\s*\(/g), ([, name = ""]) => name);
  const known = [...new Set(calls)].filter((name) =>
    declarationsOf(name, files).some(({ file, line }) => file !== at.file || line !== at.line),
  );
  const name = reported ? functionNamed(reported) : known.length === 1 ? (known[0] ?? "") : "";
  const declared =
    reported.includes("std::") && reported.indexOf("std::") < reported.indexOf(name) ? [] : declarationsOf(name, files);
  const inHeaders = declared.filter(({ file }) =>
    headersOf([...files.given, ...files.sources]).some((header) => header.name === file),
  );
  const shown = inHeaders.length > 0 ? inHeaders : declared;
  return {
    cause: "wrong arguments",
    text: sentences(
      "The number or the types of the arguments do not fit what is called.",
      shown[0] && `${shown[0].file} declares ${listed(shown)}.`,
    ),
  };
}

function dotOnPointer(_: string, at: Diagnostic, files: Files): Meaning {
  const [, pointer, field] = /(?:^|[^\w)\]\s])\s*\*\s*(\w+)\s*->\s*(\w+)/.exec(codeAt(at, files)) ?? [];
  const isDouble = /in '\* ?\w+'|^'\*\w+'|base type/.test(at.message);
  return {
    cause: isDouble ? "-> on a pointer to a pointer" : ". on a pointer",
    text: isDouble
      ? `This is a pointer to a pointer, and \`->\` is applied before \`*\`. Write ${quote(`(*${pointer ?? "p"})->${field ?? "field"}`)}.`
      : "What stands before the `.` is a pointer. Use `->` to reach a field through a pointer.",
  };
}

function noSuchMember(member: string, at: Diagnostic, files: Files): Meaning {
  const type = /(\w+)'(?: \{aka[^}]*\})? has no member|named '\w+' in '(?:\w+ )?(\w+)/
    .exec(at.message)
    ?.slice(1)
    .find(Boolean);
  const home = typesIn([...files.given, ...files.sources]).find(({ name }) => name === type);
  const where = home
    ? `See what ${quote(home.name)} has, from line ${home.line} of ${home.file}.`
    : "Check its spelling.";
  return { cause: "no such member", text: `This type has no field or method called ${quote(member)}. ${where}` };
}

function wrongType(_: string, { message }: Diagnostic): Meaning {
  const [first, second] = Array.from(
    message.replace(/[{(]aka '[^']*'[})]/g, "").matchAll(/'([^']+)'/g),
    ([, type = ""]) => type.replace(/\s|&/g, ""),
  );
  const cause = "wrong type";
  if (first === "void*" || second === "void*")
    return {
      cause,
      text: "C++ does not turn a `void*`, such as `malloc` returns, into another pointer by itself. Use `new`, or cast it.",
    };
  const isOneLevelOff = first === `${second}*` || second === `${first}*`;
  return {
    cause,
    text: sentences(
      "The value does not have the type that is needed here.",
      isOneLevelOff && "The two differ by one `*`: `&x` is a pointer to `x`, and `*p` is what `p` points at.",
    ),
  };
}

function strayElse(_: string, at: Diagnostic, files: Files): Meaning | undefined {
  if (!/\belse\b/.test(codeAt(at, files)) && !at.message.includes("else")) return undefined;
  return {
    cause: "else without if",
    text: "An `else` must come straight after its `if`'s one statement or block. Look for a `;` after the condition, or for several statements with no braces around them.",
  };
}

function functionNamed(signature: string): string {
  return /(~?\w+)\s*(?:\(|$)/.exec(signature)?.[1] ?? "";
}

function declarationsOf(name: string, { given, sources }: Files): Prototype[] {
  const all = [...headersOf(given), ...sources];
  return prototypesOf(
    name,
    all,
    typesIn(all).some((type) => type.name === name),
  );
}

function listed(declarations: Prototype[]): string {
  const inOneFile = declarations.filter(({ file }) => file === declarations[0]?.file);
  return [...new Set(inOneFile.map(({ text }) => `\`${shorten(text, 150)}\``))].slice(0, 4).join(" and ");
}
