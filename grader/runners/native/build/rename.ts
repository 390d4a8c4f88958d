import type { Diagnostic } from "../../../program.js";
import { definesMain, mainSetAside, type Symbols } from "../../c/symbols.js";
import { findTool } from "../toolchain.js";
import { type Compilation, type CompiledUnit, compileUnit } from "./compile.js";
import { awaitAll, RENAMED } from "./workspace.js";

type Built = CompiledUnit & Symbols;

/**
 * Gives another name to the student's main when the driver has one, and to anything of the program's that would take
 * the place of a C library function which the harness uses or wraps, such as a global called `read`.
 */
export async function renameClashes(
  job: Compilation,
  units: Built[],
  harness: Symbols[],
  hasDriver: boolean,
): Promise<Diagnostic[]> {
  const reserved = harness
    .flatMap(({ defined, needed }) => [...defined, ...needed])
    .map((name) => name.replace(/^__real_/, ""))
    .filter((name) => /^[a-z]/.test(name) && name !== "main");
  const clashes = new Set(units.flatMap(({ defined }) => defined.filter((name) => reserved.includes(name))));
  const results = units.map(async (unit, number) => {
    const hasOwnMain = hasDriver && unit.owner === "submitted" && definesMain(unit);
    const pairs = [...clashes].map((name) => `${name}=${RENAMED}${name}`);
    if (hasOwnMain) pairs.push(`main=main_set_aside_${number}`);
    const diagnostics = pairs.length > 0 ? await rename(job, unit, number, pairs) : [];
    return hasOwnMain ? [...diagnostics, mainSetAside(unit.file)] : diagnostics;
  });
  return (await awaitAll(results)).flat();
}

/** macOS has no objcopy. Macros are second best there, since they also rename members such as `cin.read`. */
async function rename(job: Compilation, unit: Built, number: number, pairs: string[]): Promise<Diagnostic[]> {
  if (process.platform === "darwin")
    return (await compileUnit(job, unit, number, ["-w", ...pairs.map((pair) => `-D${pair}`)])).diagnostics;
  const options = pairs.map((pair) => `--redefine-sym=${pair}`);
  await job.workspace.must(findTool("objcopy", "binutils"), [...options, unit.object]);
  return [];
}
