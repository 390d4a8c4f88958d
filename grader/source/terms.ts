// Terms are the values that a function can name: `node`, `node->next`, `*link`, `count`, `0`.
import type { Language } from "../program.js";
import { isName, type Span, type Tokens } from "./tokens.js";
import { type Declared, fromTypeScript, isPointer, type Type, type Types } from "./types.js";

export interface Term {
  text: string;
  type: Type;
  isWritable: boolean;
}

export type WrittenTerm = Term & Span;

export const NULL: Record<Language, string> = { ts: "null", cpp: "0", c: "0" };
/** The type of a null pointer as it is written, which could stand for any pointer. */
export const ANY_POINTER = "*";

/** The variables at one place in a function, and what can be made of them. */
export class Scope {
  constructor(
    private readonly tokens: Tokens,
    private readonly types: Types,
    readonly variables: Term[],
    /** The result's type of each function that is known. */
    private readonly results: Map<string, Type>,
  ) {}

  with(declared: Declared[]): Scope {
    let { variables } = this;
    for (const { name, type, isConstant, value } of declared) {
      const term = { text: name, type: type || this.#typeOf(value), isWritable: !isConstant };
      variables = [...variables.filter(({ text }) => text !== name), term];
    }
    return new Scope(this.tokens, this.types, variables, this.results);
  }

  /** What is one step from a term: its fields, or the pointer that it points at. */
  partsOf(term: Term): Term[] {
    const isTypeScript = this.tokens.language === "ts";
    if (term.type.endsWith("**") || (isTypeScript && term.type === "int*")) return [this.#pointee(term)];
    return this.types.fieldsOf(term.type).map((field) => this.#field(term, field));
  }

  /** Every term that is written in a span, `node` as well as `node->next`. */
  termsIn({ from, to }: Span): WrittenTerm[] {
    const terms: WrittenTerm[] = [];
    for (let index = from; index < to; index++) {
      if (!/^(\.|->|::|\?\.)$/.test(this.tokens.at(index - 1))) terms.push(...this.#chainAt(index, to));
    }
    return terms;
  }

  /** Of a span that is one term, or else that names a type. */
  typeOf(span: Span): Type {
    const term = this.#chainAt(span.from, span.to).at(-1);
    return term ? (term.to === span.to ? term.type : "") : this.types.named(this.tokens, span);
  }

  /** The terms that start at a token, shortest first. */
  #chainAt(from: number, limit: number): WrittenTerm[] {
    const { tokens } = this;
    const word = tokens.at(from);
    const isPrefix =
      !/^[\w$)\]]/.test(tokens.at(from - 1)) || /^(return|delete|else|sizeof)$/.test(tokens.at(from - 1));
    if ((word === "*" || word === "&") && (isPrefix || tokens.at(from - 1) === ")") && tokens.language !== "ts") {
      const inner = this.#chainAt(from + 1, limit).at(-1);
      if (!inner || (word === "*" ? !isPointer(inner.type) : !isPrefix)) return [];
      const address = { text: `&${inner.text}`, type: inner.type && `${inner.type}*`, isWritable: false };
      return [{ ...(word === "*" ? this.#pointee(inner) : address), from, to: inner.to }];
    }
    const first = this.#startAt(from, limit);
    const chain = first ? [first] : [];
    for (let last = first; last && last.to < limit; ) {
      last = this.#extended(last);
      if (last) chain.push(last);
    }
    // In `(*link)->next`, the brackets alone make no new term.
    return word === "(" ? chain.slice(1) : chain;
  }

  #startAt(from: number, limit: number): WrittenTerm | undefined {
    const { tokens } = this;
    const text = tokens.at(from);
    const literal = (type: Type): WrittenTerm => ({ text, type, isWritable: false, from, to: from + 1 });
    if (/^\d+$/.test(text)) return literal("int");
    if (text === "true" || text === "false") return literal("bool");
    if (/^(null|nullptr|NULL)$/.test(text)) return literal(ANY_POINTER);
    if (text === "(" && (!isName(tokens.at(from - 1)) || /^(return|delete|else)$/.test(tokens.at(from - 1)))) {
      const inner = this.#chainAt(from + 1, limit).at(-1);
      return inner && inner.to === tokens.after(from) - 1 ? { ...inner, from, to: inner.to + 1 } : undefined;
    }
    if (tokens.at(from + 1) === "(") {
      const [type, to] = [this.results.get(text), tokens.after(from + 1)];
      return type && type !== "void"
        ? { text: tokens.text({ from, to }), type, isWritable: false, from, to }
        : undefined;
    }
    const variable = this.variables.find((each) => each.text === text);
    return variable && { ...variable, from, to: from + 1 };
  }

  #extended(term: WrittenTerm): WrittenTerm | undefined {
    const { tokens } = this;
    const { from } = term;
    const next = tokens.language === "ts" && tokens.at(term.to) === "!" ? term.to + 1 : term.to;
    if (tokens.at(next) === "[" && isPointer(term.type)) {
      const to = tokens.after(next);
      return { ...this.#pointee(term), text: tokens.text({ from, to }), from, to };
    }
    if (!/^(\.|->|\?\.)$/.test(tokens.at(next)) || tokens.at(next + 2) === "(") return undefined;
    const name = tokens.at(next + 1);
    const field = this.types.fieldsOf(term.type).find((each) => each.name === name);
    const isPointee = tokens.language === "ts" && name === "value" && isPointer(term.type);
    const part = field ? this.#field(term, field) : isPointee ? this.#pointee(term) : undefined;
    return part && { ...part, from, to: next + 2 };
  }

  #pointee({ text, type }: Term): Term {
    const isReadOnly = /^const [^*]*\*$/.test(type);
    return {
      text: this.tokens.language === "ts" ? `${text}.value` : `(*${text})`,
      type: type.slice(isReadOnly ? "const ".length : 0, -1).replace(/^void$/, ""),
      isWritable: !isReadOnly,
    };
  }

  #field(owner: Term, { name, type, isConstant }: Declared): Term {
    const isThroughPointer = this.tokens.language !== "ts" && isPointer(owner.type);
    const isWritable = !isConstant && (isPointer(owner.type) ? !owner.type.startsWith("const ") : owner.isWritable);
    return { text: `${owner.text}${isThroughPointer ? "->" : "."}${name}`, type, isWritable };
  }

  /** For `auto`, and for TypeScript without a type. An expression is taken to have the type of its first term. */
  #typeOf(value: Span | undefined): Type {
    if (!value) return "";
    const text = this.tokens.text(value);
    const made = /^new (\w+)/.exec(text)?.[1];
    if (made) return `${made}*`;
    const [, maker, item] = /^(newArray|newValue|local)\((?:ptr\()?(\w+)/.exec(text) ?? [];
    if (item)
      return maker === "local" && !text.includes("ptr(") && /^[A-Z]/.test(item)
        ? `${item}*`
        : `${fromTypeScript(item)}*`;
    const cast = /^cast\(.*, (\w+)\)$/.exec(text)?.[1];
    const type = cast ? `${cast}*` : (this.#chainAt(value.from, value.to).at(-1)?.type ?? "");
    return type === ANY_POINTER ? "" : type;
  }
}
