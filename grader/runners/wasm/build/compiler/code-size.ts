// How much code the student's files come to once their macros are expanded. It is told from the text, since on a huge
// function or macro the compiler would work for minutes.
import type { SourceFile } from "../../../../program.js";
import { macrosIn } from "../../../../source/directives.js";
import { functionsIn } from "../../../../source/functions.js";
import { type Span, Tokens } from "../../../../source/tokens.js";

/** A count of tokens: first a constant, and then how often each parameter of the macro in hand is repeated. */
type Size = number[];

export interface CodeSize {
  /** The tokens that macros add. */
  expansion: number;
  largestFunction: { name: string; tokens: number };
}

export function codeSizeOf(files: SourceFile[]): CodeSize {
  const definitions = new Map(
    files
      .flatMap(macrosIn)
      .filter(({ name }) => name === "define")
      .map(({ macro, rest }) => [macro, rest.slice(macro.length)]),
  );
  const macros = new Map<string, Size>();

  const sizeOfMacro = (name: string, text: string): Size => {
    // A macro is not expanded within itself.
    if (macros.has(name)) return macros.get(name) as Size;
    macros.set(name, [1]);
    const tokens = new Tokens({ name: "macro.h", text: text.replaceAll("#", " ") }, "cpp");
    const hasParameters = text.startsWith("(");
    const parameters = hasParameters
      ? tokens.split(tokens.inside(0), ",").map(({ from }) => tokens.at(from).replace("...", "__VA_ARGS__"))
      : [];
    const size = sizeOf(tokens, { from: hasParameters ? tokens.after(0) : 0, to: tokens.all.length }, parameters);
    macros.set(name, size);
    return size;
  };

  const sizeOf = (tokens: Tokens, { from, to }: Span, parameters: string[]): Size => {
    let total: Size = [0, ...parameters.map(() => 0)];
    const add = (size: Size, times = 1): void => {
      total = total.map((count, at) => Math.min(count + times * (size[at] ?? 0), Number.MAX_SAFE_INTEGER));
    };
    for (let at = from; at < to; at++) {
      const word = tokens.at(at);
      const place = parameters.indexOf(word) + 1;
      const text = place === 0 ? definitions.get(word) : undefined;
      const [constant = 1, ...repeats] = text === undefined ? [] : sizeOfMacro(word, text);
      total[place] = (total[place] as number) + constant;
      if (repeats.length === 0 || tokens.at(at + 1) !== "(") continue;
      for (const [index, argument] of tokens.split(tokens.inside(at + 1), ",").entries())
        add(sizeOf(tokens, argument, parameters), repeats[index] ?? repeats.at(-1));
      at = tokens.after(at + 1) - 1;
    }
    return total;
  };

  const found: CodeSize = { expansion: 0, largestFunction: { name: "", tokens: 0 } };
  for (const file of files) {
    const tokens = new Tokens(file, "cpp");
    const count = (span: Span): number => sizeOf(tokens, span, [])[0] as number;
    found.expansion += count({ from: 0, to: tokens.all.length }) - tokens.all.length;
    for (const { name, braces } of functionsIn(tokens))
      if (count(braces) > found.largestFunction.tokens) found.largestFunction = { name, tokens: count(braces) };
  }
  return found;
}
