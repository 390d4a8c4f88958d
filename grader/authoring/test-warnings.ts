import { testFilesOf } from "../frameworks/catalog.js";
import { hasOwnPrints } from "../frameworks/home-made.js";
import type { Lab } from "../lab/lab.js";
import { programOf } from "../lab/to-program.js";
import type { Language } from "../program.js";

/** What `lab check` should say where a home-made harness cannot prove that a test passed. */
export function testWarnings(lab: Lab, language: Language): string[] {
  const printing = lab.cases.filter(({ trials }) => trials[0]?.test?.framework === "lines");
  return [...new Set(printing.map(({ program }) => program))].flatMap((program) =>
    hasOwnPrints(testFilesOf(programOf(lab, language, []), program))
      ? []
      : `warning: the lines that ${program ?? "the harness"} prints cannot be told from a student's, who could pass a test by printing its line. Print the verdicts with printf, puts or std::cout, in a given file.`,
  );
}
