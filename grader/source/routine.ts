// Questions about what one function does: what it assigns, what it calls, and which loops a line is in.
import type { StudentFunction } from "./program.js";
import { type Statement, statementsIn } from "./statements.js";
import type { Term } from "./terms.js";
import { isName, type Span, type Tokens } from "./tokens.js";
import type { Type } from "./types.js";

/** With `=`, also in a declaration. */
export interface Assignment {
  /** As it is written: `count`, `node->next`, `text[i]`. */
  target: string;
  value: Span;
  line: number;
  statement: Statement;
}

export interface Call extends Span {
  /** Without its object or namespace. */
  name: string;
  args: Span[];
}

export interface Declared extends Term {
  isReference: boolean;
  line: number;
  /** Absent for a parameter. */
  statement?: Statement;
}

const CHANGES = /^([-+*/%&|^]?=|<<=|>>=|\+\+|--)$/;

export class Routine {
  readonly tokens: Tokens;
  readonly statements: Statement[];
  readonly firstLine: number;
  readonly lastLine: number;
  /** Its parameters, and then its local variables. */
  readonly variables: Declared[];
  /** Of its class. */
  readonly members: Term[];
  readonly assignments: Assignment[];

  constructor(readonly source: StudentFunction) {
    const { tokens, body, written, scopes, innerScopes, parameters, declared } = source;
    this.tokens = tokens;
    this.statements = statementsIn(body);
    this.firstLine = tokens.lineAt(written.from);
    this.lastLine = tokens.lineAt(body.to - 1);
    const isReference = (name: string, span: Span | undefined): boolean =>
      span !== undefined && /^&&?$/.test(tokens.at(span.from + tokens.words(span).indexOf(name) - 1));
    const inScope = scopes.get(body.statements[0] ?? body)?.variables ?? [];
    const isParameter = ({ text }: Term): boolean => declared.some(({ name }) => name === text);
    this.members = inScope.filter((term) => term.text !== "this" && !isParameter(term));
    this.variables = [
      ...inScope.filter(isParameter).map((term) => ({
        ...term,
        isReference: parameters.some((span) => isReference(term.text, span)),
        line: this.firstLine,
      })),
      ...this.statements.flatMap((statement) =>
        (innerScopes.get(statement)?.variables ?? [])
          .filter((term) => !scopes.get(statement)?.variables.includes(term))
          .map((term) => ({
            ...term,
            isReference: isReference(term.text, statement.code),
            line: tokens.lineAt(statement.from),
            statement,
          })),
      ),
    ];
    this.assignments = this.statements.flatMap((statement) =>
      partsOf(statement).flatMap((part) => this.#assignmentsIn(part, statement)),
    );
  }

  /** `Deck::draw` */
  get name(): string {
    const { owner, name } = this.source;
    return owner && this.tokens.language !== "ts" ? `${owner}::${name}` : name;
  }

  get isConstructor(): boolean {
    return this.source.name === this.source.owner;
  }

  get returnsReference(): boolean {
    return this.tokens.words(this.source.before).includes("&");
  }

  /** The statements that have code of their own on this line. That of a loop or an `if` is what stands in its brackets. */
  statementsAt(line: number): Statement[] {
    return this.statements.filter((statement) => partsOf(statement).some((part) => this.holds(part, line)));
  }

  partsAt(line: number): Span[] {
    return this.statementsAt(line).flatMap(partsOf);
  }

  wordsAt(line: number): string[] {
    return this.partsAt(line).flatMap((part) => this.tokens.words(part));
  }

  /** Innermost first. */
  around(line: number, kind: "loop" | "if"): Statement[] {
    return this.statements.filter((each) => each.kind === kind && this.holds(each, line)).reverse();
  }

  holds({ from, to }: Span, line: number): boolean {
    return this.tokens.lineAt(from) <= line && line <= this.tokens.lineAt(to - 1);
  }

  /** The one that this name means on this line. */
  variable(name: string, line: number): Declared | undefined {
    return this.variables.findLast((each) => each.text === name && each.line <= line);
  }

  /** Of an expression or a type that stands in this statement. "" when it is not known. */
  typeOf(span: Span, statement: Statement): Type {
    return this.source.innerScopes.get(statement)?.typeOf(span) ?? "";
  }

  /** The type of what an assignment stores to. */
  targetType({ target, value, line, statement }: Assignment): Type {
    const declared = statement.kind === "declaration" ? this.variable(target, line) : undefined;
    return declared?.type ?? this.typeOf({ from: this.#startOfTarget(value.from - 1), to: value.from - 1 }, statement);
  }

  callsIn({ from, to }: Span = this.source.body): Call[] {
    const { tokens } = this;
    return tokens.words({ from, to }).flatMap((name, offset): Call[] => {
      const open = from + offset + 1;
      if (!isName(name) || tokens.at(open) !== "(" || /^(if|while|for|switch|return)$/.test(name)) return [];
      return [{ name, args: tokens.split(tokens.inside(open), ","), from: open - 1, to: tokens.after(open) }];
    });
  }

  callsAt(line: number): Call[] {
    return this.partsAt(line).flatMap((part) => this.callsIn(part));
  }

  /** The names, other than those of fields, that stand in a span. */
  namesIn({ from, to }: Span): string[] {
    const { tokens } = this;
    return tokens.words({ from, to }).filter((word, at) => isName(word) && !/^(\.|->)$/.test(tokens.at(from + at - 1)));
  }

  /** Whether code in this span may change the variable: directly, through its address, or by passing it on. */
  mayChange(name: string, { from, to }: Span): boolean {
    const { tokens } = this;
    return tokens.words({ from, to }).some((word, at) => {
      const [before, after] = [tokens.at(from + at - 1), tokens.at(from + at + 1)];
      if (word !== name || before === "." || before === "->") return false;
      const isArgument = /^[(,]$/.test(before) && /^[),]$/.test(after);
      return CHANGES.test(after) || /^(\+\+|--|&|>>?)$/.test(before) || after === "." || isArgument;
    });
  }

  #assignmentsIn({ from, to }: Span, statement: Statement): Assignment[] {
    const { tokens } = this;
    return tokens.words({ from, to }).flatMap((word, at): Assignment[] => {
      const equals = from + at;
      if (word !== "=") return [];
      let end = equals + 1;
      while (end < to && !/^[,;)\]]$/.test(tokens.at(end))) end = tokens.after(end);
      const start = this.#startOfTarget(equals);
      const isDeclared = this.variables.some((each) => each.statement === statement && each.text === tokens.at(start));
      const isThroughStar = tokens.at(start - 1) === "*" && start - 1 === from;
      const target = isDeclared ? tokens.at(start) : tokens.text({ from: start - Number(isThroughStar), to: equals });
      return [{ target, value: { from: equals + 1, to: end }, line: tokens.lineAt(equals), statement }];
    });
  }

  /** Goes back over `a->b[i].c`. */
  #startOfTarget(equals: number): number {
    const { tokens } = this;
    let at = equals - 1;
    for (let depth = 0; at > this.source.body.from; at--) {
      const word = tokens.at(at);
      depth += Number(word === "]" || word === ")") - Number(word === "[" || word === "(");
      const goesOn = word === "[" || /^(\.|->)$/.test(word) || /^(\.|->)$/.test(tokens.at(at - 1));
      if (depth <= 0 && !goesOn) break;
    }
    return at;
  }
}

export function partsOf({ code, condition, update }: Statement): Span[] {
  return [code, condition, update].filter((part) => part !== undefined);
}
