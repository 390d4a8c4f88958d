import type { Language } from "../../program.js";
import type { Mistake, Result } from "../../result/result.js";
import type { Checker } from "../../runners/runner.js";

export const languageNames: Record<Language, string> = { ts: "TypeScript", cpp: "C++", c: "C" };

export const checkerNames: Record<Checker, string> = {
  heap: "the tracked heap",
  valgrind: "Valgrind",
  sanitizers: "the sanitizers",
};

/** "1.5/2". Rounded down, so that lost points never look like full marks. */
export function scoreText({ score, maxScore }: Pick<Result, "score" | "maxScore">): string {
  const round = (points: number) => Math.floor(points * 100 + 1e-6) / 100;
  return `${round(score)}/${round(maxScore)}`;
}

/** What to call the input that a mistake is explained from. */
export function inputHeading({
  evidence,
  cases,
  smallerUntried,
}: Mistake): "Case" | "Smallest input" | "Failing input" {
  const label = evidence?.label ?? "";
  if (cases.includes(label) && !/\(.*\)/.test(label)) return "Case";
  return smallerUntried ? "Failing input" : "Smallest input";
}

/** What intake changed, and what the run did not have. */
export function notesOn(result: Result): string[] {
  if (result.cases.every(({ trials }) => trials.run === 0)) return result.notes;
  return [
    ...result.notes,
    ...checkerNotes(result),
    ...(result.sandbox === "none" ? ["The program ran with no sandbox. Grade only code that you trust."] : []),
  ];
}

/** What the checker could not see. */
export function checkerNotes(result: Pick<Result, "checker" | "unchecked">): string[] {
  const sentence = uncheckedSentence(result);
  return sentence === undefined ? [] : [sentence];
}

/** What a clean result from this checker does not prove. Undefined when it sees everything. */
export function uncheckedSentence({ checker, unchecked }: Pick<Result, "checker" | "unchecked">): string | undefined {
  if (unchecked.length === 0) return undefined;
  const meanings = new Set(unchecked.map((kind) => kindMeanings[kind] ?? kind));
  return `Not checked by ${checkerNames[checker]}: ${[...meanings].join("; ")}.`;
}

const kindMeanings: Record<string, string> = {
  UninitCondition: "uninitialised values",
  UninitValue: "uninitialised values",
  StackOrGlobalOverrun: "overruns of local and global arrays",
  UndefinedBehaviour: "arithmetic overflow and bad shifts",
  MismatchedAllocateDeallocateSize: "a delete that needed a virtual destructor",
  SyscallParam: "bad arguments to system calls",
  Leak_DefinitelyLost: "leaks",
  Leak_IndirectlyLost: "leaks",
  Leak_PossiblyLost: "possibly lost blocks",
  LibraryLeak: "leaks of blocks that a library function made, such as getline",
};
