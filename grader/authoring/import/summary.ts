// What `grade lab import` tells the author.
import { posix } from "node:path";
import { stringify } from "yaml";
import { listOf } from "../../intake/ignored.js";
import { paragraph, spaced } from "../../output/terminal/layout.js";
import { isCompiled, syntaxOf } from "../../source/files.js";
import { groupBy } from "../../support/group-by.js";
import { plural } from "../../support/words.js";
import { describeMutants, isCaught, listBugs } from "../check-mutants.js";
import type { FileTree } from "../write.js";
import { programsBuilt } from "./built-programs.js";
import { type Course, isCode, looksLikeAnswer } from "./course.js";
import type { CourseBuild } from "./course-build.js";
import type { CaseDraft, Draft } from "./draft.js";
import { lostTests, type Note, sentencesIn } from "./notes.js";
import type { Strength } from "./strengthen.js";

export function describeImport(draft: Draft, course: Course, build: CourseBuild, files: FileTree, out: string): string {
  const { cases, language, given } = draft;
  const notes = settledNotes(draft);
  const points = cases.reduce((sum, labCase) => sum + (labCase.points ?? 1), 0);
  const has = (prefix: string): boolean => files.some(({ name }) => name.startsWith(prefix));
  const recorded = (isKind: (labCase: CaseDraft) => boolean, how: string): string[] => {
    const names = cases
      .filter((labCase) => draft.recorded.has(labCase) && isKind(labCase))
      .map(({ name }) => `"${name}"`);
    return names.length > 0 ? [`The course has no expected output for ${listOf(names)}, so ${how}.`] : [];
  };
  const comparesOutput = ({ stdout, stdoutFile }: CaseDraft): boolean => (stdout ?? stdoutFile) !== undefined;
  const guessed = [
    ...sentencesIn("guessed", notes),
    ...recorded(comparesOutput, "what the solution prints was recorded. Read it: a wrong solution gives wrong answers"),
    ...recorded(
      ({ stdoutPattern }) => stdoutPattern !== undefined,
      "the exit status counts, with a pattern from the solution's output",
    ),
    ...recorded((labCase) => !comparesOutput(labCase) && !labCase.stdoutPattern, "only the exit status counts"),
    ...(draft.tolerance ? [`Numbers may be off by ${draft.tolerance}, since the solution's are.`] : []),
    ...(cases.some((labCase) => labCase.points === undefined)
      ? ["Where the course gives no points, a case is worth 1."]
      : []),
  ];
  const named = notes.flatMap((note) =>
    note.kind === "unused-outputs" ? note.files : note.kind === "unpaired" ? note.expected : [],
  );
  const unused = course.files.filter(
    (name) =>
      (isCode(name) || draft.spare.has(name)) &&
      !given.has(name) &&
      !course.submit.includes(name) &&
      !named.includes(name),
  );
  const leftOut = [
    ...sentencesIn("left-out", notes),
    ...(unused.length > 0 ? [`${listOf(unused)}, which no case needs.`] : []),
  ];
  const secret = [...given.keys()].filter(looksLikeAnswer);
  const next = [
    ...(given.size > 0 ? [`Students will get all of ${language}/given/: ${listOf([...given.keys()])}.`] : []),
    ...(secret.length > 0 ? [`The tests need ${listOf(secret)}, so see that no answer is given away there.`] : []),
    has("README.md") ? "README.md is the course's, and will be the handout." : "Write the handout as README.md.",
    ...(has(`${language}/starter/`) ? [] : [`Put the files that students begin with in ${language}/starter/.`]),
  ];
  return [
    `Wrote ${posix.join(out, "lab.yaml")}: ${plural(cases.length, "case")} worth ${plural(points, "point")}, from ${plural(Object.keys(draft.programs).length, "program")}.`,
    ...failuresOf(build),
    ...section("Guessed", guessed),
    ...section("Left out", leftOut),
    ...section("Before you hand it out", next),
  ].join("\n");
}

/** What the planted bugs showed. */
export function describeStrength({ check, untried }: Strength, out: string): string {
  const hasSurvivors = check.outcomes.some((outcome) => !isCaught(outcome));
  return spaced([
    describeMutants(check),
    untried.length > 0
      ? paragraph(`The course's own tests were not tried on ${untried.length} of the bugs that the lab missed.`)
      : [],
    hasSurvivors ? [...paragraph("To write the cases that the course lacks, run"), `  grade lab explore ${out}`] : [],
  ]).join("\n");
}

