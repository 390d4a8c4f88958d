// What an import has to tell the author: first as facts, and then in words.
import type { UnfitTest } from "../../frameworks/discover.js";
import { listOf } from "../../intake/ignored.js";
import { plural } from "../../support/words.js";

/** What the import decided for itself. */
type Guess =
  | { kind: "data-folder"; program: string; folder: string; source: string }
  | { kind: "no-build"; hasCommands: boolean }
  | { kind: "missed-programs"; programs: string[] }
  | { kind: "paired"; count: number }
  | { kind: "all-data"; files: string[] }
  | { kind: "macros"; program: string; macros: string[] }
  | { kind: "merged"; program: string; tests: string[] }
  | { kind: "printed-points"; count: number }
  | { kind: "unchecked"; cases: string[] }
  | { kind: "leaks-free"; count: number; place?: string }
  | { kind: "leaks-ignored"; cases: string[]; places?: string[] }
  | { kind: "reachable-costs" }
  | { kind: "whole-output"; cases: string[] };

/** What the lab does without. */
type Omission =
  | { kind: "without-submission"; programs: string[] }
  | { kind: "flags"; flags: string[] }
  | { kind: "no-tests"; programs: string[] }
  | { kind: "does-not-build"; program: string; error: string; isCourseTest: boolean }
  | { kind: "needs-arguments"; program: string }
  | ({ kind: "unfit"; program: string; tests: string[] } & Omit<UnfitTest, "name">)
  | { kind: "never-run"; file: string; tests: string[] }
  | { kind: "conditional"; place: string; directive: string; macro?: string }
  | { kind: "unused-outputs"; files: string[] };

/** Why the lab is not yet as good as the course. */
type Shortfall =
  | { kind: "prints-failure"; test: string; line: string }
  | { kind: "cut-short"; program: string }
  | { kind: "no-bugs"; error: string }
  | { kind: "unpaired"; expected: string[] };

export type Note = Guess | Omission | Shortfall;
export type Section = "guessed" | "left-out" | "falls-short";

const UNFIT: Record<UnfitTest["verdict"], string> = {
  passed: "the solution makes a memory error there",
  failed: "the solution fails it",
  skipped: "the course skips it",
  unfinished: "the solution does not get to its end",
  "not-reached": "the solution does not get as far",
  absent: "it does not run",
  "needs-process": "it needs a second process, which the tracked heap cannot start",
};

/** How many of the course's tests have no case, though the course runs them. */
export function lostTests(notes: Note[]): number {
  const lostBy = (note: Note): number =>
    note.kind === "unfit" && (note.error || note.verdict !== "skipped") && !note.isOptional
      ? note.tests.length
      : Number(note.kind === "does-not-build" && note.isCourseTest);
  return notes.reduce((sum, note) => sum + lostBy(note), 0);
}

export function sentencesIn(section: Section, notes: Note[]): string[] {
  return notes.map(wordsFor).flatMap(([own, sentence]) => (own === section ? sentence : []));
}

/** Every one of them, however many: each is a test that the author may miss. */
export function quotedList(names: string[]): string {
  return wholeList(names.map((name) => `"${name}"`));
}

function wholeList(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

function wordsFor(note: Note): [Section, string] {
  const guessed = (text: string): [Section, string] => ["guessed", text];
  const leftOut = (text: string): [Section, string] => ["left-out", text];
  const short = (text: string): [Section, string] => ["falls-short", text];
  const some = (names: string[]): string => listOf(names.map((name) => `"${name}"`));
  switch (note.kind) {
    case "data-folder":
      return guessed(
        `${note.program} finds its data from ${note.folder}/, so the given file ${note.source} moves it there.`,
      );
    case "no-build":
      return guessed(
        `${note.hasCommands ? "The course's build made no program" : "There is no Makefile or CMakeLists.txt"}, so each main makes a program with the other source files.`,
      );
    case "missed-programs":
      return guessed(
        `The course's build did not make ${listOf(note.programs)}, so the other programs' files and flags were tried.`,
      );
    case "paired":
      return guessed(
        `${plural(note.count, "test")} came from the names of files, and from trying them on the solution.`,
      );
    case "all-data":
      return guessed(
        `The tests read data files that their code does not name, so all are given: ${listOf(note.files)}. Take out any that students must not see.`,
      );
    case "macros":
      return guessed(
        `${note.program} is built with ${listOf(note.macros.map((macro) => `-D${macro}`))}, which the course mentions and which brings in more tests.`,
      );
    case "merged":
      return guessed(
        `${note.program} runs several tests under each of these names, and each name is one case that needs them all: ${quotedList(note.tests)}.`,
      );
    case "printed-points":
      return guessed(`The points of ${plural(note.count, "case")} are those that the course prints.`);
    case "unchecked":
      return guessed(
        `The memory checker makes the solution too slow for ${some(note.cases)}, so there it is not used.`,
      );
    case "leaks-free":
      return guessed(
        `The solution or its tests leak in ${plural(note.count, "case")}${note.place ? `, first what ${note.place} allocates` : ""}. So leaks are shown, but cost nothing. Mend that, and remove leakCredit to charge for them.`,
      );
    case "leaks-ignored":
      return guessed(
        note.places
          ? `The tests never free what they allocate at ${listOf(note.places)}, so in ${some(note.cases)} that is set aside. Other leaks cost points.`
          : `In ${some(note.cases)}, blocks that the solution allocates are never freed, so leaks do not count there. Mend that, and remove ignoreLeaks.`,
      );
    case "reachable-costs":
      return guessed("Blocks that are still reachable at exit cost points, as lost ones do. The solution leaves none.");
    case "whole-output":
      return guessed(
        `A planted bug showed only in what is printed, so all of that is compared in ${some(note.cases)}.`,
      );

    case "without-submission":
      return leftOut(`${listOf(note.programs)}, built without the students' code.`);
    case "flags":
      return leftOut(`${listOf(note.flags)}, from the course's flags.`);
    case "no-tests":
      return leftOut(`${wholeList(note.programs)}, for which no test was found.`);
    case "does-not-build":
      return leftOut(`${note.program}, which does not build: ${note.error}`);
    case "needs-arguments":
      return leftOut(`${note.program}, which asks for arguments that no test was seen to give it.`);
    case "unfit":
      return leftOut(
        `${quotedList(note.tests)} in ${note.program}: ${note.error ? `${UNFIT.passed}: ${note.error.message}` : note.isOptional ? "the course lets it fail" : UNFIT[note.verdict]}.`,
      );
    case "never-run":
      return leftOut(`${quotedList(note.tests)} in ${note.file}, which the course was not seen to run.`);
    case "conditional":
      return leftOut(
        `The tests under \`${note.directive}\` at ${note.place}.${note.macro ? ` To have them, pass a --build command that defines ${note.macro}.` : ""}`,
      );
    case "unused-outputs":
      return leftOut(`${wholeList(note.files)}, which may be expected output, but which no program was seen to give.`);

    case "prints-failure":
      return short(
        `The solution seems to fail "${note.test}", which prints \`${note.line}\`. That was not recorded as right. Mend the solution, and import again.`,
      );
    case "cut-short":
      return short(`The solution did not get to the end of ${note.program}, so any later tests there were not found.`);
    case "no-bugs":
      return short(`No bugs could be planted, so nothing shows that the lab is as strong as the course. ${note.error}`);
    case "unpaired":
      return short(
        `No program was seen to give the expected output in ${wholeList(note.expected)}. Pass the command that runs those tests with --build, or add their cases by hand.`,
      );
  }
}
