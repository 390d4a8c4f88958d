// Finds the statements of a function. Whatever it does not understand is one opaque statement.
import { isName, type Span, type Tokens } from "./tokens.js";

export interface Statement extends Span {
  /** `simple` is an expression, and `jump` a return, break, continue or throw. `fixed` must stay as and where it is. */
  kind: "simple" | "jump" | "declaration" | "if" | "loop" | "compound" | "fixed";
  /** Without its semicolon; of a `for`, the part before the condition. */
  code?: Span;
  condition?: Span;
  update?: Span;
  blocks: Block[];
}

/** With its braces, if it has any. */
export interface Block extends Span {
  isBraced: boolean;
  statements: Statement[];
}

const JUMPS = ["return", "break", "continue", "throw", "goto"];
const CARRIES_ON = /^([-+*/%&|^<>=?:,.]+|!==?|\?\.|new|as|instanceof|else)$/;

export function blockAt(tokens: Tokens, from: number, limit: number): Block {
  if (tokens.at(from) !== "{") {
    const only = statementAt(tokens, from, limit);
    return { from, to: only.to, isBraced: false, statements: [only] };
  }
  const inside = tokens.inside(from);
  const statements: Statement[] = [];
  for (let next = inside.from; next < inside.to; next = (statements.at(-1) as Statement).to) {
    statements.push(statementAt(tokens, next, inside.to));
  }
  return { from, to: tokens.after(from), isBraced: true, statements };
}

export function statementsIn({ statements }: Block): Statement[] {
  return statements.flatMap((statement) => [statement, ...statement.blocks.flatMap(statementsIn)]);
}

export function statementAt(tokens: Tokens, from: number, limit: number): Statement {
  const word = tokens.at(from);
  const head = tokens.at(from + 1) === "(" ? tokens.inside(from + 1) : undefined;
  const ending = (kind: Statement["kind"], blocks: Block[], parts: Partial<Statement> = {}): Statement => ({
    kind,
    from,
    to: (blocks.at(-1) as Block).to,
    blocks,
    ...parts,
  });
  const body = (at: number): Block => blockAt(tokens, at, limit);

  if (word === "{") return ending("compound", [body(from)]);
  if (word === "if" && head) {
    const then = body(head.to + 1);
    return ending("if", tokens.at(then.to) === "else" ? [then, body(then.to + 1)] : [then], { condition: head });
  }
  if (word === "while" && head) return ending("loop", [body(head.to + 1)], { condition: head });
  if (word === "for" && head) {
    const [code, condition, update] = tokens.split(head, ";").map((part) => (part.from < part.to ? part : undefined));
    return ending("loop", [body(head.to + 1)], { code, condition, update });
  }
  if (word === "do") {
    const block = body(from + 1);
    const condition = tokens.inside(block.to + 1);
    return ending("loop", [block], { condition, to: condition.to + (tokens.at(condition.to + 1) === ";" ? 2 : 1) });
  }
  if (word === "switch" && head) return ending("compound", [body(head.to + 1)]);
  if (word === "try") {
    const blocks = [body(from + 1)];
    for (let at = (blocks[0] as Block).to; /^(catch|finally)$/.test(tokens.at(at)); at = (blocks.at(-1) as Block).to) {
      blocks.push(body(tokens.at(at + 1) === "(" ? tokens.after(at + 1) : at + 1));
    }
    return ending("compound", blocks);
  }
  if (word === "case" || (isName(word) && tokens.at(from + 1) === ":")) {
    return { kind: "fixed", from, to: (tokens.find({ from, to: limit }, ":")[0] ?? from) + 1, blocks: [] };
  }
  return plainStatementAt(tokens, from, limit);
}

function plainStatementAt(tokens: Tokens, from: number, limit: number): Statement {
  let end = from;
  while (end < limit && tokens.at(end) !== ";" && !(end > from && endsBefore(tokens, end))) end = tokens.after(end);
  const code = { from, to: end };
  const to = Math.max(from + 1, tokens.at(end) === ";" ? end + 1 : end);
  const word = tokens.at(from);
  // A block that no `=` leads to is a nested function or type, or a macro that stands for a loop.
  const hasOwnBlock = tokens
    .find(code, "{", "=")
    .some((at, index) => index === 0 && tokens.at(at - 1) === ")" && tokens.at(at) === "{");
  if (hasOwnBlock || /^(super|function|class|using|typedef|static)$/.test(word))
    return { kind: "fixed", from, to, blocks: [] };
  const kind = JUMPS.includes(word) ? "jump" : isDeclaration(tokens, code) ? "declaration" : "simple";
  return { kind, from, to, code, blocks: [] };
}

/** TypeScript may leave out its semicolons. */
function endsBefore(tokens: Tokens, index: number): boolean {
  if (tokens.language !== "ts") return false;
  const [before, word] = [tokens.at(index - 1), tokens.at(index)];
  if (word === "else") return true;
  if (tokens.lineAt(index) === tokens.lineAt(index - 1)) return false;
  const isStep = (text: string): boolean => text === "++" || text === "--";
  return (isStep(before) || !CARRIES_ON.test(before)) && (isStep(word) || word === "new" || !CARRIES_ON.test(word));
}

export function isDeclaration(tokens: Tokens, span: Span): boolean {
  const words = tokens.words({ from: span.from, to: Math.min(span.to, span.from + 30) });
  if (tokens.language === "ts") return /^(const|let|var)$/.test(words[0] ?? "");
  if (/^(delete|new|return|throw|goto)$/.test(words[0] ?? "")) return false;
  const shape = words.map((word) => (isName(word) ? "w" : word === "<<" ? "?" : word)).join("");
  return /^w(::w)*(<[\w:,*<>]*>(::w)*)?([*&]*w|\(\*w\)\()/.test(shape);
}