/** Undefined if every test that was found has a case, and the course was not seen to reject what the lab accepts. */
export function describeShortfalls(draft: Draft, strength: Strength | undefined): string | undefined {
  const notes = settledNotes(draft);
  const lost = lostTests(notes);
  const reasons = [
    ...(lost > 0
      ? [`The solution fails ${lost} of the course's tests: see what was left out. Mend that, and import again.`]
      : []),
    ...sentencesIn("falls-short", notes),
  ];
  const weaker = listBugs(
    "The lab is weaker than the course, whose own tests reject this bug. It gets full marks here, so add the case that is missing:",
    strength?.rejected ? [strength.rejected] : [],
  );
  return spaced([section("Where the lab falls short", reasons).slice(1), weaker]).join("\n") || undefined;
}

/** With what the draft's settings came to in the end. */
function settledNotes({ notes, cases, given, reachableCredit }: Draft): Note[] {
  const ignoring = groupBy(
    cases.filter(({ ignoreLeaks }) => ignoreLeaks),
    ({ ignoreLeaks }) => ignoreLeaks === "all",
  );
  return [
    // A test may read its expected output for itself.
    ...notes.flatMap((note): Note[] => {
      const expected = note.kind === "unpaired" ? note.expected.filter((name) => !given.has(name)) : undefined;
      return expected ? (expected.length > 0 ? [{ kind: "unpaired", expected }] : []) : [note];
    }),
    ...[...ignoring].map(([isAll, some]): Note => {
      const places = isAll ? undefined : [...new Set(some.flatMap(({ ignoreLeaks = [] }) => ignoreLeaks))];
      return { kind: "leaks-ignored", cases: some.map(({ name }) => name), places };
    }),
    ...(reachableCredit === undefined ? [] : [{ kind: "reachable-costs" } as const]),
  ];
}

/** Why there is no lab, what was seen, and a lab.yaml to begin from. */
export function describeFailure(reason: string, course: Course, build: CourseBuild): string {
  const code = course.files.filter((name) => isCompiled(name));
  const language =
    course.submit.some((name) => syntaxOf(name) === "c" && !/\.[ch]$/.test(name)) ||
    !code.some((name) => name.endsWith(".c"))
      ? "cpp"
      : "c";
  const ran = build.commands.map(({ text }) => `\`${text}\``);
  const submit = stringify(course.submit, {
    collectionStyle: "flow",
    flowCollectionPadding: false,
    lineWidth: 0,
  }).trim();
  return [
    `The lab could not be imported, and nothing was written. ${reason}`,
    ...failuresOf(build),
    ...foldersOutside(build),
    "",
    ...paragraph(
      `${ran.length > 0 ? `It ran ${listOf(ran)}` : "It found no Makefile or CMakeLists.txt"}, and saw ${code.length > 0 ? listOf(code) : "no source file"}. If the course builds and tests in another way, pass that command with --build.`,
    ),
    "",
    ...paragraph(
      `Or write the lab by hand: put the tests in ${language}/given/ and the solution in ${language}/solution/, save this as lab.yaml, and run \`grade lab check --record\`.`,
    ),
    "",
    ...["schemaVersion: 1", "name: my-lab", "languages:", `  ${language}: { submit: ${submit} }`, "cases:"].map(
      (line) => `  ${line}`,
    ),
    '    - { name: first test, args: [], stdin: "" }',
  ].join("\n");
}

/** The sandbox shows the compiler only the lab and the system's own folders. */
function foldersOutside(build: CourseBuild): string[] {
  const flags = programsBuilt(build).programs.flatMap(({ sources }) => sources.flatMap((source) => source.flags));
  const outside = new Set(flags.flatMap((flag) => /^-I(\/(?!usr\/).*)/.exec(flag)?.[1] ?? []));
  if (outside.size === 0) return [];
  return [
    "",
    ...paragraph(
      `The build reads headers from ${listOf([...outside])}, which a lab cannot see. Copy what it needs into the course's folder, or install it under /usr/local.`,
    ),
  ];
}

function failuresOf({ commands }: CourseBuild): string[] {
  const failed = commands.filter(
    ({ failure }, at) => failure !== undefined && commands.findIndex((other) => other.failure === failure) === at,
  );
  return failed
    .slice(0, 3)
    .flatMap(({ text, failure = "" }) => ["", `The course's \`${text}\` failed:`, failure.replace(/^/gm, "    ")]);
}

function section(heading: string, sentences: string[]): string[] {
  return sentences.length === 0
    ? []
    : ["", heading, ...[...new Set(sentences)].flatMap((text) => paragraph(text, "  - "))];
}
