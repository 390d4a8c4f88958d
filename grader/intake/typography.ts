// What a word processor, a PDF or a web page puts in code that is pasted from it.
import type { Diagnostic, SourceFile } from "../program.js";
import { syntaxOf } from "../source/files.js";
import { codeOnly, lineAt } from "../source/lexer.js";

const MAX_REPORTED = 3;
const NOT_ASCII = /[^\0-\x7f]/u;
const SPACE = /[\p{Zs}\u0085\u2028\u2029\u2800]/u;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
/** A name, or any one character outside ASCII. */
const TOKEN = /[\p{L}_][\p{L}\d_]*|[^\0-\x7f]/gu;

const SIGNS: [characters: string, what: string, plain: string][] = [
  ["“”„‟″«»", "a smart quote", 'a straight " quote'],
  ["‘’‚‛′´", "a smart quote", "a straight ' quote"],
  ["‐‑‒–—―−", "a typographic dash", "a plain - sign"],
];
const PLAIN_SIGNS: Record<string, string> = {
  ...{ "∗": "*", "×": "*", "÷": "/", "⁄": "/", "∕": "/", "∣": "|", "∶": ":", "∼": "~", "˜": "~", ˆ: "^" },
  ...{ "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "≪": "<<", "≫": ">>", "‹": "<", "›": ">", "⟨": "<", "⟩": ">" },
};
/** Cyrillic and then Greek letters, above the Latin ones that they cannot be told from. */
const TWINS = "аеорсухіјѕАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
const LATIN = "aeopcyxijsABEKMHOPCTXoABEZHIKMNOPTYX";

/**
 * Makes C, C++ and assembly mean what they look like: outside comments and literals, invisible characters go, and
 * look-alike letters in a name become plain ones. Compilers differ on these, and no student can see them.
 * TypeScript is left as it is, with a note for such a name.
 */
export function repairCharacters(file: SourceFile): { file: SourceFile; notes: string[] } {
  if (!NOT_ASCII.test(file.text)) return { file, notes: [] };
  const isTypeScript = syntaxOf(file.name) === "ts";
  const visible = replaceInCode(file, /[^\0-\x7f]/gu, (char) =>
    isTypeScript ? char : INVISIBLE.test(char) ? "" : SPACE.test(char) ? " " : char,
  );
  const plain = replaceInCode(visible.file, TOKEN, (word) => (isDisguised(word) ? plainLetters(word) : word));
  const notes = [
    visible.first &&
      `${file.name} has invisible characters from pasted text, such as ${codePoint(visible.first.was)} on line ${visible.first.line}. They were treated as they look, but some compilers refuse them: type those lines again.`,
    plain.first &&
      `In ${file.name}, line ${plain.first.line}, ${describeName(plain.first.was)}. ${isTypeScript ? "That makes it another name" : "It was read as that, but a compiler takes it for another name"}: type it again.`,
  ];
  return { file: isTypeScript ? file : plain.file, notes: notes.flatMap((note) => note ?? []) };
}

/** Characters that can be seen but are not what they seem. These only explain a build that failed. */
export function findLookalikes(file: SourceFile): Diagnostic[] {
  if (!NOT_ASCII.test(file.text)) return [];
  const code = codeOnly(file);
  const words = new Set(code.match(TOKEN));
  const isTypeScript = syntaxOf(file.name) === "ts";
  const found: Diagnostic[] = [];
  for (const [index, line] of code.split("\n").entries()) {
    const tokens = (line.match(TOKEN) ?? []).filter((token) => NOT_ASCII.test(token));
    const message = tokens.map((token) => describe(token, words, isTypeScript)).find(Boolean);
    if (message && found.push({ severity: "error", message, file: file.name, line: index + 1 }) === MAX_REPORTED) break;
  }
  return found;
}

function describe(token: string, words: Set<string>, isTypeScript: boolean): string | undefined {
  const advice = (what: string, plain: string): string =>
    `This line has ${what}, as word processors and web pages write. Type ${plain} in a code editor.`;
  // JavaScript takes every kind of space, the byte-order mark too.
  if (/\s/.test(token)) return undefined;
  if (INVISIBLE.test(token)) return advice(`an invisible character (${codePoint(token)})`, "the line again");
  const [, what, plain] = SIGNS.find(([characters]) => characters.includes(token)) ?? [];
  if (what && plain) return advice(`${what} (${token})`, plain);
  const meant = PLAIN_SIGNS[token] ?? plainLetters(token);
  if (/^[!-/:-@[-^`{-~\d]+$/.test(meant)) return advice(`${token} (${codePoint(token)}) in place of ${meant}`, meant);
  if (/\p{L}/u.test(token))
    return meant !== token && words.has(meant) ? `On this line, ${describeName(token)}. Type it again.` : undefined;
  if (isTypeScript || /\p{M}/u.test(token)) return undefined;
  return `This line has ${token} (${codePoint(token)}), which is not part of the language. Remove it, or put it in a comment.`;
}

/** A name that was meant to be plain. One wholly in another alphabet, or a very short one, may be meant as it is. */
function isDisguised(word: string): boolean {
  const plain = plainLetters(word);
  return plain !== word && /^\w{3,}$/.test(plain) && /[a-z]/i.test(word.normalize("NFKC"));
}

/** NFKC undoes ligatures such as ﬁ, full-width forms and mathematical italics. */
function plainLetters(word: string): string {
  return word.normalize("NFKC").replace(/[^\0-\x7f]/gu, (letter) => LATIN[TWINS.indexOf(letter)] ?? letter);
}

function describeName(word: string): string {
  const [letter = ""] = NOT_ASCII.exec(word) ?? [];
  return `the name ${word} has a look-alike letter (${codePoint(letter)}), so it only looks like ${plainLetters(word)}`;
}

function codePoint(char: string): string {
  return `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

function replaceInCode(
  file: SourceFile,
  pattern: RegExp,
  replace: (found: string) => string,
): { file: SourceFile; first?: { was: string; line: number } } {
  const code = codeOnly(file);
  let first: { was: string; line: number } | undefined;
  const text = file.text.replace(pattern, (was: string, at: number) => {
    const now = NOT_ASCII.test(was) && code.startsWith(was, at) ? replace(was) : was;
    if (now !== was) first ??= { was, line: lineAt(code, at) };
    return now;
  });
  return { file: { ...file, text }, first };
}
