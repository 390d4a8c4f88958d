import { join } from "node:path";
import type { Language, SourceFile } from "../program.js";
import { loadCases } from "./cases.js";
import { builtInLabsFolder } from "./catalog.js";
import { isFile, readLabFile, readSources } from "./files.js";
import { readGiven } from "./given.js";
import type { Lab, LabLanguage } from "./lab.js";
import { loadPrograms } from "./programs.js";
import type { LabSpec, LanguageSpec } from "./schema.js";
import { readLabSpec } from "./spec.js";
import type { YamlFile } from "./yaml-file.js";

export async function readLab(folder: string): Promise<Lab> {
  const file = readLabSpec(folder);
  const { name, title = name, limits, leakCredit, reachableCredit, strict, compare, tolerance } = file.data;
  const languages = loadLanguages(folder, file);
  return {
    name,
    title,
    folder,
    languages,
    cases: await loadCases(folder, file, languages),
    limits,
    leakCredit,
    ...(reachableCredit < 1 && { reachableCredit }),
    ...(strict && { strict }),
    compare,
    ...(tolerance !== undefined && { tolerance }),
  };
}

export function loadLanguages(folder: string, file: YamlFile<LabSpec>): Lab["languages"] {
  const offered = Object.entries(file.data.languages) as [Language, LanguageSpec][];
  return Object.fromEntries(offered.map(([language, spec]) => [language, loadLanguage(folder, file, language, spec)]));
}

function loadLanguage(folder: string, file: YamlFile<LabSpec>, language: Language, spec: LanguageSpec): LabLanguage {
  const fail = (path: PropertyKey[], message: string) => file.errorAt(["languages", language, ...path], message);
  const own = readGiven(join(folder, language, "given"), spec.submit.flat());
  const shared = spec.shared.map((name, index): SourceFile => {
    const path = sharedFolders(folder, language)
      .map((shared) => join(shared, name))
      .find(isFile);
    if (path === undefined) {
      throw fail(["shared", index], `there is no shared file ${name}. Put it in _shared/${language}/, beside the lab.`);
    }
    if (own.some((source) => source.name === name)) {
      throw fail(["shared", index], `${name} is also in ${language}/given/. Keep one of the two.`);
    }
    return readLabFile(name, path);
  });
  const given = [...own, ...shared];
  const submit = spec.submit.map((entry) => [entry].flat());

  const seen = new Set<string>();
  for (const name of submit.flat()) {
    if (seen.has(name.toLowerCase())) throw fail(["submit"], `${name} is listed twice. Remove one.`);
    seen.add(name.toLowerCase());
    if (given.some((source) => source.name.toLowerCase() === name.toLowerCase())) {
      throw fail(
        ["submit"],
        `${name} is both handed in and given. Move it from ${language}/given/ to ${language}/starter/.`,
      );
    }
  }
  if (language === "ts") {
    if (spec.standard !== undefined || spec.flags.length > 0) {
      throw fail([], '"standard" and "flags" are for C and C++. Remove them from ts.');
    }
    const forCompiled = (["compiler", "programs", "verdicts"] as const).find((key) => spec[key] !== undefined);
    if (forCompiled) throw fail([forCompiled], `"${forCompiled}" is for C and C++. Remove it from ts.`);
    if (spec.checker !== undefined && spec.checker !== "heap") {
      throw fail(["checker"], "TypeScript always runs on the tracked heap. Remove this, or write heap.");
    }
    if (!seen.has("main.ts") && !given.some((source) => source.name === "main.ts")) {
      throw fail([], "the program starts at main.ts, and there is none. Write the driver as ts/given/main.ts.");
    }
  }
  const standards = [spec.standard ?? []].flat();
  const [standard, ...more] = standards.filter((one) => one.includes("++") === (language === "cpp"));
  const otherStandard = standards.find((one) => one !== standard);
  if (more.length > 0) throw fail(["standard"], "these are standards of one language. Keep one.");
  if (standard === undefined && otherStandard !== undefined) {
    const example = language === "cpp" ? "c++17" : "c11";
    throw fail(["standard"], `${otherStandard} is another language's standard. Write one such as ${example}.`);
  }
  const starter = readSources(join(folder, language, "starter"));
  const { flags, checker, compiler, packages, verdicts } = spec;
  const programs = language === "ts" ? undefined : loadPrograms(file, language, { submit, given });
  const carried = readSources(join(folder, language, "libraries"));
  const libraries = carried.length > 0 ? { libraries: carried } : {};
  return {
    submit,
    given,
    starter,
    ...libraries,
    standard,
    otherStandard,
    flags,
    compiler,
    packages,
    programs,
    verdicts,
    checker,
  };
}

/** A course's own helpers come before heapgrade's, and C++ may use those written in C. */
function sharedFolders(folder: string, language: Language): string[] {
  const usable = language === "cpp" ? ["cpp", "c"] : [language];
  return [join(folder, ".."), builtInLabsFolder].flatMap((labs) => usable.map((name) => join(labs, "_shared", name)));
}
