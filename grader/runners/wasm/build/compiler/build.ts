import { toBase64 } from "../../../../../heap/support/bytes.js";
import type { Diagnostic } from "../../../../program.js";
import { hasMain } from "../../../../source/outline.js";
import { distinct, error } from "../../../c/diagnostics.js";
import { mainSetAside } from "../../../c/symbols.js";
import { isDriverCall, mayPasteNames, tamperingIn, tamperingInPreprocessed } from "../../../c/tampering-rules.js";
import { prebuiltOf, unitsOf } from "../../../c/units.js";
import { CannotRunHere } from "../../cannot-run.js";
import type { Built } from "../protocol.js";
import { compileUnit, dialectOf, preprocess } from "./compile.js";
import { nativeLibraries } from "./lab-flags.js";
import { link } from "./link.js";
import { importsOf } from "./object-file.js";
import { definesMain, globalsOf, type ObjectUnit, readObject, resolve } from "./resolve.js";
import { compileStubs } from "./stubs.js";
import type { BuildTask } from "./toolchain.js";

export function build(job: BuildTask): Built {
  const { program } = job;
  const compiled = [...(job.libraries?.units ?? []), ...unitsOf(program)].map((unit) => compileUnit(job, unit));
  const diagnostics = compiled.flatMap((unit) => unit.diagnostics);
  const failure = (...errors: Diagnostic[]): Built => ({ diagnostics: distinct([...diagnostics, ...errors]) });
  const units = compiled.flatMap((unit) => (unit.object ? [readObject(unit, unit.object)] : []));
  if (units.length < compiled.length) return failure();

  const isCxx = units.some((unit) => dialectOf(unit) === "c++");
  const runtime = job.toolchain.runtime(isCxx);
  const provided = new Set(runtime.flatMap(globalsOf).flatMap(({ name, isDefined }) => (isDefined ? [name] : [])));
  const tampering = findTampering(job, units, provided);
  if (tampering.length > 0) return failure(...tampering);
  const [library] = nativeLibraries([...program.flags, ...prebuiltOf(program).map(({ name }) => name)]);
  // A main of the student's must not take the place of one that the library may hold.
  const ownsMain = (unit: ObjectUnit): boolean =>
    definesMain(unit) && (unit.owner !== "submitted" || program.given.length === 0 || program.starter.some(hasMain));
  if (library && !units.some(ownsMain)) throw new CannotRunHere(`a native library (${library})`);
  if (!units.some(definesMain)) return failure(error("There is no main function, so there is nothing to run."));

  const hasDriver = units.some((unit) => unit.owner !== "submitted" && definesMain(unit));
  const setAside = units.filter((unit) => hasDriver && unit.owner === "submitted" && definesMain(unit));
  diagnostics.push(...setAside.map(({ file }) => mainSetAside(file)));
  const { errors, missing, stubs, objects } = resolve(job, units, provided, setAside);
  if (errors.length > 0) return failure(...errors);

  const bytes = toBase64(link(job, [...objects, ...compileStubs(job, stubs), ...runtime], isCxx));
  const driverFiles = hasDriver ? program.given.map(({ name }) => name) : undefined;
  return {
    diagnostics: distinct(diagnostics),
    module: { bytes, missing, driverFiles, doubt: compiled.find(({ doubt }) => doubt)?.doubt },
  };
}

/** Besides what every build refuses, a program may not call the grader itself, or the runtime's own functions. */
function findTampering(job: BuildTask, units: ObjectUnit[], runtime: Set<string>): Diagnostic[] {
  const own = new Set(units.flatMap(({ defined }) => defined));
  const found = tamperingIn(job.program, units, job.standalone, ({ object, needed }) => [
    ...importsOf(object).flatMap(({ module, name }) => (module === "env" ? [] : [`${module}.${name}`])),
    ...needed.filter((name) => name.startsWith("hg_") && runtime.has(name) && !isDriverCall(name) && !own.has(name)),
  ]);
  if (found.length > 0 || !mayPasteNames(job.program)) return found;
  return units.flatMap((unit) => (unit.owner === "given" ? [] : tamperingInPreprocessed(unit, preprocess(job, unit))));
}
