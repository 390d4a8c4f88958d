// `lab check --mutants`: what the bugs that were planted in a solution say about its lab.
import { NotGraded } from "../errors.js";
import { solutionOf } from "../intake/solution.js";
import { answeredWrongly, type Verdict } from "../judge/verdict.js";
import type { Lab } from "../lab/lab.js";
import { programOf } from "../lab/to-program.js";
import { type Bug, bugKinds, bugsIn, changedLine } from "../mutants/bugs.js";
import { type BugOutcome, type BugTrial, tryBugs } from "../mutants/try-bugs.js";
import { fitted, paragraph, spaced } from "../output/terminal/layout.js";
import type { Language, SourceFile } from "../program.js";
import type { RunOptions } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { plural } from "../support/words.js";

export interface MutantCheck extends BugTrial {
  /** What the lab should charge for, and never does. */
  blindTo: ("results" | "leaks")[];
  chargesLeaks: boolean;
  solution: SourceFile[];
}

export interface MutantOptions extends Pick<RunOptions, "checker" | "onProgress"> {
  /** Hears how far the work has come. */
  onStatus?(text: string): void;
}

const KIND_NAMES: Record<Bug["kind"], string> = {
  result: "wrong results",
  link: "dropped or wrong links",
  free: "dropped frees",
};

export async function checkMutants(
  lab: Lab,
  language: Language,
  most: number,
  { onStatus, ...options }: MutantOptions,
): Promise<MutantCheck> {
  const files = solutionOf(lab, language);
  if (!files) throw new NotGraded(`${lab.name} has no ${language} solution to plant bugs in.`);
  const solution = programOf(lab, language, files);
  const bugs = bugsIn(solution, most);
  if (bugs.length > 0) onStatus?.(`Planting ${plural(bugs.length, "bug")} in the ${language} solution`);
  let told = -1;
  const onRound = (caught: number): void => {
    if (caught > told) onStatus?.(`  ${caught} caught so far`);
    told = caught;
  };
  const trial = await tryBugs(lab, solution, bugs, {
    ...{ ...options, sandbox: "best", findsIdleCases: true },
    onRound,
  });
  const chargesLeaks = lab.leakCredit < 1 || (lab.reachableCredit ?? 1) < 1;
  return { ...trial, chargesLeaks, solution: files, blindTo: blindSpots(trial.outcomes, chargesLeaks) };
}

export function isCaught({ failures }: BugOutcome): boolean {
  return failures.length > 0;
}

/** A bug that crashes fails even a lab that checks nothing, so it is no proof that results are checked. */
export function blindSpots(outcomes: BugOutcome[], chargesLeaks: boolean): MutantCheck["blindTo"] {
  const frees = outcomes.filter(({ bug }) => bug.kind === "free");
  const others = outcomes.filter(({ bug }) => bug.kind !== "free");
  const checksResults = others.some(({ failures }) => failures.some(isForItsResult));
  const missesOne = others.some((each) => !isCaught(each) && (each.bug.kind === "result" || !others.some(isCaught)));
  return [
    ...(missesOne && !checksResults ? ["results" as const] : []),
    ...(chargesLeaks && frees.length > 0 && !frees.some(isCaught) ? ["leaks" as const] : []),
  ];
}

/** A test that judges for itself may also abort, throw or exit. */
function isForItsResult({ evidence, run: { ending, findings } }: Verdict): boolean {
  const gaveUp =
    ending.kind === "signal"
      ? ending.signal === "SIGABRT"
      : ending.kind === "exception" || ending.kind === "exited-early";
  return answeredWrongly(evidence) || (gaveUp && findings.length === 0);
}

export function describeMutants({ outcomes, idleCases, blindTo, chargesLeaks }: MutantCheck): string[] {
  const share = (some: BugOutcome[]): string => `${some.filter(isCaught).length} of ${some.length}`;
  const total = `Caught ${share(outcomes)} planted bugs`;
  if (outcomes.length === 0) return [total, "The solution has no statement that heapgrade can change."];
  const kinds = bugKinds.flatMap((kind) => {
    const own = outcomes.filter(({ bug }) => bug.kind === kind);
    const note = kind === "free" && !chargesLeaks ? ", and leaks cost nothing in this lab" : "";
    return own.length > 0 ? [`  ${KIND_NAMES[kind]}: ${share(own)}${note}`] : [];
  });
  const survivors = (isReached: boolean): Bug[] =>
    outcomes.filter((each) => !isCaught(each) && each.isReached === isReached).map(({ bug }) => bug);
  const idle = idleCases.map(({ name }) => `"${name}"`).join(", ");
  const blind = {
    results:
      "The lab is blind: no planted bug lost points for a wrong result. See that the cases call the solution, and compare what it gives.",
    leaks:
      "The lab is blind: its settings say that leaks cost points, but no dropped free lost any. Add a case that frees, with the checker on. If a global still points to the blocks, set reachableCredit.",
  };
  return spaced([
    [total, ...kinds],
    listBugs("No case reaches these:", survivors(false)),
    listBugs("The cases run these and miss them. Some may make no difference to a caller:", survivors(true)),
    idle ? paragraph(`No planted bug can fail ${idleCases.length > 1 ? "these cases" : "this case"}: ${idle}.`) : [],
    ...blindTo.map((spot) => paragraph(blind[spot])),
  ]);
}

/** In the order of the source: each line as it is, and then as each of its bugs leaves it. */
export function listBugs(heading: string, bugs: Bug[]): string[] {
  const sorted = bugs.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
  const shown = (sign: string, text: string): string => `    ${sign} ${fitted(text || "(nothing)", Infinity)}`;
  const lines = [...groupBy(sorted, ({ file, line }) => `${file}:${line}`)].flatMap(([place, own]) => [
    `  ${fitted(`${place}, in ${own[0].mutant.within.name}`, Infinity)}`,
    shown("-", changedLine(own[0]).before),
    ...own.map((bug) => shown("+", changedLine(bug).after)),
  ]);
  return bugs.length > 0 ? [...paragraph(heading), ...lines] : [];
}
