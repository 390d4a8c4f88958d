// Mutation testing: finds out which planted bugs a lab's cases catch.
import { NotGraded } from "../errors.js";
import type { Verdict } from "../judge/verdict.js";
import type { Lab, LabCase } from "../lab/lab.js";
import type { Program } from "../program.js";
import type { RunOptions } from "../runners/runner.js";
import type { StudentFunction } from "../source/program.js";
import { groupBy } from "../support/group-by.js";
import { type Bug, spreadOver } from "./bugs.js";
import { type LabInput, labInputsOf, withRunMates } from "./lab-inputs.js";
import { type Attempt, type Planted, plant } from "./planted.js";

export interface BugOutcome {
  bug: Bug;
  /** Runs that lose points, in the order that they were tried. A bug is not tried on every input once it is caught. */
  failures: Verdict[];
  /** Some input runs its statement. */
  isReached: boolean;
}

export interface BugTrial {
  /** Without the bugs that do not compile. */
  outcomes: BugOutcome[];
  /** Those that every bug passes. Only looked for on request. */
  idleCases: LabCase[];
}

export interface BugOptions extends Omit<RunOptions, "limits"> {
  findsIdleCases?: boolean;
  /** Hears after each round of runs how many bugs are caught. */
  onRound?(caught: number): void;
}

/**
 * How many more inputs a bug gets in each round. Most bugs fail on the first few, and a framework's run is slow, but
 * each round costs a start of the checker.
 */
const FIRST_ROUNDS = [1, 1, 2];
const LATER_ROUNDS = [3, 12, 100, 1000];
const MOST_RUNS_AT_ONCE = 30_000;

/** A case that is worth no points catches nothing, nor does an input that the solution fails. */
export async function tryBugs(lab: Lab, solution: Program, bugs: Bug[], options: BugOptions): Promise<BugTrial> {
  const { findsIdleCases, onRound, ...rest } = options;
  const inputs = labInputsOf(lab).filter(({ labCase }) => labCase.points > 0);
  if (bugs.length === 0) return { outcomes: [], idleCases: [] };
  const byStatement = groupBy(bugs, ({ statement }) => statement);
  const traps = new Map([...byStatement.values()].map((alike) => [trapAt(alike[0]), alike]));
  const planted = await plant(lab, solution, [...bugs, ...traps.keys()], inputs, { ...rest, limits: lab.limits });
  if (inputs.length > 0 && planted.steps.size === 0)
    throw new NotGraded("No bugs can be planted, because the solution passes no case.");
  const isCaught = (bug: Bug): boolean => search.failuresOf(bug).length > 0;
  const search = new Search(planted, () => onRound?.(bugs.filter(isCaught).length));

  await search.catchEach(bugs, FIRST_ROUNDS, false);
  const inDoubt = [...traps].filter(([, alike]) => !alike.some(isCaught));
  await search.catchEach(
    inDoubt.map(([trap]) => trap),
    LATER_ROUNDS,
  );
  const unreached = new Set(
    inDoubt.flatMap(([trap, alike]) => (planted.bugs.has(trap) && !isCaught(trap) ? alike : [])),
  );
  const reached = bugs.filter((bug) => !unreached.has(bug));
  await search.catchEach(reached, LATER_ROUNDS);
  const idleCases = findsIdleCases ? await search.failEachCase(reached) : [];
  const outcomes = bugs
    .filter((bug) => planted.bugs.has(bug))
    .map((bug) => ({ bug, failures: search.failuresOf(bug), isReached: !unreached.has(bug) }));
  return { outcomes, idleCases };
}

/** A mutant that ends the program just before a bug's statement: it is caught if and only if that is reached. */
function trapAt(bug: Bug): Bug {
  const { mutant, statement } = bug;
  const text = mutant.within.tokens.language === "ts" ? 'throw new Error("reached");' : "__builtin_trap();";
  return { ...bug, mutant: { ...mutant, part: undefined, changes: [{ type: "insert", at: statement, text }] } };
}

class Search {
  /** The cheapest first, and then from each case in turn. */
  readonly #inputs: LabInput[];
  readonly #tried = new Map<Bug, Set<LabInput>>();
  readonly #failures = new Map<Bug, Verdict[]>();
  /** How many of each function's bugs an input was the first to catch. */
  readonly #catches = new Map<StudentFunction, Map<LabInput, number>>();

