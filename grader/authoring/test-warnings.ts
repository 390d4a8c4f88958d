import { macrosUnknownToBundles } from "../cross-check/macros.js";
import { testFilesOf } from "../frameworks/catalog.js";
import { hasOwnPrints } from "../frameworks/home-made.js";
import { solutionOf } from "../intake/solution.js";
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

/** Where only the solution shows that a header's macro is meant for the lab's code. */
export async function macroWarnings(lab: Lab, language: Language): Promise<string[]> {
  const names = await macrosUnknownToBundles(programOf(lab, language, solutionOf(lab, language) ?? []));
  return names.map(
    (name) =>
      `warning: the lab's code uses the solution's macro ${name}. Define it in the starter too, or a bundle may keep a student's from the lab's code.`,
  );
}
