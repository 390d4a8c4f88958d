import { testFilesOf } from "../frameworks/catalog.js";
import { withoutTests } from "../frameworks/hidden.js";
import type { Lab, LabLanguage } from "../lab/lab.js";
import { programOf } from "../lab/to-program.js";
import type { Language } from "../program.js";

/** The lab's files as students may have them: without the source of hidden tests, or programs that hold only those. */
export function withoutHiddenTests(lab: Lab, language: Language): LabLanguage {
  const spec = lab.languages[language] as LabLanguage;
  const hidden = lab.cases.filter((labCase) => labCase.hidden && labCase.trials[0]?.test);
  if (hidden.length === 0) return spec;
  const visible = lab.cases.filter((labCase) => !labCase.hidden);
  const whole = programOf(lab, language, []);
  const filesOf = ({ program }: { program?: string }): string[] => testFilesOf(whole, program).map(({ name }) => name);
  const unused = hidden.filter(({ program }) => visible.every((other) => other.program !== program));
  const kept = Object.entries(spec.programs ?? {}).filter(([name]) => unused.every(({ program }) => program !== name));
  const needed = kept.flatMap(([program]) => filesOf({ program }));
  const isIncludedByStudent = (name: string): boolean =>
    spec.starter.some(({ text }) => text.includes(name.replace(/.*\//, "")));
  const dropped = unused.flatMap(filesOf).filter((name) => !needed.includes(name) && !isIncludedByStudent(name));
  const tests = hidden.flatMap((labCase) => (unused.includes(labCase) ? [] : (labCase.trials[0]?.test ?? [])));
  return {
    ...spec,
    ...(spec.programs && { programs: Object.fromEntries(kept) }),
    given: withoutTests(
      spec.given.filter(({ name }) => !dropped.includes(name)),
      tests,
    ),
  };
}
