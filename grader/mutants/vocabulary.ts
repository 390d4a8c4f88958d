// What a mutant may say at one place: mostly what the student has written elsewhere in the function.
import type { StudentFunction } from "../source/program.js";
import { statementsIn } from "../source/statements.js";
import { ANY_POINTER, NULL, type Scope, type Term } from "../source/terms.js";
import { isName, type Span } from "../source/tokens.js";
import { isPointer, type Type } from "../source/types.js";

/** `extra` is added to the cost of a mutant that uses it. */
export type Priced<T> = T & { extra: number };

const MAX_VARIABLES = 12;

export class Vocabulary {
  readonly terms: Priced<Term>[];
  /** Things to test: the function's own conditions, and whether a pointer is null. */
  readonly tests: Priced<{ text: string }>[];
  readonly null: string;

  constructor(
    readonly within: StudentFunction,
    readonly scope: Scope,
  ) {
    const { tokens, body, innerScopes } = within;
    this.null = NULL[tokens.language];
    const statements = statementsIn(body);
    const variables = scope.variables.slice(-MAX_VARIABLES);
    const written = scope
      .termsIn(body)
      .filter((term) => term.to > term.from + 1 && !/\w\(/.test(term.text) && this.canSay(term))
      .map((term) => ({ ...term, extra: 0.2 }));
    const isMember = (term: Term) => term.text === "this";
    const own = tokens.language === "ts" ? variables.filter(isMember).flatMap((self) => scope.partsOf(self)) : [];
    const near = [...variables.filter((term) => !isMember(term)), ...own];
    const parts = near.flatMap((term) => scope.partsOf(term));
    const pointees = parts.filter((_, index) => /^\(\*\w+\)$|\.value$/.test(parts[index]?.text ?? ""));
    this.terms = distinct([
      ...near.map((term) => ({ ...term, extra: 0 })),
      ...written.filter(({ text }) => tokens.language === "ts" || !/^this->\w+$/.test(text)),
      ...parts.map((term) => ({ ...term, extra: 0.5 })),
      ...pointees.flatMap((term) => scope.partsOf(term)).map((term) => ({ ...term, extra: 0.7 })),
      ...written
        .flatMap((term) => scope.partsOf(term))
        .flatMap((term) => (isPointer(term.type) ? [{ ...term, extra: 0.6 }] : [])),
    ]).filter(({ type }) => type !== "");

    const asked = statements
      .flatMap((statement) =>
        statement.condition && innerScopes.has(statement) ? tokens.split(statement.condition, "&&", "||") : [],
      )
      .filter((part) => this.canSay(part) && tokens.find(part, "=").length === 0)
      .map((part) => tokens.text(part));
    const compared = this.terms.filter(
      ({ extra, type }) => extra <= 0.5 && (isPointer(type) || (type === "int" && extra === 0)),
    );
    const pairs = near.flatMap((a, index) =>
      near
        .slice(0, index)
        .flatMap((b) => (a.type === b.type && (isPointer(a.type) || a.type === "int") ? [[a, b]] : [])),
    );
    this.tests = distinct([
      ...asked.flatMap((text) => [
        { text, extra: 0 },
        { text: `!(${text})`, extra: 0.3 },
      ]),
      ...compared.flatMap(({ text, type, extra }) =>
        ["==", "!="].map((sign) => ({ text: `${text} ${sign} ${type === "int" ? 0 : this.null}`, extra })),
      ),
      ...pairs.flatMap(([a, b]) => ["==", "!="].map((sign) => ({ text: `${a?.text} ${sign} ${b?.text}`, extra: 0.6 }))),
    ]);
  }

  /** The terms of a type, and its usual constants. */
  valuesOf(type: Type): Priced<Term>[] {
    const constants =
      type === "int" ? ["0", "1"] : type === "bool" ? ["true", "false"] : isPointer(type) ? [this.null] : [];
    const isPlain = type === "int" || type === "bool" || isPointer(type) || /^(char|double|float|T)$/.test(type);
    return [
      ...this.terms.filter((term) => isPlain && (term.type === type || (type === ANY_POINTER && isPointer(term.type)))),
      ...constants.map((text) => ({ text, type, isWritable: false, extra: 0.2 })),
    ];
  }

  /** Whether code from `from`, which may be another function, uses only variables that are in scope here. */
  canSay(span: Span, from: StudentFunction = this.within): boolean {
    const { tokens } = from;
    return tokens.words(span).every((word, index) => {
      if (!isName(word) || /^(\.|->)$/.test(tokens.at(span.from + index - 1))) return true;
      const types = variableTypes(from).get(word);
      return !types || this.scope.variables.some(({ text, type }) => text === word && types.has(type));
    });
  }
}

const knownVariables = new WeakMap<StudentFunction, Map<string, Set<Type>>>();

/** Two variables of one function may share a name. */
function variableTypes(source: StudentFunction): Map<string, Set<Type>> {
  let types = knownVariables.get(source);
  if (!types) {
    types = new Map();
    for (const scope of new Set([...source.scopes.values(), ...source.innerScopes.values()])) {
      for (const { text, type } of scope.variables) types.set(text, (types.get(text) ?? new Set()).add(type));
    }
    knownVariables.set(source, types);
  }
  return types;
}

/** The first of each text. */
export function distinct<T extends { text: string }>(items: T[]): T[] {
  const seen = new Set<string>();
  return items.filter(({ text }) => !seen.has(text) && seen.add(text));
}
