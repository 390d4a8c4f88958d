// Statements that may be missing at one place.
import type { StudentFunction } from "../source/program.js";
import { statementsIn } from "../source/statements.js";
import { isPointer } from "../source/types.js";
import { distinct, type Priced, type Vocabulary } from "./vocabulary.js";

type Addition = Priced<{ text: string }>;

const MAX_CALLS_OF_ONE_FUNCTION = 9;

export function additionsAt(vocabulary: Vocabulary, isInLoop: boolean, all: StudentFunction[]): Addition[] {
  const returns = returnsOf(vocabulary);
  const [plainest] = returns;
  const guards = vocabulary.tests
    .filter(({ text }) => !text.includes(" != "))
    .flatMap(({ text, extra }) =>
      returns
        .filter((each) => each.extra === plainest?.extra)
        .map((jump) => ({ text: `if (${text}) ${jump.text}`, extra: extra + 0.4 })),
    );
  return distinct([
    ...returns,
    ...(isInLoop
      ? [
          { text: "break;", extra: 0.1 },
          { text: "continue;", extra: 0.8 },
        ]
      : []),
    ...releases(vocabulary),
    ...assignments(vocabulary),
    ...guards,
    ...calls(vocabulary, all),
    ...copies(vocabulary, all),
  ]);
}

function returnsOf(vocabulary: Vocabulary): Addition[] {
  const { result } = vocabulary.within;
  if (result === "void") return [{ text: "return;", extra: 0 }];
  const values = vocabulary
    .valuesOf(result)
    .map(({ text, extra }) => ({ text, extra: /^(0|null|true|false)$/.test(text) ? 0.1 : extra + 0.3 }));
  return values.sort((a, b) => a.extra - b.extra).map(({ text, extra }) => ({ text: `return ${text};`, extra }));
}

function releases({ within: { tokens }, terms }: Vocabulary): Addition[] {
  const usesMalloc = /\b(malloc|calloc|strdup|free)\(/.test(tokens.file.text);
  const usesArrays = /\bnew [^;(]*\[|\bnewArray\(/.test(tokens.file.text);
  const forms = {
    ts: ["del(@);", ...(usesArrays ? ["delArray(@);"] : []), ...(usesMalloc ? ["free(@);"] : [])],
    cpp: ["delete @;", ...(usesArrays ? ["delete[] @;"] : []), ...(usesMalloc ? ["free((void*)@);"] : [])],
    c: ["free((void*)@);"],
  }[tokens.language];
  return terms
    .filter(({ type }) => isPointer(type) && !type.endsWith("**"))
    .flatMap(({ text, extra }) => forms.map((form) => ({ text: form.replace("@", () => text), extra })));
}

function assignments(vocabulary: Vocabulary): Addition[] {
  return vocabulary.terms
    .filter(({ isWritable }) => isWritable)
    .flatMap((target) => [
      ...(target.type === "int"
        ? ["++", "--"].map((step) => ({ text: `${target.text}${step};`, extra: 2 * target.extra }))
        : []),
      ...vocabulary
        .valuesOf(target.type)
        .filter(({ text }) => text !== target.text)
        .map(({ text, extra }) => {
          const isUsual = text.startsWith(target.text) || text === vocabulary.null;
          return {
            text: `${target.text} = ${text};`,
            extra: 0.2 + target.extra + (isUsual ? 0 : extra) + (isPointer(target.type) ? 0 : 0.3),
          };
        }),
    ]);
}

/** Of the student's own functions that return nothing, with variables as their arguments. */
function calls({ within, terms }: Vocabulary, all: StudentFunction[]): Addition[] {
  const isTypeScript = within.tokens.language === "ts";
  const isCallable = ({ tokens, owner, name, result, body }: StudentFunction): boolean =>
    result === "void" &&
    !/^(~|constructor$|destructor$|operator$)/.test(name) &&
    name !== owner &&
    tokens === within.tokens &&
    (owner
      ? owner === within.owner && within.tokens.at(within.after.from) !== "const"
      : isTypeScript || body.from <= within.body.from);
  return all.filter(isCallable).flatMap(({ name, owner, declared, parameters, tokens }) => {
    let lists: string[][] = [[]];
    for (const [index, { type }] of declared.entries()) {
      const isReference = tokens.find(parameters[index] ?? { from: 0, to: 0 }, "&").length > 0;
      const values = terms.filter(
        (term) => term.type === type && term.extra <= 0.2 && (term.isWritable || !isReference),
      );
      lists = lists.flatMap((list) => values.map(({ text }) => [...list, text])).slice(0, MAX_CALLS_OF_ONE_FUNCTION);
    }
    if (declared.length < parameters.length) return [];
    return lists.map((list) => ({
      text: `${owner && isTypeScript ? "this." : ""}${name}(${list.join(", ")});`,
      extra: 0.6,
    }));
  });
}

/** What is needed here has often been written somewhere else in the file. */
function copies(vocabulary: Vocabulary, all: StudentFunction[]): Addition[] {
  const { within } = vocabulary;
  const isReadOnly = within.tokens.at(within.after.from) === "const";
  return all
    .filter(
      ({ tokens, owner, body }) =>
        !isReadOnly &&
        tokens === within.tokens &&
        owner === within.owner &&
        (owner || tokens.language === "ts" || body.from <= within.body.from),
    )
    .flatMap((source) =>
      statementsIn(source.body).flatMap(({ kind, code }) =>
        kind === "simple" && code && vocabulary.canSay(code, source)
          ? [{ text: `${source.tokens.text(code)};`, extra: 0.7 }]
          : [],
      ),
    );
}
