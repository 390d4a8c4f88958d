import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic, Program, SourceFile } from "../../../program.js";
import { buildFiles, type WorkingFile, workingFiles } from "../../../support/program-files.js";
import { distinct, error } from "../../c/diagnostics.js";
import type { MissingFunction } from "../../c/missing.js";
import { definesMain, type Symbols } from "../../c/symbols.js";
import { prebuiltOf, unitsOf } from "../../c/units.js";
import type { NativeChecker } from "../checker.js";
import { writeFiles } from "../written-files.js";
import { asPath, compileUnit, precompileHeaders } from "./compile.js";
import { compileHarness, writeDriverHeader } from "./harness.js";
import { link } from "./link.js";
import { exitsOf, hasLabMain } from "./main.js";
import { renameClashes } from "./rename.js";
import { type LibraryUse, libraryUseOf, readSymbols } from "./symbols.js";
import { findTampering } from "./tampering.js";
import { awaitAll, EXECUTABLE, type Workspace } from "./workspace.js";

export interface Executable extends LibraryUse {
  bytes: Buffer;
  /** What it was built from. */
  files: SourceFile[];
  /** What its working folder holds. */
  workingFiles: WorkingFile[];
  /** The lab's files, when main is in one of them. */
  driverFiles?: string[];
  /** Set when a prebuilt object calls exit: its functions, or `any` if the student's code never does. */
  prebuiltExits?: string[] | "any";
  missing: MissingFunction[];
}

/** Compiles the program and links it with the harness. There is no executable when there is an error. */
export async function build(
  workspace: Workspace,
  program: Program,
  checker: NativeChecker,
  standalone: boolean,
): Promise<{ executable?: Executable; diagnostics: Diagnostic[] }> {
  const job = { workspace, program, checker };
  const files = [...program.submitted, ...program.given];
  writeFiles(workspace.folder, buildFiles(files));
  writeDriverHeader(workspace);
  const plan = unitsOf(program);
  const [, harness, compiled] = await awaitAll([
    precompileHeaders(job, plan),
    compileHarness(workspace, checker, program.language === "cpp", program.flags),
    awaitAll(plan.map((unit, number) => compileUnit(job, unit, number))),
  ]);
  const diagnostics = compiled.flatMap((unit) => unit.diagnostics);
  const hasFailed = (...more: Diagnostic[]): boolean => {
    diagnostics.push(...more);
    return diagnostics.some(({ severity }) => severity === "error");
  };
  const failure = () => ({ diagnostics: distinct(diagnostics) });
  if (hasFailed()) return failure();

  const prebuiltPaths = prebuiltOf(program).map(({ name }) => asPath(name));
  const symbols = await readSymbols(workspace, [...harness, ...compiled.map(({ object }) => object), ...prebuiltPaths]);
  const prebuilt = prebuiltPaths.map((path) => symbols.get(path) as Symbols);
  const units = compiled.map((unit) => ({ ...unit, ...(symbols.get(unit.object) as Symbols) }));
  if (hasFailed(...(await findTampering(job, units, standalone)))) return failure();
  const hasDriver = hasLabMain(program, units, prebuilt);
  if (!hasDriver && ![...units, ...prebuilt].some(definesMain))
    hasFailed(error("There is no main function, so there is nothing to run."));
  const reserved = harness.map((object) => symbols.get(object) as Symbols);
  if (hasFailed(...(await renameClashes(job, units, reserved, hasDriver)))) return failure();

  const needed = [...units, ...prebuilt]
    .flatMap((unit) => unit.needed)
    .filter((name) => !units.some(({ defined }) => defined.includes(name)));
  // Like the linker, this leaves the C++ library out of a program that does not use it, and so out of its totals.
  const isCxx =
    program.language === "cpp" && (!standalone || needed.some((name) => /^(_Z|__cxa_|__gxx_|__dyn)/.test(name)));
  const { errors, missing } = await link(
    job,
    units,
    prebuilt,
    await compileHarness(workspace, checker, isCxx, program.flags),
    isCxx,
  );
  if (hasFailed(...errors)) return failure();
  const { frameworkFlags } = program;
  const ofCourse = new Set([...units.filter(({ file }) => !file.vendored), ...prebuilt].flatMap((unit) => unit.needed));
  const libraryUse = libraryUseOf(
    needed.filter((name) => !frameworkFlags || ofCourse.has(name)),
    program.flags.filter((flag) => !frameworkFlags?.includes(flag)),
  );
  const executable: Executable = {
    ...{ files, workingFiles: workingFiles(program), missing, ...libraryUse },
    bytes: readFileSync(join(workspace.folder, EXECUTABLE)),
    driverFiles: hasDriver ? program.given.map(({ name }) => name) : undefined,
    prebuiltExits: exitsOf(units, prebuilt),
  };
  return { executable, diagnostics: distinct(diagnostics) };
}
