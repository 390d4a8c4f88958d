// Which of a course's programs go into the lab.

import { posix } from "node:path";
import { listOf } from "../../intake/ignored.js";
import type { ProgramFiles } from "./built-programs.js";
import { type CourseProgram, programsBuilt } from "./built-programs.js";
import { withFiles } from "./code-files.js";
import { type Course, looksLikeAnswer, looksLikeTest } from "./course.js";
import type { CourseBuild } from "./course-build.js";
import { CannotImport, unusedName } from "./draft.js";
import { guessPrograms } from "./guessed-programs.js";
import type { Note } from "./notes.js";

export function choosePrograms(course: Course, build: CourseBuild, notes: Note[]): ProgramFiles[] {
  const built = programsBuilt(build);
  const guesses = guessPrograms(course).map((program): CourseProgram => {
    const hasFailed = built.failed.includes(program.sources[0]?.name ?? "");
    return { ...program, guess: hasFailed ? "build-failed" : "not-built" };
  });
  const missed = built.programs.length > 0 ? missedTests(guesses, built.programs, course) : guesses;
  const all = [...built.programs, ...missed];
  if (all.length === 0) throw new CannotImport("No program was built, and no file has a main function.");
  if (built.programs.length === 0) notes.push({ kind: "no-build", hasCommands: build.commands.length > 0 });
  else if (missed.length > 0) notes.push({ kind: "missed-programs", programs: missed.map(({ name }) => name) });

  const used = all.filter((program) => testsSubmission(withFiles(program, course, build.copy), course));
  if (used.length === 0) {
    const sources = [...new Set(all.flatMap((program) => program.sources.map(({ name }) => name)))];
    throw new CannotImport(
      `No program uses ${listOf(course.submit)}. They are built from ${listOf(sources)}. Check --submit.`,
    );
  }
  const unused = all.filter((program) => !used.includes(program)).map(({ name }) => name);
  if (unused.length > 0) notes.push({ kind: "without-submission", programs: unused });
  if (built.dropped.length > 0) notes.push({ kind: "flags", flags: built.dropped });
  return withOwnNames(used).map((program) => withFiles(program, course, build.copy));
}

/** Not if it is built from another copy of the solution, which students would then be given. */
function testsSubmission({ files }: ProgramFiles, course: Course): boolean {
  const isOtherCopy = ([name, content]: [string, Buffer]): boolean =>
    !course.submit.includes(name) &&
    course.submit.some(
      (own) =>
        !files.has(own) &&
        (content.equals(course.read(own)) || (looksLikeAnswer(name) && posix.basename(name) === posix.basename(own))),
    );
  return course.submit.some((name) => files.has(name)) && ![...files].some(isOtherCopy);
}

/** Tests with a main that no target was seen to build, each with the files and flags of the programs that were. */
function missedTests(guesses: CourseProgram[], built: CourseProgram[], course: Course): CourseProgram[] {
  const sources = built.flatMap((program) => program.sources);
  const seen = (name: string) => sources.find((source) => source.name === name);
  // The build may have joined a test to another file.
  const isBuilt = (name: string): boolean =>
    seen(name) !== undefined || sources.some(({ content }) => content?.includes(course.read(name)));
  return guesses.flatMap((guess) => {
    const [main, ...others] = guess.sources;
    if (!main || isBuilt(main.name) || !looksLikeTest(main.name)) return [];
    const shared = others.flatMap(
      (source) =>
        seen(source.name) ?? (course.submit.includes(source.name) || looksLikeTest(source.name) ? source : []),
    );
    const flags = sources.find(({ language }) => language === main.language)?.flags ?? [];
    return [
      {
        ...guess,
        sources: [{ ...main, flags: [...flags, ...main.flags] }, ...shared],
        usesClang: built.every(({ usesClang }) => usesClang),
      },
    ];
  });
}

/** Programs that the build gave one name, such as a.out, are called after a source or a macro that sets them apart. */
function withOwnNames(programs: CourseProgram[]): CourseProgram[] {
  const taken: string[] = [];
  return programs.map((program) => {
    const rivals = programs.filter((other) => other !== program && other.name === program.name);
    const wordsOf = ({ sources }: CourseProgram): string[] => [
      ...sources.map(({ name }) => posix.parse(name).name),
      ...sources.flatMap(({ flags }) =>
        flags.filter((flag) => flag.startsWith("-D")).map((flag) => `${program.name}-${flag.slice(2)}`),
      ),
    ];
    const own = wordsOf(program).find((word) => rivals.every((other) => !wordsOf(other).includes(word)));
    const wanted = rivals.length > 0 || program.name === "a" ? (own ?? program.name) : program.name;
    const name = unusedName(wanted.replace(/[^\w.-]+/g, "-"), taken, "-");
    taken.push(name);
    return { ...program, name };
  });
}
