// Which mutants of a correct solution are planted in it as bugs, and what each looks like in the source.
import type { Program, SourceFile } from "../program.js";
import { readFunctions, type StudentFunction } from "../source/program.js";
import { type Statement, statementsIn } from "../source/statements.js";
import { ANY_POINTER } from "../source/terms.js";
import type { Span } from "../source/tokens.js";
import { isPointer } from "../source/types.js";
import { groupBy } from "../support/group-by.js";
import { mutantsOf } from "./candidates.js";
import { COSTS, type Mutant } from "./mutant.js";

/** `free` is a dropped free, `link` a pointer that is not set or is wrong, and `result` any other slip. */
export const bugKinds = ["result", "link", "free"] as const;

export interface Bug {
  kind: (typeof bugKinds)[number];
  file: string;
  line: number;
  mutant: Mutant;
  /** The innermost one that it changes. */
  statement: Statement;
}

export const DEFAULT_BUGS = 100;

/** The most that each kind of mutant may cost. Dearer ones are seldom written, or mostly change nothing. */
const LIKELY: Partial<Record<Mutant["kind"], number>> = {
  removal: COSTS.removal,
  comparison: COSTS.comparison + 0.2,
  "off-by-one": COSTS["off-by-one"] + 0.6,
  value: COSTS.value + 0.5,
  order: COSTS.order,
};
const FREES = ["delete", "free", "del", "delArray"];
/** No lab compares what these do in a correct solution. */
const NOT_GRADED = ["assert", "static_assert", "stderr", "cerr", "clog", "perror"];

/**
 * Up to `most` one-line bugs for `program.submitted`: the plainest first, and spread over its functions and lines.
 * A function that the starter has already is not the students' work, and gets none.
 */
export function bugsIn(program: Program, most = DEFAULT_BUGS): Bug[] {
  const codeOf = ({ name, tokens, body }: StudentFunction): string => [name, ...tokens.words(body)].join(" ");
  const handedOut = new Set(readFunctions({ ...program, submitted: program.starter }).map(codeOf));
  const bugs = [...groupBy(everyBugIn(program), ({ mutant }) => mutant.within)]
    .flatMap(([within, own]) => (handedOut.has(codeOf(within)) ? [] : own))
    .filter(({ mutant }) => mutant.kind !== "order");
  const rank = ({ mutant }: Bug): number => (mutant.kind === "removal" ? 0 : mutant.cost);
  const spread = spreadOver(
    bugs.sort((a, b) => rank(a) - rank(b)),
    [({ kind }) => kind, ({ mutant }) => mutant.within, ({ statement }) => statement, ({ mutant }) => mutant.kind],
  );
  return spread.slice(0, most);
}

/** In the order of the source. Two statements that trade places are among them. */
export function everyBugIn(program: Program): Bug[] {
  const functions = readFunctions(program);
  return functions.flatMap((within) => {
    const statements = statementsIn(within.body);
    return mutantsOf(within, functions).flatMap((mutant): Bug[] => {
      if (mutant.cost > (LIKELY[mutant.kind] ?? 0) + 0.01) return [];
      const at = mutant.part?.at ?? (mutant.changes[0]?.at as Span);
      const statement = statements.findLast(({ from, to }) => from <= at.from && at.to <= to) as Statement;
      const words = within.tokens.words(statement.condition ?? statement);
      if (words.some((word) => NOT_GRADED.includes(word)) || dropsResult(mutant, statement)) return [];
      const line = mutant.part ? within.tokens.lineAt(at.from) : mutant.line;
      return [{ kind: kindOf(mutant, statement), file: within.tokens.file.name, line, mutant, statement }];
    });
  });
}

/** The files with this one bug written out. Lines keep their numbers. */
export function withBug(files: SourceFile[], { mutant, file }: Bug): SourceFile[] {
  const { tokens } = mutant.within;
  const startOf = (token: number): number => tokens.all[token]?.start ?? 0;
  const edits = mutant.changes.map((change) => {
    const { at, text } = mutant.part ?? change;
    if (change.type === "insert") {
      const start = startOf("kind" in at ? at.from : at.to - 1);
      return { start, end: start, text: `${text} ` };
    }
    const isGone = text === ";" && /^[;{}]$/.test(tokens.at(at.from - 1));
    return { start: startOf(at.from), end: tokens.all[at.to - 1]?.end ?? 0, text: isGone ? "" : text };
  });
  let { text } = tokens.file;
  for (const { start, end, text: written } of edits.sort((a, b) => b.start - a.start)) {
    const lineEnds = text.slice(start, end).replace(/[^\n]/g, "");
    text = [text.slice(0, start), written + lineEnds, text.slice(end)].reduce(joinedApart);
  }
  return files.map((each) => (each.name === file ? { name: file, text } : each));
}

/** Its line as the solution has it, and as the bug leaves it. */
export function changedLine(bug: Bug): { before: string; after: string } {
  const { file } = bug.mutant.within.tokens;
  const lineOf = ({ text }: SourceFile): string => text.split("\n")[bug.line - 1]?.trim() ?? "";
  return { before: lineOf(file), after: lineOf(withBug([file], bug)[0] as SourceFile) };
}

function joinedApart(left: string, right: string): string {
  return /\w/.test(left.slice(-1)) && /^\w/.test(right) ? `${left} ${right}` : left + right;
}

/** A function that could then end with no result: its compiler says so, and what it does is chance. */
function dropsResult({ kind, within: { tokens, body } }: Mutant, statement: Statement): boolean {
  const last = body.statements.at(-1);
  const returnsValue = tokens.at(statement.from) === "return" && tokens.at(statement.from + 1) !== ";";
  return (
    kind === "removal" && statement.kind === "jump" && (statement === last || (returnsValue && last?.kind !== "jump"))
  );
}

function kindOf({ kind, part, within }: Mutant, statement: Statement): Bug["kind"] {
  const { tokens, innerScopes } = within;
  const [first, second] = tokens.words(statement);
  const frees = FREES.includes(first ?? "") && (first === "delete" || second === "(");
  if (frees) return kind === "removal" ? "free" : "link";
  const [equals] = tokens.find(statement, "=");
  const changed = kind === "removal" ? { from: statement.from, to: equals } : part?.at;
  const term = innerScopes
    .get(statement)
    ?.termsIn(statement)
    .find(({ from, to }) => from === changed?.from && to === changed.to);
  return term && (isPointer(term.type) || term.type === ANY_POINTER) ? "link" : "result";
}

/** Groups by the first key, orders each group by the other keys, and takes from the groups in turn. */
export function spreadOver<T>(items: T[], [key, ...others]: ((item: T) => unknown)[]): T[] {
  if (!key) return items;
  return [...groupBy(items, key).values()]
    .flatMap((group) => spreadOver(group, others).map((item, turn) => ({ item, turn })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ item }) => item);
}
