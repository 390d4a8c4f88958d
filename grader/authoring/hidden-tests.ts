// A hidden test's source must stay out of what students are given.
import { toLatin1 } from "../../heap/support/bytes.js";
import { NotGraded } from "../errors.js";
import { testFilesOf } from "../frameworks/catalog.js";
import { fingerprintsOf, sourcesOf, squeezed, type TestSource, without } from "../frameworks/hidden.js";
import { withoutCount } from "../frameworks/result-lines.js";
import type { Lab, LabCase, LabLanguage } from "../lab/lab.js";
import { programOf } from "../lab/to-program.js";
import type { Language, SourceFile } from "../program.js";
import { includes } from "../source/directives.js";
import { stringsIn } from "../source/lexer.js";
import { decodeText } from "../support/decode.js";
import type { FileTree } from "./write.js";

interface LabTest {
  name: string;
  labCase: LabCase;
  /** The given files of its program. */
  files: SourceFile[];
  sources: TestSource[];
}

/** The lab's files as students may have them: without the source of hidden tests, or programs that hold only those. */
export function withoutHiddenTests(lab: Lab, language: Language): LabLanguage {
  const spec = lab.languages[language] as LabLanguage;
  const hidden = hiddenTestsOf(lab, language);
  if (hidden.length === 0) return spec;
  const shown = testsOf(lab, language, false).flatMap(({ sources }) => sources);
  for (const { name, labCase, files, sources } of hidden) {
    if (sources.length === 0 && isRunByStudents(lab, labCase.program))
      throw refusal(name, `is in ${holderOf(name, files)}, which students would get, and cannot be cut out of it`);
    const shared = sources.find((one) =>
      shown.some(({ file, start }) => file.name === one.file.name && start === one.start),
    );
    if (shared && isRunByStudents(lab, labCase.program))
      throw refusal(name, `shares its source in ${shared.file.name} with a test that is not hidden`);
  }

  const whole = programOf(lab, language, []);
  const unused = hidden.filter(({ labCase }) => !isRunByStudents(lab, labCase.program));
  const kept = Object.entries(spec.programs ?? {}).filter(([name]) =>
    unused.every(({ labCase }) => labCase.program !== name),
  );
  const needed = [...kept.map(([name]) => name), ...(isRunByStudents(lab, undefined) ? [undefined] : [])]
    .flatMap((program) => testFilesOf(whole, program))
    .map(({ name }) => name);
  const dropped = unused
    .flatMap(({ files }) => files.map(({ name }) => name))
    .filter((name) => !needed.includes(name) && !spec.starter.some((file) => includes(file, name)));
  const sources = hidden.flatMap((test) => test.sources);
  return {
    ...spec,
    ...(spec.programs && { programs: Object.fromEntries(kept) }),
    given: spec.given.filter(({ name }) => !dropped.includes(name)).map((file) => without(sources, file)),
  };
}

/** Returns the files that are about to go to students, or throws if any of them still holds a hidden test of `lab`. */
export function checkedForHiddenTests(lab: Lab, outgoing: FileTree): FileTree {
  const hidden = Object.keys(lab.languages).flatMap((language) => hiddenTestsOf(lab, language as Language));
  if (hidden.length === 0) return outgoing;
  const allSources = hidden.flatMap(({ sources }) => sources);
  const tests = hidden.map((test) => {
    // Where no definition is known, the secret is each file that has the test's name in a string.
    const holds = (file: SourceFile): boolean =>
      !file.vendored && stringsIn(file).some((text) => text.includes(withoutCount(test.name)));
    const whole = test.sources.length > 0 ? [] : test.files.filter(holds).map(({ text }) => squeezed(text));
    return { ...test, signs: [...whole, ...test.sources.flatMap((one) => fingerprintsOf(one, allSources))] };
  });
  for (const { name: path, text } of outgoing) {
    const isBinary = typeof text !== "string" && text.includes(0);
    const content = squeezed(typeof text === "string" ? text : decodeText(text));
    const bytes = isBinary ? toLatin1(text) : "";
    // A program that was built from the tests holds their names, and the name of their file.
    const isBuiltFrom = ({ name, sources }: LabTest): boolean =>
      bytes.includes(sources[0]?.title ?? name.replace(/.*\./, "")) &&
      sources.some(({ file }) => bytes.includes(`${file.name.replace(/.*\//, "")}\0`));
    const found = tests.find((test) => test.signs.some((sign) => content.includes(sign)) || isBuiltFrom(test));
    if (found) throw refusal(found.name, `is in ${path}, which students would get, and cannot be cut out of it`);
  }
  return outgoing;
}

/** Not a test that a visible case runs too, for then only the case's input is secret. */
function hiddenTestsOf(lab: Lab, language: Language): LabTest[] {
  const idOf = ({ program, flags, trials: [trial] }: LabCase): string =>
    JSON.stringify([program, flags, trial?.test, trial?.args]);
  const shown = lab.cases.filter(({ hidden }) => !hidden).map(idOf);
  return testsOf(lab, language, true).filter(({ labCase }) => !shown.includes(idOf(labCase)));
}

function testsOf(lab: Lab, language: Language, hidden: boolean): LabTest[] {
  const whole = programOf(lab, language, []);
  return lab.cases.flatMap((labCase) => {
    const test = labCase.trials[0]?.test;
    if (!test || labCase.hidden !== hidden) return [];
    const files = testFilesOf(whole, labCase.program);
    return { name: test.name, labCase, files, sources: sourcesOf(test, files) };
  });
}

/** For a test whose definition was not found. */
function holderOf(name: string, files: SourceFile[]): string {
  const holder = files.find((file) => !file.vendored && stringsIn(file).includes(withoutCount(name)));
  return holder?.name ?? "a program";
}

function isRunByStudents({ cases }: Lab, program: string | undefined): boolean {
  return cases.some((labCase) => !labCase.hidden && labCase.program === program);
}

function refusal(name: string, reason: string): NotGraded {
  return new NotGraded(
    `The hidden test "${name}" ${reason}. Nothing was written. Keep it only in a program whose cases are all hidden, or do not hide it.`,
  );
}
