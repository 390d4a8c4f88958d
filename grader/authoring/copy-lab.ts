import { stringify } from "yaml";
import { stdinBytes } from "../../heap/support/code-page.js";
import { NotGraded } from "../errors.js";
import { GENERATOR_FILE } from "../lab/generator.js";
import type { Lab, LabCase, LabLanguage, Trial } from "../lab/lab.js";
import { defaultLimits, type Limits } from "../limits.js";
import type { Language } from "../program.js";
import { libraryFiles } from "../runners/c/libraries.js";
import { handoutOf } from "./handout.js";
import { checkedForHiddenTests, withoutHiddenTests } from "./hidden-tests.js";
import { asSaved, type FileTree, under } from "./write.js";

/**
 * A copy of a lab that stands alone and holds no solution, with or without its hidden cases.
 * It is written from the loaded lab and not from its folder, so that nothing else can come along:
 * no comment, no file of another case and no generator code.
 */
export function labFiles(lab: Lab, { hidden }: { hidden: boolean }): FileTree {
  const cases = lab.cases.filter((labCase) => hidden || !labCase.hidden);
  if (cases.every((labCase) => labCase.points === 0)) {
    throw new NotGraded(
      `Every case of ${lab.name} that is worth points is hidden. Leave one visible for students to run.`,
    );
  }
  const families = cases.filter((labCase) => labCase.trials.length > 1);
  const generatorOf = (labCase: LabCase): string => `family${families.indexOf(labCase) + 1}`;
  const languages = Object.entries(lab.languages).map(([language, spec]): [string, LabLanguage] => [
    language,
    hidden ? spec : withoutHiddenTests(lab, language as Language),
  ]);
  const spec = {
    schemaVersion: 1,
    name: lab.name,
    title: lab.title,
    languages: Object.fromEntries(languages.map(([language, loaded]) => [language, languageSpec(loaded)])),
    limits: Object.fromEntries(
      Object.entries(lab.limits).filter(([key, value]) => value !== defaultLimits[key as keyof Limits]),
    ),
    leakCredit: lab.leakCredit,
    reachableCredit: lab.reachableCredit,
    strict: lab.strict,
    compare: lab.compare,
    tolerance: lab.tolerance,
    cases: cases.map((labCase, index) => {
      const { trials, ...about } = labCase;
      const work = families.includes(labCase)
        ? { generate: generatorOf(labCase) }
        : trialSpec(trials[0] as Trial, index);
      return { ...about, ...work };
    }),
  };
  // One string literal is far quicker to load than the same data as code.
  const generator = families.map(
    (family) =>
      `export const ${generatorOf(family)} = () => JSON.parse(${JSON.stringify(JSON.stringify(family.trials))});\n`,
  );
  const files = [
    { name: "lab.yaml", text: stringify(spec, { lineWidth: 0, aliasDuplicateObjects: false, blockQuote: false }) },
    ...(families.length > 0 ? [{ name: GENERATOR_FILE, text: generator.join("") }] : []),
    ...cases.flatMap(({ trials }, index) => under(expectedFolder(index), trials[0]?.files?.map(asSaved) ?? [])),
    ...cases.flatMap(({ trials: [trial] }, index) =>
      trial?.legacyStdin ? [{ name: inputFile(index), text: stdinBytes(trial) }] : [],
    ),
    ...handoutOf(lab),
    ...languages.flatMap(([language, { given, starter, libraries }]) => [
      ...under(`${language}/libraries`, libraryFiles({ given, submitted: starter, libraries })),
      ...under(`${language}/given`, given.map(asSaved)),
      ...under(`${language}/starter`, starter.map(asSaved)),
    ]),
  ];
  return hidden ? files : checkedForHiddenTests(lab, files);
}

/** The lab as a student's pack has it. Whatever keeps a pack from being written throws here too. */
export function visiblePart(lab: Lab): Lab {
  labFiles(lab, { hidden: false });
  const languages = Object.keys(lab.languages).map((language) => {
    const spec = withoutHiddenTests(lab, language as Language);
    const libraries = libraryFiles({ ...spec, submitted: spec.starter });
    return [language, { ...spec, ...(libraries.length > 0 && { libraries }) }];
  });
  return {
    ...lab,
    folder: "",
    languages: Object.fromEntries(languages),
    cases: lab.cases.filter(({ hidden }) => !hidden),
  };
}

function languageSpec({
  given: _,
  starter: __,
  libraries: ___,
  standard,
  otherStandard,
  ...settings
}: LabLanguage): object {
  return { ...settings, standard: otherStandard ? [standard, otherStandard] : standard };
}

function trialSpec({ stdout, files, test, legacyStdin, ...settings }: Trial, caseIndex: number): object {
  if (test) return { ...settings, exitStatus: undefined, framework: test.framework, test: test.name };
  const paths = files?.map(({ name }) => [name, `${expectedFolder(caseIndex)}/${name}`]);
  return {
    ...settings,
    ...(legacyStdin && { stdin: undefined, stdinFile: inputFile(caseIndex) }),
    ...(settings.stdoutPattern === undefined && { stdout }),
    files: paths && Object.fromEntries(paths),
  };
}

function inputFile(caseIndex: number): string {
  return `input/${caseIndex + 1}.txt`;
}

function expectedFolder(caseIndex: number): string {
  return `expected/${caseIndex + 1}`;
}
