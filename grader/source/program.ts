// The student's functions, with the variables in scope at each statement.
import type { Program } from "../program.js";
import { syntaxOf } from "./files.js";
import { functionsIn, isDefinition, type SourceFunction } from "./functions.js";
import { type Block, blockAt, isDeclaration, type Statement } from "./statements.js";
import { Scope } from "./terms.js";
import { type Span, Tokens } from "./tokens.js";
import { type Declared, type Type, Types } from "./types.js";

export interface StudentFunction extends SourceFunction {
  body: Block;
  result: Type;
  declared: Declared[];
  /** Before each statement, and at the end of each block. */
  scopes: Map<Statement | Block, Scope>;
  /** For a loop's condition and update, which see what the loop declares. */
  innerScopes: Map<Statement, Scope>;
}

export function readFunctions({
  language,
  submitted,
  given,
}: Pick<Program, "language" | "submitted" | "given">): StudentFunction[] {
  const read = (files: Program["given"]) =>
    files
      .filter(({ name }) => syntaxOf(name) === (language === "ts" ? "ts" : "c"))
      .map((file) => new Tokens(file, language));
  const own = read(submitted);
  const usedWords = new Set(own.flatMap(({ all }) => all.map(({ text }) => text)));
  const types = new Types(
    [...read(given.filter(({ text }) => /\b(struct|class|typedef)\b/.test(text))), ...own],
    usedWords,
  );
  const functions = own.flatMap(functionsIn).filter(isDefinition);
  const results = new Map(functions.map((each) => [each.name, types.resultOf(each)]));
  return functions.map((each) => withScopes(each, types, results));
}

function withScopes(source: SourceFunction, types: Types, results: Map<string, Type>): StudentFunction {
  const { tokens, owner, after, parameters, braces } = source;
  const body = blockAt(tokens, braces.from, braces.to);
  const scopes: StudentFunction["scopes"] = new Map();
  const innerScopes: StudentFunction["innerScopes"] = new Map();
  const declaring = (scope: Scope, span: Span | undefined): Scope =>
    span && isDeclaration(tokens, span) ? scope.with(types.declaredIn(tokens, span)) : scope;
  const visit = (block: Block, outer: Scope): void => {
    let scope = outer;
    for (const statement of block.statements) {
      scopes.set(statement, scope);
      const { kind, code, condition, blocks } = statement;
      const inner = declaring(
        declaring(scope, code),
        condition && tokens.find(condition, "=").length > 0 ? condition : undefined,
      );
      innerScopes.set(statement, inner);
      for (const child of blocks) visit(child, inner);
      if (kind === "declaration") scope = inner;
    }
    scopes.set(block, scope);
  };

  const isReadOnly = tokens.at(after.from) === "const";
  const self = owner ? [{ name: "this", type: `${isReadOnly ? "const " : ""}${owner}*`, isConstant: true }] : [];
  const members =
    tokens.language === "ts"
      ? []
      : types
          .fieldsOf(owner ?? "")
          .map((field) => ({ ...field, value: undefined, isConstant: isReadOnly || field.isConstant }));
  const declared = parameters.flatMap((parameter) => types.declaredIn(tokens, parameter));
  visit(body, new Scope(tokens, types, [], results).with([...self, ...members, ...declared]));
  return { ...source, body, result: types.resultOf(source), declared, scopes, innerScopes };
}
