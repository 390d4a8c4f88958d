// Finds a framework's tests in a course's source, and marks where each begins and ends.
import type { SourceFile } from "../program.js";
import { macrosIn } from "../source/directives.js";
import { codeOnly, remembered, spliced, type Token } from "../source/lexer.js";
import { isName, type Span, Tokens } from "../source/tokens.js";

/** Anything of the form `word(arguments)`, which may define, declare or register a test. */
export interface Call {
  word: string;
  /** Each as it is written, but a string as its value. */
  args: string[];
  /** The first argument that begins with a string. */
  title?: string;
  /** It is the head of a function that returns nothing. */
  isVoid: boolean;
  /** Offsets in the file. `end` is past its body or its semicolon. */
  start: number;
  end: number;
  /** With its braces. */
  body?: Token[];
}

export const callsIn = remembered((source): Call[] => {
  const tokens = new Tokens(source as SourceFile, "cpp");
  const startOf = (index: number): number => tokens.all[index]?.start ?? 0;
  return tokens.all.flatMap(({ text: word }, at): Call[] => {
    if (!isName(word) || tokens.at(at + 1) !== "(") return [];
    const parts = tokens.split(tokens.inside(at + 1), ",");
    const strings = parts.map((part) => stringAt(tokens, part));
    const isVoid = tokens.at(at - 1) === "void";
    let first = at;
    while (isVoid && /^(void|static|extern|inline)$/.test(tokens.at(first - 1))) first--;
    const open = tokens.after(at + 1);
    const past = tokens.at(open) === "{" ? tokens.after(open) : open;
    const last = /^(;|END_TEST)$/.test(tokens.at(past)) ? past : past - 1;
    return [
      {
        ...{ word, isVoid, title: strings.find((text) => text !== undefined) },
        args: parts.map((part, place) => strings[place] ?? tokens.text(part)),
        ...{ start: startOf(first), end: tokens.all[last]?.end ?? tokens.file.text.length },
        ...(past > open && { body: tokens.all.slice(open, past) }),
      },
    ];
  });
});

/** The value of the string literals that a span begins with. */
function stringAt(tokens: Tokens, { from, to }: Span): string | undefined {
  const all = tokens.all.slice(from, to);
  const end = all.findIndex(({ text }) => !/^R?"/.test(text));
  const values = all.slice(0, end < 0 ? undefined : end).map(({ text }) => {
    const raw = /^R"(.*?)\((.*)\)\1"$/s.exec(text)?.[2];
    return raw ?? text.slice(1, -1).replace(/\\(.)/g, (_, letter) => (letter === "t" ? "\t" : letter));
  });
  return values.length > 0 ? values.join("") : undefined;
}

/** Whether these files can leave a test early, and pass it, other than by a `return` in its body. */
export function mayPassEarly(files: SourceFile[]): boolean {
  return files.some(
    (file) =>
      /\b(TEST_PASS\w*|TEST_ABORT)\b/.test(codeOnly(file)) ||
      macrosIn(file).some(({ rest }) => /\breturn\b/.test(rest)),
  );
}

/**
 * Has each test's body tell the adapter when it begins and when it is done, as a framework does not notice a test that
 * was left by its own kind of exception or jump. Lines keep their numbers.
 */
export function withBodiesMarked(file: SourceFile, isTest: (call: Call) => boolean, isCxx: boolean): SourceFile {
  const at = (offset: number, text: string) => ({ start: offset, end: offset, text });
  const parts = callsIn(file).flatMap((call) => {
    const { body = [], start } = call;
    const [open, close] = [body[0], body.at(-1)];
    const returns = body.flatMap((token, place) => (token.text === "return" ? { token, next: body[place + 1] } : []));
    if (!open || !close || !isTest(call) || returns.some(({ next }) => next?.text !== ";")) return [];
    return [
      at(start, `extern ${isCxx ? '"C" ' : ""}void hg_test_body(int); `),
      at(open.start, "{ hg_test_body(1); "),
      ...returns.flatMap(({ token, next }) => [at(token.start, "{ hg_test_body(-1); "), at(next?.end ?? 0, " }")]),
      at(close.end, " hg_test_body(-1); }"),
    ];
  });
  return parts.length > 0 ? { ...file, text: spliced(file.text, parts) } : file;
}
