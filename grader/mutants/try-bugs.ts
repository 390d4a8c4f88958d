// Mutation testing: finds out which planted bugs a lab's cases catch.
import { NotGraded } from "../errors.js";
import type { Verdict } from "../judge/verdict.js";
import type { Lab, LabCase } from "../lab/lab.js";
import type { Program } from "../program.js";
import type { RunOptions } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { type Bug, spreadOver } from "./bugs.js";
import { type LabInput, labInputsOf } from "./lab-inputs.js";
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

/** Most bugs fail at once and a round costs a start of the checker, so rounds begin small and grow fast. */
const FIRST_ROUND = 1;
const GROWTH = 4;
const MOST_RUNS_AT_ONCE = 30_000;

/** A case that is worth no points catches nothing, nor does an input that the solution fails. */
export async function tryBugs(lab: Lab, solution: Program, bugs: Bug[], options: BugOptions): Promise<BugTrial> {
  const { findsIdleCases, onRound, ...rest } = options;
  const inputs = labInputsOf(lab).filter(({ labCase }) => labCase.points > 0);
  if (bugs.length === 0) return { outcomes: [], idleCases: [] };
  const traps = new Map([...groupBy(bugs, ({ statement }) => statement)].map(([at, [bug]]) => [at, trapAt(bug)]));
  const trapOf = ({ statement }: Bug): Bug => traps.get(statement) as Bug;
  const planted = await plant(lab, solution, [...bugs, ...traps.values()], inputs, { ...rest, limits: lab.limits });
  if (inputs.length > 0 && planted.steps.size === 0)
    throw new NotGraded("No bugs can be planted, because the solution passes no case.");
  const search = new Search(planted, () => onRound?.(bugs.filter((bug) => search.failuresOf(bug).length > 0).length));

  const left = (): Bug[] => bugs.filter((bug) => planted.bugs.has(bug) && search.failuresOf(bug).length === 0);
  await search.catchEach((round) => [...left(), ...new Set(round === 0 ? [] : left().map(trapOf))]);
  const idleCases = findsIdleCases ? await search.failEachCase(bugs) : [];
  const outcomes = bugs
    .filter((bug) => planted.bugs.has(bug))
    .map((bug): BugOutcome => {
      const failures = search.failuresOf(bug);
      return { bug, failures, isReached: failures.length + search.failuresOf(trapOf(bug)).length > 0 };
    });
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
  /** The inputs that have caught a bug in each function. */
  readonly #catchers = new Map<Bug["mutant"]["within"], Set<LabInput>>();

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

  async catchEach(bugs: (round: number) => Bug[]): Promise<void> {
    await this.#inRounds(
      (round) => bugs(round).filter((bug) => this.failuresOf(bug).length === 0),
      (bug) => this.#attemptsOn(bug),
    );
  }

  /** Gives the cases that none of the bugs fails. */
  async failEachCase(bugs: Bug[]): Promise<LabCase[]> {
    const inputsOf = groupBy(this.#inputs, ({ labCase }) => labCase);
    const idle = (): LabCase[] => {
      const failed = new Set(bugs.flatMap((bug) => this.failuresOf(bug).map(({ labCase }) => labCase)));
      return [...inputsOf.keys()].filter((labCase) => !failed.has(labCase));
    };
    await this.#inRounds(idle, function* (labCase) {
      for (const on of inputsOf.get(labCase) ?? [])
        for (const bug of firstThose(bugs, (each) => isAbout(labCase, each))) yield { bug, on };
    });
    return idle();
  }

  /** The likeliest first. */
  *#attemptsOn(bug: Bug): Generator<Attempt> {
    const catchers = this.#catchers.get(bug.mutant.within) ?? new Set();
    const named = firstThose(this.#inputs, ({ labCase }) => isAbout(labCase, bug));
    for (const on of firstThose(named, (input) => catchers.has(input))) yield { bug, on };
  }

  /** Goes on until no goal is open, or has attempts left to make. */
  async #inRounds<Goal>(
    open: (round: number) => Goal[],
    attemptsFor: (goal: Goal) => Iterable<Attempt>,
  ): Promise<void> {
    for (let round = 0; ; round++) {
      const goals = open(round);
      const size = this.planted.isBuiltApart ? Infinity : FIRST_ROUND * GROWTH ** round;
      const most = Math.min(size, Math.ceil(MOST_RUNS_AT_ONCE / goals.length));
      const attempts = goals.flatMap((goal) => this.#untried(attemptsFor(goal), most));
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
    const { within } = bug.mutant;
    this.#tried.set(bug, (this.#tried.get(bug) ?? new Set<LabInput>()).add(on));
    if (verdict.credit === 1) return;
    if (!this.#failures.has(bug)) {
      this.#failures.set(bug, []);
      this.#catchers.set(within, (this.#catchers.get(within) ?? new Set<LabInput>()).add(on));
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
