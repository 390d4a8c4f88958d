import { NotGraded } from "../errors.js";
import type { Lab } from "../lab/lab.js";
import type { Language } from "../program.js";

/** The one that `--lang` asks for, or else all that the lab comes in. */
export function chosenLanguages(lab: Pick<Lab, "name" | "languages">, wanted?: Language): Language[] {
  const offered = Object.keys(lab.languages) as Language[];
  if (wanted === undefined) return offered;
  if (offered.includes(wanted)) return [wanted];
  throw new NotGraded(`${lab.name} does not come in ${wanted}. Choose --lang ${offered.join(" or --lang ")}.`);
}

/** Whether the lab names the tracked heap as its checker for C or C++. */
export function asksForHeap({ languages }: Lab): boolean {
  return [languages.c, languages.cpp].some((language) => language?.checker === "heap");
}
