import { join, posix } from "node:path";
import type { SourceFile } from "../program.js";
import { decodeSource } from "../support/decode.js";
import { isFile, readBytes, readLabFile, readText } from "./files.js";
import type { Lab, LabCase, Trial } from "./lab.js";
import { programOfCase } from "./programs.js";
import type { CaseSpec, LabSpec } from "./schema.js";
import { suggest } from "./suggest.js";
import { requireSoundTest, testOf } from "./test-case.js";
import type { YamlFile } from "./yaml-file.js";

export async function loadCases(
  folder: string,
  file: YamlFile<LabSpec>,
  languages: Lab["languages"],
): Promise<LabCase[]> {
  const specs = file.data.cases;
  const generated = specs.some((spec) => spec.generate !== undefined);
  const generate = generated ? (await import("./generator.js")).loadGenerator(folder) : () => [];
  if (specs.every((spec) => spec.points === 0)) {
    throw file.errorAt(["cases"], "no case is worth any points, so everything would get full marks. Give one some.");
  }
  const cases = specs.map((spec, index): LabCase => {
    const fail = (key: string, message: string) => file.errorAt(["cases", index, key], message);
    if (specs.findIndex((other) => other.name === spec.name) < index) {
      throw fail("name", `an earlier case is also called "${spec.name}". Rename one.`);
    }
    const clash = writtenKeys.find((key) => spec[key] !== undefined);
    if (spec.generate !== undefined && clash !== undefined) {
      const fix = clash === "files" || clash === "stdoutPattern" ? "Remove one" : "Have the generator yield it instead";
      throw fail(clash, `"${clash}" cannot go with "generate". ${fix}.`);
    }
    requireSoundTest(file, index, languages);
    const trials =
      spec.generate === undefined
        ? [{ ...writtenInput(folder, file, index), ...expectedOf(folder, file, index) }]
        : generate(spec.generate, (message) => fail("generate", message));
    return { ...settingsOf(file, index, languages), trials };
  });
  requireKnownSituations(cases, file);
  return cases;
}

/** A hint for a situation that no input is in would never be shown. */
function requireKnownSituations(cases: LabCase[], file: YamlFile<LabSpec>): void {
  for (const [index, { hints = [], trials }] of cases.entries()) {
    const known = [...new Set(trials.flatMap(({ situations = [] }) => situations))];
    const stray = hints.findIndex(({ situation }) => situation !== undefined && !known.includes(situation));
    const name = hints[stray]?.situation;
    if (name === undefined) continue;
    throw file.errorAt(
      ["cases", index, "hints", stray, "situation"],
      `no input of this case has "${name}" among its situations. ${suggest(name, known)}`,
    );
  }
}

/** All of a case but its trials. */
export function settingsOf(
  file: YamlFile<LabSpec>,
  index: number,
  languages: Lab["languages"],
): Omit<LabCase, "trials"> {
  const spec = file.data.cases[index] as CaseSpec;
  const forCompiled = compiledKeys.find((key) => spec[key] !== undefined);
  if (forCompiled && languages.ts)
    throw file.errorAt(
      ["cases", index, forCompiled],
      `"${forCompiled}" is for C and C++, and this lab also comes in ts.`,
    );
  const { name, group = file.data.name, points, hidden, hint, hints, flags, checker, tolerance, ignoreLeaks } = spec;
  const given = Object.values(languages).flatMap((language) => language.given.map((each) => each.name));
  const files = Array.isArray(ignoreLeaks) ? ignoreLeaks.map((place) => place.replace(/:\d+$/, "")) : [];
  const stray = files.find((each) => !given.includes(each));
  if (stray !== undefined)
    throw file.errorAt(["cases", index, "ignoreLeaks"], `${stray} is not a given file. ${suggest(stray, given)}`);
  return {
    name,
    group,
    points,
    hidden,
    hint,
    hints,
    program: programOfCase(file, index, languages),
    flags,
    checker,
    ignoreLeaks,
    tolerance,
    ...(spec.explored && { explored: true }),
  };
}

/** All of a written case's trial but what is expected of it, which may not have been recorded yet. */
export function writtenInput(folder: string, file: YamlFile<LabSpec>, index: number): Omit<Trial, "stdout"> {
  const { label, situations, stdinFile, args = [], exitStatus = 0 } = file.data.cases[index] as CaseSpec;
  const stdin = textOf("stdin", folder, file, index) ?? "";
  const isLegacy =
    stdinFile !== undefined &&
    /\P{ASCII}/u.test(stdin) &&
    decodeSource(readBytes(join(folder, stdinFile))).legacy?.utf8Lines.length === 0;
  return { label, situations, stdin, ...(isLegacy && { legacyStdin: true }), args, exitStatus };
}

const writtenKeys = [
  ...(["label", "situations", "stdin", "stdinFile", "args"] as const),
  ...(["stdout", "stdoutFile", "stdoutPattern", "exitStatus", "files"] as const),
];
const compiledKeys = ["program", "flags", "checker", "files"] as const;
const recordIt = "record it from the solution with `grade lab check --record`";

function expectedOf(
  folder: string,
  file: YamlFile<LabSpec>,
  index: number,
): Pick<Trial, "stdout" | "stdoutPattern" | "files" | "test"> {
  const test = testOf(file.data, file.data.cases[index] as CaseSpec);
  if (test) return { stdout: "", test };
  const { stdoutPattern, exitStatus, files: paths } = file.data.cases[index] as CaseSpec;
  const stdout = textOf("stdout", folder, file, index);
  const files = Object.entries(paths ?? {}).map(([name, path]): SourceFile => {
    requireExpectedFile(folder, path, (message) => file.errorAt(["cases", index, "files", name], message));
    return readLabFile(posix.normalize(name), join(folder, path));
  });
  const written = files.length > 0 && { files };
  if (stdout !== undefined && stdoutPattern !== undefined)
    throw file.errorAt(
      ["cases", index, "stdoutPattern"],
      "this case has both an expected output and a pattern. Keep one.",
    );
  if (stdout !== undefined) return { stdout, ...written };
  if (stdoutPattern !== undefined || exitStatus !== undefined || written)
    return { stdout: "", stdoutPattern: stdoutPattern ?? "", ...written };
  throw file.errorAt(
    ["cases", index],
    `this case has no expected output. Add "stdout" or "stdoutFile", or ${recordIt}. If only its exit status counts, add "exitStatus: 0".`,
  );
}

function textOf(key: "stdin" | "stdout", folder: string, file: YamlFile<LabSpec>, index: number): string | undefined {
  const spec = file.data.cases[index] as CaseSpec;
  const path = spec[`${key}File`];
  if (path === undefined) return spec[key];
  const fail = (message: string) => file.errorAt(["cases", index, `${key}File`], message);
  if (spec[key] !== undefined) throw fail(`this case has both "${key}" and "${key}File". Keep one.`);
  if (key === "stdout") requireExpectedFile(folder, path, fail);
  else if (!isFile(join(folder, path))) throw fail(`there is no file ${path} in the lab's folder. Add it.`);
  return readText(join(folder, path));
}

function requireExpectedFile(folder: string, path: string, fail: (message: string) => Error): void {
  if (/^(ts|cpp|c)\/(given|starter)\//.test(posix.normalize(path))) {
    throw fail(`${path} is among the files that are handed out, so students would get it. Move it next to lab.yaml.`);
  }
  if (!isFile(join(folder, path))) throw fail(`there is no file ${path} in the lab's folder. Add it, or ${recordIt}.`);
}
