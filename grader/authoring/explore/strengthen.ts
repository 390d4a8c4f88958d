// Plants bugs in the solution, and keeps the shortest candidate that catches each one which would otherwise be missed.
import type { Lab, LabCase } from "../../lab/lab.js";
import { type Bug, bugsIn } from "../../mutants/bugs.js";
import type { LabInput } from "../../mutants/lab-inputs.js";
import { plant } from "../../mutants/planted.js";
import type { Program } from "../../program.js";
import type { RunOptions } from "../../runners/runner.js";
import { type Candidate, scattered, spread, TOGETHER } from "./candidate.js";

export interface Strengthened {
  added: Candidate[];
  planted: number;
  missed: Bug[];
}

const MOST_BUGS = 160;
/** How many candidates a bug meets in each round of a search. Most are caught at once. */
const ROUNDS = [3, 12, 100];
const MOST_RUNS_IN_A_ROUND = 3000;
const MOST_SPARE = 600;

export async function strengthen(
  lab: Lab,
  solution: Program,
  kept: Candidate[],
  all: Candidate[],
): Promise<Strengthened> {
  const isKept = new Set(kept);
  const others = all.filter((each) => !isKept.has(each) && each.family !== "long");
  const spare = new Set(spread(others, MOST_SPARE, ({ outline }) => outline));
  const inputs = new Map(all.flatMap((each) => (isKept.has(each) || spare.has(each) ? [[each, inputOf(each)]] : [])));
  const bugs = bugsIn({ ...solution, starter: [] }, MOST_BUGS);
  const options: RunOptions = { limits: lab.limits, checker: "heap", sandbox: "best" };
  const planted = bugs.length > 0 ? await plant(lab, solution, bugs, [...inputs.values()], options) : undefined;
  // A build for each bug would take many minutes.
  if (!planted || planted.isBuiltApart) return { added: [], planted: 0, missed: [] };

  /** For each bug, the first candidate in its queue that catches it. */
  const search = async (
    some: Bug[],
    queueOf: (bug: Bug) => Candidate[],
    rounds: number[],
  ): Promise<Map<Bug, Candidate>> => {
    const queues = new Map(some.map((bug) => [bug, queueOf(bug)]));
    const catchers = new Map<Bug, Candidate>();
    for (const size of rounds) {
      const most = Math.min(size, Math.ceil(MOST_RUNS_IN_A_ROUND / queues.size));
      const attempts = [...queues].flatMap(([bug, queue]) =>
        queue.splice(0, most).map((candidate) => ({ bug, candidate, on: inputs.get(candidate) as LabInput })),
      );
      const verdicts = await planted.run(attempts);
      for (const attempt of attempts)
        if ((verdicts.get(attempt)?.credit ?? 1) < 1 && queues.delete(attempt.bug))
          catchers.set(attempt.bug, attempt.candidate);
    }
    return catchers;
  };
  const groups = [...new Set(kept.map(({ group }) => group))];
  const usable = [...inputs].flatMap(([candidate, input]) => (planted.steps.has(input) ? candidate : []));
  const isOwn = (each: Candidate, bug: Bug): boolean =>
    isKept.has(each) && each.group === (groupOf(bug, groups) ?? each.group);
  const elsewhere = (bug: Bug): Candidate[] =>
    usable.filter((each) => !isOwn(each, bug) && mayShow(each, groupOf(bug, groups)));

  // The largest inputs show the most, so they come first until a bug is known to show at all.
  const caught = await search(
    [...planted.bugs],
    (bug) => scattered(usable.filter((each) => isOwn(each, bug)).reverse()),
    ROUNDS,
  );
  const open = [...planted.bugs].filter((bug) => !caught.has(bug));
  const shown = await search(open, (bug) => scattered(elsewhere(bug).reverse()), [30, 150]);
  const shorter = (bug: Bug): Candidate[] => elsewhere(bug).filter(({ size }) => size < (shown.get(bug)?.size ?? 0));
  const shortest = await search([...shown.keys()], shorter, [150]);

  const added = new Map<string, Candidate>();
  for (const [bug, candidate] of new Map([...shown, ...shortest])) {
    // Filed under the function at fault, a sequence costs the points that the bug should.
    const group = candidate.family === "mixed" ? (groupOf(bug, groups) ?? candidate.group) : candidate.group;
    if (group !== candidate.group || !isKept.has(candidate))
      added.set(`${group}\n${candidate.stdin}`, { ...candidate, group });
  }
  return { added: [...added.values()], planted: planted.bugs.size, missed: open.filter((bug) => !shown.has(bug)) };
}

function inputOf({ group, stdin, stdout }: Candidate): LabInput {
  const trial = { stdin, stdout, args: [], exitStatus: 0 };
  const labCase: LabCase = { name: group, group, points: 1, hidden: false, trials: [trial] };
  return { labCase, trial, input: { stdin, args: [] } };
}

/** A helper has none. */
function groupOf({ mutant: { within } }: Bug, groups: string[]): string | undefined {
  const lastPart = (name: string): string => name.replace(/^.*::/, "").replaceAll(" ", "");
  const named = groups.filter((group) => lastPart(group) === lastPart(within.name));
  const isConstructor = groups.some((group) => lastPart(group) === `~${lastPart(within.name)}`);
  return named.length === 1 && !isConstructor ? named[0] : undefined;
}

/** Another function's own cases hardly call this one. */
function mayShow({ group, stdin }: Candidate, own: string | undefined): boolean {
  if (own === undefined || group === own) return true;
  return group === TOGETHER && (!/^\w+$/.test(own) || stdin.includes(`${own}(`));
}
