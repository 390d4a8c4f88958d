// Every small mutant of one function.
import type { StudentFunction } from "../source/program.js";
import { type Block, isDeclaration, type Statement } from "../source/statements.js";
import type { Scope } from "../source/terms.js";
import type { Span } from "../source/tokens.js";
import { additionsAt } from "./additions.js";
import { conditionVariants, expressionVariants, resultVariants } from "./expressions.js";
import { type Change, COSTS, isMutable, type Mutant, type Variant } from "./mutant.js";
import { distinct, Vocabulary } from "./vocabulary.js";

export function mutantsOf(within: StudentFunction, all: StudentFunction[]): Mutant[] {
  if (!isMutable(within)) return [];
  const candidates = new Candidates(within, all);
  candidates.block(within.body, false);
  return candidates.mutants;
}

class Candidates {
  readonly mutants: Mutant[] = [];
  readonly #vocabularies = new Map<Scope | undefined, Vocabulary>();

  constructor(
    private readonly within: StudentFunction,
    private readonly all: StudentFunction[],
  ) {}

  /** `parent` is the statement that the block belongs to. */
  block(block: Block, isInLoop: boolean, parent?: Statement): void {
    const { statements } = block;
    const isElseIf = parent?.blocks[1] === block && !block.isBraced && statements[0]?.kind === "if";
    for (const [index, statement] of statements.entries()) {
      const previous = statements[index - 1];
      if (!isElseIf && statement.kind !== "fixed" && previous?.kind !== "jump")
        this.#additions(statement, previous, statement, isInLoop);
      this.#rewrite(statement);
      this.#moves(block, index);
      for (const child of statement.blocks) this.block(child, isInLoop || statement.kind === "loop", statement);
      if (statement.kind === "if" && statement.blocks.length === 1) this.#newElse(statement, isInLoop);
    }
    const last = statements.at(-1);
    if (!isElseIf && last?.kind !== "jump") this.#additions(block, last, last ?? parent, isInLoop);
  }

