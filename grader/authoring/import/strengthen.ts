// Plants bugs in the solution, and mends the draft where it lets through one that the course would not.
import { programOf } from "../../lab/to-program.js";
import { type Bug, DEFAULT_BUGS } from "../../mutants/bugs.js";
import { tryBugs } from "../../mutants/try-bugs.js";
import { checkMutants, isCaught, type MutantCheck } from "../check-mutants.js";
import { chargeReachable, freeAllLeaks, setLeaksAside } from "./adjust.js";
import { askCourse, type CourseVerdict } from "./course-verdict.js";
import type { Draft, Import } from "./draft.js";
import { wholeOutputCases } from "./plain-cases.js";

export interface Strength extends CourseVerdict {
  check: MutantCheck;
}

const MOST_MENDS = 4;

export async function strengthen(job: Import): Promise<Strength> {
  const { draft, solution, onStatus } = job;
  const plant = async (): Promise<MutantCheck> =>
    checkMutants(await job.labOf(draft), draft.language, DEFAULT_BUGS, { ...solution.options(), onStatus });
  const survivorsOf = ({ outcomes }: MutantCheck, onlyReached = false): Bug[] =>
    outcomes.filter((each) => !isCaught(each) && (each.isReached || !onlyReached)).map(({ bug }) => bug);

  let check = await plant();
  // Where a test gives no verdict on what it prints, the course has people read that.
  const unjudged = draft.lenient.filter(({ labCase }) => labCase);
  const mends = [
    await compareWholeOutput(job, unjudged, check, survivorsOf(check, true)),
    check.blindTo.includes("leaks") && (await chargeReachable(job)),
  ];
  if (mends.includes(true)) check = await plant();
  if (check.blindTo.includes("leaks") && (await freeAllLeaks(job))) check = await plant();

  for (let count = 0; ; count++) {
    const survivors = survivorsOf(check);
    const verdict = await askCourse(job, check.solution, survivors);
    const { rejected } = verdict;
    const isMended =
      rejected &&
      count < MOST_MENDS &&
      ((await compareWholeOutput(job, draft.lenient, check, [rejected])) ||
        (rejected.kind !== "result" && (await chargeReachable(job))));
    if (!isMended) return { ...verdict, check };
    check = await plant();
  }
}

/** Makes the lenient tests that would catch one of these bugs compare all their output. False if none would. */
async function compareWholeOutput(
  job: Import,
  lenient: Draft["lenient"],
  { solution: files }: MutantCheck,
  bugs: Bug[],
): Promise<boolean> {
  const { draft, solution } = job;
  if (lenient.length === 0 || bugs.length === 0) return false;
  const strict = await wholeOutputCases(
    job,
    lenient.map(({ test }) => test),
  );
  if (strict.size === 0) return false;
  for (const own of strict.values())
    own.checker = draft.cases.find(({ program, checker }) => program === own.program && checker)?.checker;
  const lab = await job.labOf({ ...draft, cases: [...strict.values()], leakCredit: 1, reachableCredit: undefined });
  const { outcomes } = await tryBugs(lab, programOf(lab, draft.language, files), bugs, solution.options());
  const catchers = new Set(outcomes.flatMap(({ failures }) => failures.slice(0, 1)).map(({ labCase }) => labCase.name));
  const adopted = lenient.flatMap((entry) => {
    const own = strict.get(entry.test);
    if (!own || !catchers.has(own.name)) return [];
    const { name, group, points, checker } = entry.labCase ?? own;
    const labCase = { ...own, name, group, points, checker };
    const place = entry.labCase ? draft.cases.indexOf(entry.labCase) : draft.cases.length;
    draft.cases[place] = labCase;
    draft.recorded.add(labCase);
    draft.lenient = draft.lenient.filter((other) => other !== entry);
    return name;
  });
  if (adopted.length === 0) return false;
  draft.notes.push({ kind: "whole-output", cases: adopted });
  await setLeaksAside(job);
  return true;
}
