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
      if (mutant.cost > (LIKELY[mutant.kind] ?? 0) + 0.01 || (mutant.kind === "order" && !swappedBy(mutant))) return [];
      const at = mutant.part?.at ?? (mutant.changes[0]?.at as Span);
      const statement = statements.findLast(({ from, to }) => from <= at.from && at.to <= to) as Statement;
      const words = within.tokens.words(statement.condition ?? statement);
      if (words.some((word) => NOT_GRADED.includes(word)) || dropsResult(mutant, statement)) return [];
      const line = mutant.part ? within.tokens.lineAt(at.from) : mutant.line;
      return [{ kind: kindOf(mutant, statement), file: within.tokens.file.name, line, mutant, statement }];
    });
  });
}

/** The files with these bugs written out, of which no two may change the same code. Lines keep their numbers. */
export function withBugs(files: SourceFile[], bugs: Bug[]): SourceFile[] {
  return files.map((file) => {
    const edits = bugs.flatMap((bug) => (bug.file === file.name ? editsOf(bug) : []));
    let { text } = file;
    for (const { start, end, text: written } of edits.sort((a, b) => b.start - a.start)) {
      const lineEnds = text.slice(start, end).replace(/[^\n]/g, "");
      text = [text.slice(0, start), written + lineEnds, text.slice(end)].reduce(joinedApart);
    }
    return edits.length > 0 ? { ...file, text } : file;
  });
}

export function withBug(files: SourceFile[], bug: Bug): SourceFile[] {
  return withBugs(files, [bug]);
}

function editsOf({ mutant }: Bug): { start: number; end: number; text: string }[] {
  const { tokens } = mutant.within;
  const startOf = (token: number): number => tokens.all[token]?.start ?? 0;
  const rangeOf = ({ from, to }: Span) => ({ start: startOf(from), end: tokens.all[to - 1]?.end ?? 0 });
  const [first, second] = swappedBy(mutant) ?? [];
  if (first && second)
    return [
      { ...rangeOf(first), text: tokens.text(second) },
      { ...rangeOf(second), text: tokens.text(first) },
    ];
  return mutant.changes.map((change) => {
    const { at, text } = mutant.part ?? change;
    if (change.type === "insert") {
      const start = startOf("kind" in at ? at.from : at.to - 1);
      return { start, end: start, text: `${text} ` };
    }
    const isGone = text === ";" && /^[;{}]$/.test(tokens.at(at.from - 1));
    return { ...rangeOf(at), text: isGone ? "" : text };
  });
}

/** The two statements that a mutant makes trade places, if each has one line to itself. */
function swappedBy({ kind, within: { tokens, body }, line, otherLine }: Mutant): Statement[] | undefined {
  const isAt = ({ from, to }: Span, at?: number): boolean => tokens.lineAt(from) === at && tokens.lineAt(to - 1) === at;
  if (kind !== "order") return undefined;
  const pair = statementsIn(body).filter((statement) => isAt(statement, line) || isAt(statement, otherLine));
  return pair.length === 2 && pair[0]?.to === pair[1]?.from && line !== otherLine ? pair : undefined;
}

/** Its line as the solution has it, and as the bug leaves it. A change over several lines is shown on one. */
export function changedLine(bug: Bug): { before: string; after: string } {
  const { within, part, changes } = bug.mutant;
  const { file } = within.tokens;
  const last = Math.max(bug.line, within.tokens.lineAt(((part ?? changes[0])?.at.to ?? 0) - 1));
  const lineOf = ({ text }: SourceFile): string =>
    text
      .split("\n")
      .slice(bug.line - 1, last)
      .map((line) => line.trim())
      .join(" ")
      .trim();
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