  #rewrite(statement: Statement): void {
    const { tokens, scopes, innerScopes } = this.within;
    const { kind, code, condition, update } = statement;
    const [outer, inner] = [this.#vocabulary(scopes.get(statement)), this.#vocabulary(innerScopes.get(statement))];
    const offer = (span: Span, variants: Variant[], change: (text: string) => Change): void => {
      const line = tokens.lineAt(span.from);
      for (const { kind, text, extra = 0, part } of distinct(variants))
        this.#add({ kind, line, runsWith: line, part }, extra, change(text));
    };
    const inPlace = (at: Span, variants: Variant[]) =>
      offer(at, variants, (text) => ({ type: "expression", at, text }));

    if (condition && !(isDeclaration(tokens, condition) && tokens.find(condition, "=").length > 0))
      inPlace(condition, conditionVariants(condition, inner));
    if (update) inPlace(update, expressionVariants(update, inner));
    if (code && kind !== "jump" && isDeclaration(tokens, code)) {
      for (const part of tokens.split(code, ",")) {
        const [equals] = tokens.find(part, "=");
        const value = equals === undefined ? undefined : { from: equals + 1, to: part.to };
        if (value && !/^[{["]/.test(tokens.at(value.from))) inPlace(value, expressionVariants(value, outer));
      }
    } else if (code && kind === "loop" && condition) inPlace(code, expressionVariants(code, outer));
    else if (code && kind !== "loop") {
      const removal: Variant = { kind: "removal", text: "" };
      const variants = expressionVariants(code, outer);
      offer(code, [...(variants.length > 0 ? variants : resultVariants(code, outer)), removal], (text) => ({
        type: "statement",
        at: statement,
        text: `${text};`,
      }));
    }
  }

  /** A statement trades places with a neighbour, or crosses the closing brace beside it. */
  #moves(block: Block, index: number): void {
    const { tokens, scopes } = this.within;
    const { statements } = block;
    const [previous, statement, next] = [statements[index - 1], statements[index] as Statement, statements[index + 1]];
    const move = (moved: Statement, at: Statement | Block, otherLine: number, extra: number): void => {
      if (moved.kind === "declaration" || moved.kind === "fixed") return;
      if (moved.blocks.length === 0 && !this.#vocabulary(scopes.get(at)).canSay(moved)) return;
      const line = tokens.lineAt(moved.from);
      const text =
        tokens.language === "ts"
          ? tokens.file.text.slice(tokens.all[moved.from]?.start, tokens.all[moved.to - 1]?.end)
          : tokens.text(moved);
      const runsWith = Math.min(line, tokens.lineAt(statement.from));
      this.#add(
        {
          kind: "order",
          ...(otherLine === line - 1 ? { line: otherLine, otherLine: line } : { line, otherLine }),
          runsWith,
        },
        extra,
        { type: "statement", at: moved, text: ";" },
        { type: "insert", at, text },
      );
    };
    const declares = (declaration: Statement, user: Statement): boolean => {
      const known = scopes.get(declaration)?.variables ?? [];
      const names = scopes.get(user)?.variables.filter((variable) => !known.includes(variable)) ?? [];
      return names.some(({ text }) => tokens.words(user).includes(text));
    };
    if (next && next.kind !== "fixed" && statement.kind !== "fixed") {
      const isFirstShorter =
        statement.kind !== "declaration" &&
        (next.kind === "declaration" || statement.to - statement.from <= next.to - next.from);
      if (isFirstShorter) move(statement, statements[index + 2] ?? block, tokens.lineAt(next.from), 0);
      else if (!declares(statement, next)) move(next, statement, tokens.lineAt(statement.from), 0);
    }
    const inner = statement.blocks.at(-1);
    const last = inner?.statements.at(-1);
    if (last && last.blocks.length === 0) move(last, next ?? block, tokens.lineAt(last.from), 1);
    const above = previous?.blocks.at(-1);
    if (above && statement.blocks.length === 0) move(statement, above, tokens.lineAt(statement.from), 1);
  }

  #additions(
    at: Statement | Block,
    previous: Statement | undefined,
    neighbour: Statement | undefined,
    isInLoop: boolean,
  ): void {
    const { tokens, scopes, body } = this.within;
    const isAfter =
      previous !== undefined && (previous.blocks.length === 0 || !("kind" in at) || tokens.at(previous.to - 1) !== "}");
    const line = tokens.lineAt(isAfter ? previous.to - 1 : at.from);
    const runsWith = tokens.lineAt((previous ?? neighbour ?? body).from);
    const side = isAfter || !("kind" in at) ? "after" : "before";
    for (const { text, extra } of additionsAt(this.#vocabulary(scopes.get(at)), isInLoop, this.all)) {
      // A function that does nothing leaks nothing, but that is no mend.
      if (at === body.statements[0] && text.startsWith("return")) continue;
      this.#add({ kind: "addition", line, runsWith, side }, extra, { type: "insert", at, text });
    }
  }

  #newElse(at: Statement, isInLoop: boolean): void {
    const { tokens, innerScopes } = this.within;
    if (at.blocks[0]?.statements.at(-1)?.kind === "jump") return;
    const place = { line: tokens.lineAt(at.to - 1), runsWith: tokens.lineAt(at.from), side: "after" } as const;
    for (const { text, extra } of additionsAt(this.#vocabulary(innerScopes.get(at)), isInLoop, this.all)) {
      if (!text.startsWith("if (")) this.#add({ kind: "addition", ...place }, extra + 0.2, { type: "else", at, text });
    }
  }

  #add(mutant: Omit<Mutant, "within" | "cost" | "changes">, extra: number, ...changes: Change[]): void {
    this.mutants.push({ ...mutant, within: this.within, cost: COSTS[mutant.kind] + extra, changes });
  }

  #vocabulary(scope: Scope | undefined): Vocabulary {
    const vocabulary = this.#vocabularies.get(scope) ?? new Vocabulary(this.within, scope as Scope);
    this.#vocabularies.set(scope, vocabulary);
    return vocabulary;
  }
}
