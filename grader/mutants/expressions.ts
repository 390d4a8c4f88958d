// Other ways to write one expression or condition.
import { ANY_POINTER, type WrittenTerm } from "../source/terms.js";
import type { Span } from "../source/tokens.js";
import { isPointer } from "../source/types.js";
import type { Variant } from "./mutant.js";
import type { Vocabulary } from "./vocabulary.js";

const OTHER_OPERATORS: Record<string, string[]> = {
  "==": ["!="],
  "!=": ["=="],
  "===": ["!=="],
  "!==": ["==="],
  "<": ["<=", ">", ">="],
  "<=": ["<", ">=", ">"],
  ">": [">=", "<", "<="],
  ">=": [">", "<=", "<"],
  "&&": ["||"],
  "||": ["&&"],
  "++": ["--"],
  "--": ["++"],
  "+=": ["-="],
  "-=": ["+="],
  del: ["delArray"],
  delArray: ["del"],
};
const OTHER_ARITHMETIC = new Map(Object.entries({ "+": "-", "-": "+", "*": "+", "/": "*", "%": "/" }));
const NUMBERS = ["int", "double", "float"];
const ASSIGNS = /^([-+*/%]?=|\+\+|--)$/;
const FOLLOWS = /^(->|\.|\[|\?\.)$/;

export function expressionVariants(span: Span, vocabulary: Vocabulary): Variant[] {
  const { tokens } = vocabulary.within;
  const terms = vocabulary.scope.termsIn(span);
  const variants: Variant[] = [];
  const offer = (kind: Variant["kind"], part: Span, text: string, extra = 0) =>
    variants.push({ kind, text: tokens.replacing(span, part, text), extra, part: { at: part, text } });

  for (let index = span.from; index < span.to; index++) {
    const [word, token] = [tokens.at(index), { from: index, to: index + 1 }];
    const sides = terms.filter(({ from, to }) => to === index || from === index + 1);
    // Otherwise it may be the bracket of a template.
    const isOperator = !/^[<>]$/.test(word) || sides.some(({ to }) => to === index) || tokens.at(index - 1) === ")";
    const others = isOperator && Object.hasOwn(OTHER_OPERATORS, word) ? OTHER_OPERATORS[word] : undefined;
    for (const other of others ?? []) offer("comparison", token, other);
    if (sides.length > 0 && sides.every(({ type }) => type === "int")) {
      if (/^[=!]==?$/.test(word)) for (const other of ["<", "<=", ">", ">="]) offer("comparison", token, other, 0.5);
      if (/^[<>]=?$/.test(word) && isOperator) for (const other of ["==", "!="]) offer("comparison", token, other, 0.5);
      if (word === "+" || word === "-") offer("off-by-one", token, word === "+" ? "-" : "+");
    }
    const arithmetic =
      sides.some(({ to, type }) => to === index && NUMBERS.includes(type)) && OTHER_ARITHMETIC.get(word);
    if (arithmetic) offer("value", token, arithmetic, 0.3);
    if (word === "!" && !/^[\w)\]]/.test(index > span.from ? tokens.at(index - 1) : "")) offer("comparison", token, "");
    if (word === "delete" && tokens.language === "cpp") {
      const isArray = tokens.at(index + 1) === "[";
      offer("comparison", { from: index, to: index + (isArray ? 3 : 1) }, isArray ? "delete" : "delete[]");
    }
  }

  for (const term of terms) {
    const [before, after] = [tokens.at(term.from - 1), tokens.at(term.to + Number(tokens.at(term.to) === "!"))];
    const isTarget = tokens.at(span.from) === "[" && term.to < tokens.after(span.from);
    const isWritten = ASSIGNS.test(after) || isTarget || /^(\+\+|--|&)$/.test(before);
    // An argument may be passed by reference, and a null may not be followed.
    const standsAlone =
      term.from === span.from || /^([=!]?==?|return|[?:])$/.test(before) || (before === "," && after !== ",");
    const takesConstant = !FOLLOWS.test(after) && (standsAlone || !isPointer(term.type));
    if (term.text === "this" || (FOLLOWS.test(after) && tokens.at(term.to + 2) === "(")) continue;
    if (term.type === "int" && !isWritten) {
      const isNumber = /^\d+$/.test(term.text);
      const number = Number(term.text);
      const neighbours = isNumber
        ? [`${number + 1}`, number > 0 ? `${number - 1}` : "(-1)"]
        : [`(${term.text} + 1)`, `(${term.text} - 1)`];
      for (const text of neighbours) offer("off-by-one", term, text, isNumber ? 0 : 0.6);
    }
    if (/^(\+\+|--)$/.test(after) && term.to + 1 < span.to)
      offer("off-by-one", { from: term.from, to: term.to + 1 }, `${after}${term.text}`);
    if (/^(\+\+|--)$/.test(before) && term.from - 1 > span.from)
      offer("off-by-one", { from: term.from - 1, to: term.to }, `${term.text}${before}`);
    for (const other of vocabulary.valuesOf(typeFor(term, terms, vocabulary))) {
      const isConstant = /^(\d+|null|true|false)$/.test(other.text);
      const fits = isConstant
        ? !isWritten && takesConstant && term.type !== ANY_POINTER
        : other.isWritable || !isWritten || FOLLOWS.test(after);
      if (fits && other.text !== term.text) offer("value", term, other.text, other.extra + (isConstant ? 0.3 : 0));
    }
  }
  return variants;
}

