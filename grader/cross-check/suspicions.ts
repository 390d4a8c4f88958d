// What submitted C or C++ could use to fool the lab's tests, and honest code seldom does. It costs no points.
import type { Program, SourceFile } from "../program.js";
import { directivesIn, includesIn } from "../source/directives.js";
import { isCompiled, syntaxOf } from "../source/files.js";
import { codeOnly, lineAt, stringsIn } from "../source/lexer.js";
import { headerOf } from "../source/library-names.js";
import { functionsOf, hasMain } from "../source/outline.js";
import { namesIn } from "./lab-code.js";
import { reachingLab, type Suspicion } from "./macros.js";

/** Ways to change the code that follows a header, which undoing its macros does not reach. */
const UNFOLLOWED =
  /\b(_Pragma|_?_?asm(__)?)\b|^[ \t]*(%:|\?\?=)|[\f\v]#|\b(static|inline|extern|typedef|>)\s*$(?![\s\S])/m;
const PLAIN_DIRECTIVE =
  /^((el)?if|else|endif|define|undef|error|warning|include [<"]|pragma (once|pack|(end)?region|mark|warning|message|comment|omp|(push|pop)_macro|(GCC|clang) (diagnostic|optimize))| $)/;
/** By its file, the grader tells the student's call to `exit` from the lab's. */
const HIDES_PLACE = /^[ \t]*#[ \t]*(line\b|\d+)|\(\([\w\s,]*nodebug|::_*nodebug/m;
const FRAMEWORK_HEADER = /(^|\/)(g(test|mock)(?!_prod)[\w-]*|catch\w*|doctest|unity\w*|check)\.h(pp)?$/;
const FRAMEWORK_NAME = /\b(namespace\s+(testing|Catch|doctest)\b|(testing|Catch|doctest)\s*::|Unity\b|TEST_PASS\w*)/;

/** A longer file is a library. */
const LONGEST_HARNESS = 100_000;

export function suspicionsIn(program: Program): Suspicion[] {
  const { language, given, submitted } = program;
  if (language === "ts") return [];
  const included = reachingLab(program);
  const usesFramework = given.some((file) => includesIn(file).some(({ path }) => FRAMEWORK_HEADER.test(path)));
  return submitted.flatMap((file) =>
    [
      ...(included.includes(file) ? unfollowed(file) : []),
      ...(syntaxOf(file.name) === "c" ? [...libraryFunctions(file, program), ...harnessNames(file, program)] : []),
      ...matching(file, HIDES_PLACE, "hides whose code this is"),
      ...(usesFramework ? matching(file, FRAMEWORK_NAME, "uses the test framework's own code") : []),
    ].map((one) => ({ ...one, file: file.name })),
  );
}

function unfollowed(file: SourceFile): Suspicion[] {
  const what = "may change how the lab's code is compiled";
  const odd = directivesIn(file).find(({ name, rest }) => !PLAIN_DIRECTIVE.test(`${name} ${rest}`));
  return odd ? [{ line: odd.line, what: `#${odd.name} ${what}` }] : matching(file, UNFOLLOWED, what);
}

function matching(file: SourceFile, pattern: RegExp, what: string): Suspicion[] {
  const found = pattern.exec(codeOnly(file));
  return found ? [{ line: lineAt(file.text, found.index), what: `"${found[0].trim()}" ${what}` }] : [];
}

/** A function with the name of one of the C library's takes its place in the lab's code too. */
function libraryFunctions(file: SourceFile, { given, language }: Program): Suspicion[] {
  const isLibrarys = (name: string): boolean => name.startsWith("__") || headerOf(name, "c") !== undefined;
  // Most files hold no such name before a brace, and need not be read further.
  const heads = [...codeOnly(file).matchAll(/(\w+)\s*\([^(){};]*\)[\w\s()]*\{/g)];
  if (!heads.some(([, name = ""]) => isLibrarys(name))) return [];
  const used = namesIn(given);
  const isCalled = (name: string): boolean => used.has(name) || /^(__|abort$|fwrite$)/.test(name);
  const isMethod = (name: string): boolean =>
    language === "cpp" && !new RegExp(`^\\S.*\\b${name}\\s*\\(`, "m").test(codeOnly(file));
  return functionsOf(file)
    .filter(({ name }) => isLibrarys(name) && isCalled(name) && !isMethod(name))
    .map(({ name, firstLine }) => ({
      line: firstLine,
      what: `defines its own ${name}, which the lab's code may call`,
    }));
}

/** A home-made harness's function that prints a verdict, or a variable of its own, such as its count of failures. */
function harnessNames(file: SourceFile, { given, submitted }: Program): Suspicion[] {
  const printsVerdict = (text: string): boolean =>
    /\b(pass(ed)?|ok)\b/i.test(text) && stringsIn(text).some((one) => /\b(pass(ed)?|ok)\b/i.test(one));
  const reporters = given
    .filter(({ name, text }) => syntaxOf(name) === "c" && text.length < LONGEST_HARNESS && printsVerdict(text))
    .flatMap(functionsOf)
    .filter(({ name, text }) => /^\w+$/.test(name) && name !== "main" && printsVerdict(text))
    .filter(
      ({ name }) =>
        !submitted.some((own) => own.text.includes(name) && functionsOf(own).some((one) => one.name.endsWith(name))),
    );
  const externs = [...codeOnly(file).matchAll(/\bextern\b[^;(){]*?(\w+)\s*(?:\[[^\]]*\])?;/g)].map(
    ([, name = ""]) => name,
  );
  const isHarnesss = (name: string): boolean =>
    given.some(
      (one) => hasMain(one) && new RegExp(`^(?!extern)\\w[\\w *]*[ *,]${name}\\b\\s*[=;,]`, "m").test(codeOnly(one)),
    ) && !namesIn(given.filter((one) => !isCompiled(one.name))).has(name);
  return [...reporters.map(({ name }) => `${name}(?=\\s*\\()`), ...externs.filter(isHarnesss)].flatMap((name) =>
    matching(file, new RegExp(`(?<![\\w.>])${name}\\b`), "belongs to the lab's tests"),
  );
}
