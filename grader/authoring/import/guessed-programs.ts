// The programs of a course that has no build to learn from: one for each main.
import { posix } from "node:path";
import type { SourceFile } from "../../program.js";
import { includes, includesIn, macrosIn, withIncluded } from "../../source/directives.js";
import { isCompiled, isPrebuilt } from "../../source/files.js";
import { hasMain } from "../../source/outline.js";
import { decodeText } from "../../support/decode.js";
import type { CourseProgram } from "./built-programs.js";
import { type Course, isCode, looksLikeAnswer } from "./course.js";

/** Macros by which a framework's header brings its own main. */
const MAIN_BY_MACRO = ["CATCH_CONFIG_MAIN", "DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN"];
const OTHER_VERSION = /(^|\/)(starter|skeleton|template|handout|student|old|backup)s?\//i;

export function guessPrograms(course: Course): CourseProgram[] {
  const { submit } = course;
  const isOtherVersion = (name: string): boolean =>
    looksLikeAnswer(name) ||
    submit.some((own) => posix.basename(own) === posix.basename(name)) ||
    (OTHER_VERSION.test(name) && !submit.some((own) => OTHER_VERSION.test(own)));
  const code = course.files
    .filter((name) => isCode(name) && (submit.includes(name) || !isOtherVersion(name)))
    .map((name): SourceFile => ({ name, text: decodeText(course.read(name)) }));
  const units = code.filter(({ name }) => isCompiled(name));
  const mentions = (pattern: RegExp): boolean => code.flatMap(includesIn).some(({ path }) => pattern.test(path));
  const libraries = [
    ...(mentions(/^gmock\//) ? ["-lgmock"] : []),
    ...(mentions(/^g(test|mock)\//) ? ["-lgtest"] : []),
    ...(mentions(/^check\.h$/) && !code.some(({ name }) => posix.basename(name) === "check.h")
      ? ["-lcheck", "-lsubunit", "-lrt"]
      : []),
  ];
  const isTests = ({ text }: SourceFile): boolean => /^\s*(TEST(_[FP]|_CASE)?|SCENARIO)\s*\(/m.test(text);
  const bringsMain = (file: SourceFile): boolean => macrosIn(file).some(({ macro }) => MAIN_BY_MACRO.includes(macro));
  const mains = units.filter((unit) => hasMain(unit) || bringsMain(unit));
  const runsTests = (main: SourceFile): boolean =>
    bringsMain(main) || /RUN_ALL_TESTS|Session|doctest::Context/.test(main.text);
  const others = units.filter((unit) => !mains.includes(unit));
  const flags = includeFolders(code).map((folder) => `-I${folder}`);

  const programOf = (name: string, own: SourceFile[], linkFlags: string[]): CourseProgram => {
    const reached = withIncluded(own, code);
    const compiled = own.filter((unit) => !reached.some((one) => one !== unit && includes(one, unit.name)));
    const sources = compiled.map(({ name }) => ({
      name,
      flags,
      language: name.endsWith(".c") ? ("c" as const) : ("cpp" as const),
    }));
    const prebuilt = course.files.filter((file) => isPrebuilt(file) && !looksLikeAnswer(file));
    return { name, folder: "", sources, prebuilt, linkFlags, usesClang: false, runs: [] };
  };
  const programs = mains.map((main) =>
    programOf(
      posix.parse(main.name).name,
      [main, ...others.filter((unit) => runsTests(main) || !isTests(unit))],
      libraries,
    ),
  );
  const lacksMain = libraries.includes("-lgtest") && others.some(isTests) && !mains.some(runsTests);
  return lacksMain ? [programOf("tests", others, ["-lgtest_main", ...libraries]), ...programs] : programs;
}

/** The folders in which includes are found that do not lie beside the file that has them. */
function includeFolders(code: SourceFile[]): string[] {
  const names = code.map(({ name }) => name);
  const folders = code.flatMap((file) =>
    includesIn(file).flatMap(({ path, isQuoted }) => {
      if (isQuoted && [posix.dirname(file.name), "."].some((from) => names.includes(posix.join(from, path)))) return [];
      const found = names.find((other) => `/${other}`.endsWith(`/${path}`));
      return found ? [found === path ? "." : found.slice(0, -path.length - 1)] : [];
    }),
  );
  return [...new Set(folders)];
}