  constructor(
    private readonly planted: Planted,
    private readonly onRound: () => void,
  ) {
    const stepsOf = (input: LabInput): number => planted.steps.get(input) ?? 0;
    this.#inputs = spreadOver([...planted.steps.keys()], [({ labCase }) => labCase]).sort(
      (a, b) => stepsOf(a) - stepsOf(b),
    );
  }

  failuresOf(bug: Bug): Verdict[] {
    return this.#failures.get(bug) ?? [];
  }

  async catchEach(bugs: Bug[], rounds: number[], goesOn = true): Promise<void> {
    const siblings = groupBy(bugs, ({ mutant }) => mutant.within);
    await this.#inRounds(
      () => bugs.filter((bug) => this.failuresOf(bug).length === 0),
      (bug) => this.#attemptsOn(bug, siblings.get(bug.mutant.within)?.indexOf(bug) ?? 0),
      rounds,
      goesOn,
    );
  }

  /** Gives the cases that none of the bugs fails. */
  async failEachCase(bugs: Bug[]): Promise<LabCase[]> {
    const inputsOf = groupBy(this.#inputs, ({ labCase }) => labCase);
    const idle = (): LabCase[] => {
      const failed = new Set(bugs.flatMap((bug) => this.failuresOf(bug).map(({ labCase }) => labCase)));
      return [...inputsOf.keys()].filter((labCase) => !failed.has(labCase));
    };
    const caughtFirst = firstThose(bugs, (bug) => this.failuresOf(bug).length > 0);
    function* attemptsFor(labCase: LabCase): Generator<Attempt> {
      const likeliest = firstThose(caughtFirst, (bug) => isAbout(labCase, bug));
      for (const on of inputsOf.get(labCase) ?? []) for (const bug of likeliest) yield { bug, on };
    }
    await this.#inRounds(idle, attemptsFor, LATER_ROUNDS, true);
    return idle();
  }

  /** The likeliest first. A function's bugs begin with different cases, to learn soon which of them call it. */
  *#attemptsOn(bug: Bug, turn: number): Generator<Attempt> {
    const named = this.#inputs.filter(({ labCase }) => isAbout(labCase, bug));
    const firsts = [...groupBy(named.length > 0 ? named : this.#inputs, ({ labCase }) => labCase).values()].map(
      ([first]) => first,
    );
    const catchers = [...(this.#catches.get(bug.mutant.within) ?? [])].sort(([, a], [, b]) => b - a);
    const likeliest = [...catchers.map(([input]) => input), ...firsts.slice(turn % firsts.length), ...named];
    for (const on of new Set([...likeliest, ...this.#inputs])) yield { bug, on };
  }

  /** With `goesOn`, ever larger rounds follow until no goal is open, or has attempts left to make. */
  async #inRounds<Goal>(
    open: () => Goal[],
    attemptsFor: (goal: Goal) => Iterable<Attempt>,
    rounds: number[],
    goesOn: boolean,
  ): Promise<void> {
    for (let round = 0; goesOn || round < rounds.length; round++) {
      const goals = open();
      const size = this.planted.isBuiltApart ? Infinity : (rounds[round] ?? Infinity);
      const most = Math.min(size, Math.ceil(MOST_RUNS_AT_ONCE / goals.length));
      const wanted = goals.flatMap((goal) => this.#untried(attemptsFor(goal), most));
      const attempts = [...groupBy(wanted, ({ bug }) => bug)].flatMap(([bug, own]) =>
        withRunMates(
          own.map(({ on }) => on),
          [...this.planted.steps.keys()],
        ).map((on) => ({ bug, on })),
      );
      if (attempts.length === 0) return;
      for (const [attempt, verdict] of await this.planted.run(attempts)) this.#note(attempt, verdict);
      this.onRound();
    }
  }

  #untried(attempts: Iterable<Attempt>, most: number): Attempt[] {
    const untried: Attempt[] = [];
    for (const attempt of attempts) {
      if (!this.planted.bugs.has(attempt.bug) || this.#tried.get(attempt.bug)?.has(attempt.on)) continue;
      if (untried.push(attempt) >= most) break;
    }
    return untried;
  }

  #note({ bug, on }: Attempt, verdict: Verdict): void {
    this.#tried.set(bug, (this.#tried.get(bug) ?? new Set<LabInput>()).add(on));
    if (verdict.credit === 1) return;
    if (!this.#failures.has(bug)) {
      const catches = this.#catches.get(bug.mutant.within) ?? new Map<LabInput, number>();
      this.#catches.set(bug.mutant.within, catches.set(on, (catches.get(on) ?? 0) + 1));
      this.#failures.set(bug, []);
    }
    this.#failures.get(bug)?.push(verdict);
  }
}

function isAbout({ name, group }: LabCase, { mutant }: Bug): boolean {
  return group === mutant.within.name || name.includes(mutant.within.name);
}

function firstThose<T>(items: T[], goesFirst: (item: T) => boolean): T[] {
  const groups = groupBy(items, goesFirst);
  return [...(groups.get(true) ?? []), ...(groups.get(false) ?? [])];
}
