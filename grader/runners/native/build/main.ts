// Whose main a program runs.
import type { Program } from "../../../program.js";
import { hasMain } from "../../../source/outline.js";
import { definesMain, type Symbols } from "../../c/symbols.js";
import type { Unit } from "../../c/units.js";

/** Such as -lgtest_main and -lCatch2Main. */
const LIBRARY_WITH_MAIN = /^-l(.*main|criterion)$|^[^-].*main\.(a|so)$/i;

/** Whether the lab brings the main, in a file, an object or a library. A main of the student's is then set aside. */
export function hasLabMain(program: Program, units: (Unit & Symbols)[], prebuilt: Symbols[]): boolean {
  if (units.some((unit) => unit.owner !== "submitted" && definesMain(unit))) return true;
  if (program.given.length === 0 || program.starter.some(hasMain)) return false;
  return prebuilt.some(definesMain) || program.flags.some((flag) => LIBRARY_WITH_MAIN.test(flag));
}

/** Which functions with no source may end the program. A stack shows those only if they were built with -g. */
export function exitsOf(units: (Unit & Symbols)[], prebuilt: Symbols[]): string[] | "any" | undefined {
  const exits = ({ needed }: Symbols): boolean => needed.some((name) => /^(_?exit|_Exit|quick_exit)$/.test(name));
  if (!prebuilt.some(exits)) return undefined;
  return units.some((unit) => unit.owner !== "given" && exits(unit))
    ? prebuilt.flatMap(({ defined }) => defined)
    : "any";
}
