import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../../program.js";
import type { Symbols } from "../../c/symbols.js";
import { mayPasteNames, tamperingIn, tamperingInPreprocessed } from "../../c/tampering-rules.js";
import { type Compilation, type CompiledUnit, flagsFor, isAssembly, sourceArguments } from "./compile.js";

/** The instructions that start every request to Valgrind, on x86-64 and on ARM64. */
const CLIENT_REQUESTS = ["48c1c70348c1c70d48c1c73d48c1c733", "8c0dcc938c35cc938ccdcc938cf5cc93"];

/** Errors for submitted code that would blind the checker or speak for the driver. `standalone` is under `memcheck`. */
export async function findTampering(
  job: Compilation,
  units: (CompiledUnit & Symbols)[],
  standalone: boolean,
): Promise<Diagnostic[]> {
  const found = tamperingIn(job.program, units, standalone, ({ object }) => {
    const bytes = readFileSync(join(job.workspace.folder, object));
    return CLIENT_REQUESTS.some((request) => bytes.includes(request, 0, "hex")) ? ["a Valgrind client request"] : [];
  });
  if (found.length > 0 || !mayPasteNames(job.program)) return found;
  for (const unit of units) {
    const { name } = unit.file;
    if (unit.owner === "given" || isAssembly(name)) continue;
    const { stdout } = await job.workspace.compile([...flagsFor(job, unit), "-E", ...sourceArguments(unit)]);
    const pasted = tamperingInPreprocessed(unit, stdout);
    if (pasted.length > 0) return pasted;
  }
  return [];
}