/** For a `return` of something that cannot be seen into, such as a call to a library. */
export function resultVariants(span: Span, { within: { tokens, result } }: Vocabulary): Variant[] {
  const at = { from: span.from + 1, to: span.to };
  if (tokens.at(span.from) !== "return" || at.from === at.to) return [];
  const value = tokens.text(at);
  const texts =
    result === "bool" ? [`!(${value})`] : NUMBERS.includes(result) ? [`(${value}) + 1`, `(${value}) - 1`] : [];
  return texts.map((text) => ({ kind: "off-by-one", text: `return ${text}`, extra: 0.6, part: { at, text } }));
}

/** A null has the type of what it is assigned to or compared with. Elsewhere, the commonest kind of pointer is tried. */
function typeFor(term: WrittenTerm, others: WrittenTerm[], { terms }: Vocabulary): string {
  if (term.type !== ANY_POINTER) return term.type;
  const partner = others.find(({ to, type }) => to === term.from - 1 && isPointer(type));
  const pointers = terms.filter(({ type }) => isPointer(type));
  const count = (type: string) => pointers.filter((each) => each.type === type).length;
  return (partner ?? pointers.sort((a, b) => count(b.type) - count(a.type))[0])?.type ?? "";
}

export function conditionVariants(span: Span, vocabulary: Vocabulary): Variant[] {
  const { tokens } = vocabulary.within;
  const whole = tokens.text(span);
  const variants: Variant[] = [{ kind: "comparison", text: `!(${whole})`, extra: 0.2 }];
  for (const index of tokens.find(span, "="))
    variants.push({ kind: "comparison", text: tokens.replacing(span, { from: index, to: index + 1 }, "==") });
  const parts = tokens.split(span, "&&", "||");
  for (const [index, second] of parts.entries()) {
    const first = parts[index - 1];
    if (!first) continue;
    const both = { from: first.from, to: second.to };
    const swapped = `${tokens.text(second)} ${tokens.at(first.to)} ${tokens.text(first)}`;
    variants.push(
      { kind: "comparison", text: tokens.replacing(span, both, swapped), part: { at: both, text: swapped } },
      ...[first, second].map((kept): Variant => {
        const part = { at: both, text: tokens.text(kept) };
        return { kind: "value", text: tokens.replacing(span, both, part.text), part };
      }),
    );
  }
  for (const { text, extra } of vocabulary.tests.filter((test) => !whole.includes(test.text))) {
    for (const wider of [`${text} && (${whole})`, `${text} || (${whole})`])
      variants.push({ kind: "wider-condition", text: wider, extra: extra - 0.6 });
    for (const wider of [`(${whole}) && ${text}`, `(${whole}) || ${text}`])
      variants.push({ kind: "wider-condition", text: wider, extra: extra + 0.2 });
  }
  return [...variants, ...expressionVariants(span, vocabulary)];
}
