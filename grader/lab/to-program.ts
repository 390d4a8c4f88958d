import type { Language, Program, SourceFile } from "../program.js";
import type { Lab } from "./lab.js";

/** What a runner needs of a lab to build these files. */
export function programOf(
  lab: Pick<Lab, "languages" | "strict">,
  language: Language,
  submitted: SourceFile[],
): Program {
  const { submit: _, packages: __, given = [], starter = [], flags = [], ...settings } = lab.languages[language] ?? {};
  return { language, submitted, given, starter, flags, ...settings, ...(lab.strict && { strict: true }) };
}
