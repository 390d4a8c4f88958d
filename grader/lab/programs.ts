// Which programs a lab's files make, and which of them each case runs.
import { posix } from "node:path";
import type { Language, Target } from "../program.js";
import { includes } from "../source/directives.js";
import { isCompiled, isPrebuilt } from "../source/files.js";
import { hasMain } from "../source/outline.js";
import type { Lab, LabLanguage } from "./lab.js";
import type { CaseSpec, LabSpec } from "./schema.js";
import { suggest } from "./suggest.js";
import type { YamlFile } from "./yaml-file.js";

/** The program that holds the driver which `grade lab explore` writes. */
export const EXPLORED_PROGRAM = "explored";

type Files = Pick<LabLanguage, "submit" | "given">;

/** Those that lab.yaml lists, or else one for each given `main` if the cases choose among them. */
export function loadPrograms(file: YamlFile<LabSpec>, language: Language, files: Files): LabLanguage["programs"] {
  const listed = file.data.languages[language]?.programs;
  if (listed === undefined) return programForEachMain(file.data.cases, files);
  const known = [...files.submit.flat(), ...files.given.map(({ name }) => name)];
  const withOtherNames = (name: string): string[] => files.submit.find((names) => names.includes(name)) ?? [name];
  const programs = Object.entries(listed).map(([name, { sources, flags, fileFlags, verdicts }]): [string, Target] => {
    const fail = (path: PropertyKey[], message: string) =>
      file.errorAt(["languages", language, "programs", name, ...path], message);
    for (const [index, source] of sources.entries()) {
      if (!known.includes(source))
        throw fail(["sources", index], `${source} is neither given nor handed in. ${suggest(source, known)}`);
      if (!isCompiled(source) && !isPrebuilt(source))
        throw fail(["sources", index], `${source} is not a file to compile or link. Leave headers and data out.`);
    }
    const stray = Object.keys(fileFlags ?? {}).find((source) => !sources.includes(source));
    if (stray) throw fail(["fileFlags", stray], `${stray} is not among the sources. ${suggest(stray, sources)}`);
    const flagged = Object.entries(fileFlags ?? {}).flatMap(([source, own]) =>
      withOtherNames(source).map((other) => [other, own]),
    );
    const all = [...new Set(sources.flatMap(withOtherNames))];
    const more = { ...(fileFlags && { fileFlags: Object.fromEntries(flagged) }), ...(verdicts && { verdicts }) };
    return [name, { sources: all, flags, ...more }];
  });
  return programs.length > 0 ? Object.fromEntries(programs) : undefined;
}

/** The program of the case at `index`. Without `program`, it is the only one, or the one named as the case or its group is. */
export function programOfCase(file: YamlFile<LabSpec>, index: number, languages: Lab["languages"]): string | undefined {
  const spec = file.data.cases[index] as CaseSpec;
  const chosen = Object.entries(languages).flatMap(([language, { programs }]) => {
    if (!programs && spec.program === undefined) return [];
    const names = Object.keys(programs ?? {});
    const usual = names.length > 1 ? names.filter((name) => name !== EXPLORED_PROGRAM) : names;
    const name = nameAmong(names, spec) ?? (spec.program === undefined && usual.length === 1 ? usual[0] : undefined);
    if (name !== undefined) return [name];
    if (spec.program === undefined)
      throw file.errorAt(
        ["cases", index],
        `say which program this case runs. Add "program" with one of: ${names.join(", ")}.`,
      );
    throw file.errorAt(
      ["cases", index, "program"],
      `there is no program "${spec.program}" in ${language}. ${suggest(spec.program, names)}`,
    );
  });
  if (new Set(chosen).size > 1)
    throw file.errorAt(
      ["cases", index],
      `this case would run ${chosen.join(" or ")}, by language. Give them one name.`,
    );
  return chosen[0];
}

function programForEachMain(cases: CaseSpec[], { submit, given }: Files): LabLanguage["programs"] {
  const units = given.filter(({ name }) => isCompiled(name) || isPrebuilt(name));
  const isAsked = cases.some(({ program }) => program !== undefined);
  if (units.length < 2 && !isAsked) return undefined;
  const mains = units.filter(hasMain);
  const names = mains.map(({ name }) => withoutExtension(name));
  // Several files may each have a main behind an #if, and still make one program.
  if (!isAsked && (mains.length < 2 || !cases.every((spec) => nameAmong(names, spec)))) return undefined;
  const shared = [...units.filter((unit) => !mains.includes(unit)).map(({ name }) => name), ...submit.flat()].filter(
    (name) => isCompiled(name) || isPrebuilt(name),
  );
  const programs = mains.map((main): [string, Target] => {
    const reached = new Set([main, ...given.filter(({ name }) => shared.includes(name))]);
    for (const one of reached) for (const other of given) if (includes(one, other.name)) reached.add(other);
    const apart = shared.filter((name) => ![...reached].some((one) => one.name !== name && includes(one, name)));
    return [withoutExtension(main.name), { sources: [main.name, ...apart], flags: [] }];
  });
  return Object.fromEntries(programs);
}

function nameAmong(names: string[], { program, name, group }: CaseSpec): string | undefined {
  const wanted = program === undefined ? [name, group ?? name] : [program, withoutExtension(program)];
  const matches = wanted.flatMap((word) => [
    names.filter((one) => one === word),
    names.filter((one) => posix.basename(one) === word),
  ]);
  return matches.find((found) => found.length === 1)?.[0];
}

function withoutExtension(name: string): string {
  return isCompiled(name) ? name.slice(0, name.lastIndexOf(".")) : name;
}
