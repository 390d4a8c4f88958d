import type { MissingFunction } from "../../../heap/core/run.js";
import type { Program } from "../../program.js";
import { prototypesOf } from "../../source/outline.js";

export type { MissingFunction };

/** Of `symbols` (mangled to readable), those that a linker's messages call undefined. Each linker has its own quotes. */
export function namedAsUndefined(messages: string, symbols: Map<string, string>): string[] {
  const pattern = /undefined reference to [`'](.*)'|undefined symbol: (.*)|^ +"_?(.*)", referenced from/gm;
  const named = new Set([...messages.matchAll(pattern)].map(([, bfd, lld, apple]) => bfd ?? lld ?? apple));
  return [...symbols]
    .filter(([symbol, readable]) => named.has(symbol) || named.has(readable))
    .map(([symbol]) => symbol);
}

/** Undefined if the symbol is data, which no stub can replace. `defined` is what the submission has, readable. */
export function describeMissing(readable: string, defined: string[], program: Program): MissingFunction | undefined {
  const name = nameOf(readable);
  const declarations = declarationsOf(name, program);
  const isFunction = readable.includes("(") ? !/^(vtable|typeinfo|guard)/.test(readable) : declarations.length > 0;
  if (!isFunction) return undefined;
  const signature = declarations.length === 1 || !readable.includes("(") ? (declarations[0] as string) : tidy(readable);
  const found = defined.find((other) => other !== readable && nameOf(other).toLowerCase() === name.toLowerCase());
  return { name, signature, ...(found !== undefined && { found: tidy(found) }) };
}

/** C source that defines each symbol as a function which ends the run, saying which it was. */
export function stubSource(symbols: string[], prefix: string): string {
  const define = (symbol: string, number: number): string =>
    `void hg_stub_${number}(void) __asm__(${JSON.stringify(prefix + symbol)});\n` +
    `void hg_stub_${number}(void) { hg_missing_function(${number}); }\n`;
  return `void hg_missing_function(int);\n${symbols.map(define).join("")}`;
}

function nameOf(readable: string): string {
  return tidy(readable).replace(/(?<!operator)\(.*/, "");
}

function tidy(readable: string): string {
  return readable
    .replace(/\[abi:\w+\]|__(cxx11|1)::/g, "")
    .replaceAll("basic_string<char, std::char_traits<char>, std::allocator<char> >", "string")
    .replace(/, std::allocator<[^<>]*> >/g, ">");
}

/** The lab's own prototypes have the return type and the parameters' names, which a symbol lacks. */
function declarationsOf(name: string, { given, submitted }: Program): string[] {
  const inFiles = (files: Program["given"]): string[] =>
    prototypesOf(name, files).flatMap(({ text, isMethod, hasBody }) => (isMethod || hasBody ? [] : text));
  const own = inFiles(given);
  return [...new Set(own.length > 0 ? own : inFiles(submitted))];
}
