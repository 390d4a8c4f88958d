// Splits C or C++ source into statements and conditions. Debug information gives only lines and columns.
import type { SourceToken } from "../types.js";

export interface Statement {
  /** Where it starts, from 1. */
  line: number;
  column: number;
  lastLine: number;
  /** `brace` is the one that closes a block. A `condition` is that of an `if` or a loop. */
  kind: "plain" | "condition" | "return" | "continue" | "brace";
}

/** A brace after one of these starts a list of values, and not a block. */
const BEFORE_VALUES = /^(?!(else|do|try|const|noexcept|override|final|mutable)$)(\w+|[=>\](,])$/;
const kinds: Record<string, Statement["kind"]> = { return: "return", throw: "return", continue: "continue" };

export class Statements {
  /** For each line: its tokens' columns, with the statement that each is in. */
  readonly #byLine = new Map<number, { column: number; statement: Statement }[]>();

  constructor(tokens: SourceToken[]) {
    /** For each open bracket: the keyword whose header it opens, or whether it opens a block. */
    const open: { keyword?: Statement; word?: string; isBlock?: boolean; parts: number }[] = [];
    let current: Statement | undefined;
    let previous = "";
    let isInLabel = false;
    for (const { text: token, line, column } of tokens) {
      const inner = open.at(-1);
      const isBlockEnd = token === "}" && inner?.isBlock === true;
      if (isBlockEnd) current = undefined;
      isInLabel ||= !current && (token === "case" || token === "default");
      current ??= {
        line,
        column,
        lastLine: line,
        kind: isBlockEnd ? "brace" : Object.hasOwn(kinds, token) ? (kinds[token] as Statement["kind"]) : "plain",
      };
      current.lastLine = line;
      const entry = { column, statement: current };
      this.#byLine.get(line)?.push(entry) ?? this.#byLine.set(line, [entry]);

      let isLast = isBlockEnd || token === ";" || token === "else" || token === "do";
      if (token === "(") {
        const word = /^(if|while|for|switch)$/.test(previous) ? previous : undefined;
        if (word === "if" || word === "while") current.kind = "condition";
        open.push({ word, keyword: current, parts: 0 });
        // The compiler puts a `for` loop's test at the keyword, so that stays apart from the first of its three parts.
        isLast = word === "for";
      } else if (token === "{") {
        isLast = !BEFORE_VALUES.test(previous) && (previous !== "{" || inner?.isBlock === true);
        open.push({ isBlock: isLast, parts: 0 });
      } else if (token === ")" || token === "}") isLast ||= open.pop()?.word !== undefined;
      else if (token === ":" && isInLabel) [isLast, isInLabel] = [true, false];
      if (inner?.word === "for" && inner.keyword && (token === ";" || token === ":") && ++inner.parts === 1) {
        inner.keyword.kind = "condition";
        current = inner.keyword;
      } else if (isLast) current = undefined;
      previous = token;
    }
  }

  at(line: number, column: number): Statement | undefined {
    const tokens = this.#byLine.get(line);
    return (tokens?.findLast((token) => token.column <= column) ?? tokens?.[0])?.statement;
  }
}
