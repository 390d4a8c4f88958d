import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CheckerUnavailable, NotGraded } from "../../../errors.js";
import type { Diagnostic, Program, SourceFile } from "../../../program.js";
import { type JobResult, succeeded } from "../../../sandbox/job.js";
import { isCompiled } from "../../../source/files.js";
import { cacheKey, fetchCached, storeCached } from "../../../support/cache.js";
import { diagnosticsOf } from "../../c/diagnostics.js";
import { pinnedBeside } from "../../c/pinned-flags.js";
import { flagsForSecondTry } from "../../c/second-try.js";
import { includedBy, leadingHeader, type Unit } from "../../c/units.js";
import { warningFlags } from "../../warning-flags.js";
import type { NativeChecker } from "../checker.js";
import { findTool } from "../toolchain.js";
import { errorBeforeSubmission } from "./given-error.js";
import { DRIVER_INCLUDES, harnessSources } from "./harness.js";
import { type LastBuild, lastBuildOf } from "./last-build.js";
import { BUILD_FOLDER, type Workspace } from "./workspace.js";

export interface Compilation {
  workspace: Workspace;
  program: Program;
  checker: NativeChecker;
}

export interface CompiledUnit extends Unit {
  object: string;
  diagnostics: Diagnostic[];
}

/** `defines` are -D options. What is built from the lab's files alone is cached. */
export async function compileUnit(
  job: Compilation,
  unit: Unit,
  number: number,
  defines: string[] = [],
): Promise<CompiledUnit> {
  const { workspace, program } = job;
  const { name } = unit.file;
  const object = `${BUILD_FOLDER}/${number}.o`;
  const flags = [...flagsFor(job, unit), ...(unit.owner === "given" ? [] : stepFlags(job)), ...defines];
  const key = unit.owner === "given" && !isAssembly(name) ? keyOf(job, flags, unit.file) : undefined;
  if (key && fetchCached(key, join(workspace.folder, object))) return { ...unit, object, diagnostics: [] };
  const last = lastBuild(job, unit, flags);
  if (last?.current) {
    writeFileSync(join(workspace.folder, object), last.current.object);
    return { ...unit, object, diagnostics: last.current.warnings };
  }

  const source = sourceArguments(unit);
  const result = isAssembly(name)
    ? await assemble(workspace, name, object)
    : await compileSource(job, unit, flags, ["-c", ...source, "-o", object]);
  const diagnostics = diagnosticsOf(result, name, program, workspace.limits);
  if (!succeeded(result) && unit.owner !== "submitted") {
    const fault =
      unit.owner === "given"
        ? diagnostics[0]
        : await errorBeforeSubmission(workspace, program, { flags, source, object }, diagnostics);
    if (fault) throw labDoesNotCompile(name, fault);
  }
  if (succeeded(result)) last?.store(join(workspace.folder, object), diagnostics);
  if (unit.owner !== "given") return { ...unit, object, diagnostics };
  if (key) storeCached(key, join(workspace.folder, object));
  return { ...unit, object, diagnostics: [] };
}

/**
 * Puts a precompiled copy beside each given header that a unit starts with, where g++ finds it by itself.
 * One that is not cached yet is built for next time, and the promise is of that work.
 */
export function precompileHeaders(job: Compilation, units: Unit[]): Promise<unknown> {
  const { workspace, program } = job;
  if (workspace.compiler.isClang) return Promise.resolve();
  const headers = new Map(
    units.flatMap((unit): [SourceFile, Unit][] => {
      const header = unit.owner !== "given" && unit.language === "cpp" && leadingHeader(unit, program);
      return header && !lastBuild(job, unit, [...flagsFor(job, unit), ...stepFlags(job)])?.current
        ? [[header, unit]]
        : [];
    }),
  );
  const precompile = async ([header, unit]: [SourceFile, Unit], number: number): Promise<void> => {
    const { name } = header;
    const flags = [...flagsFor(job, unit), ...stepFlags(job)];
    const key = keyOf(job, flags, header);
    if (fetchCached(key, join(workspace.folder, `${name}.gch`))) return;
    const output = `${BUILD_FOLDER}/${number}.gch`;
    if (succeeded(await workspace.compile([...flags, "-x", "c++-header", asPath(name), "-o", output])))
      storeCached(key, join(workspace.folder, output));
  };
  return Promise.all([...headers].map(precompile));
}

/** The lab's flags come last, so they win, except over what the harness cannot do without. */
export function flagsFor(
  { workspace: { compiler }, checker }: Compilation,
  { file, owner, language, standard, flags }: Unit,
): string[] {
  return [
    ...[`-std=${standard}`, "-O0", "-g", "-gdwarf-4", "-pipe", "-DHEAPGRADE", `-I${DRIVER_INCLUDES}`, "-iquote", "."],
    ...(compiler.isClang
      ? ["-Qunused-arguments", "-fno-caret-diagnostics", "-fsized-deallocation"]
      : ["-fno-diagnostics-show-caret", "-fmax-errors=20"]),
    // Otherwise a library function may be expanded inline, out of the checker's sight.
    ...["-fno-builtin", "-U_FORTIFY_SOURCE", ...checker.compileFlags(compiler)],
    ...warningFlags(flags),
    ...pinnedBeside(flags, compiler.pinnedFlags[language] ?? []),
    ...flags,
    // Valgrind then has far less of a framework to translate. It misreads some of what clang's optimiser makes.
    ...(file.vendored && owner === "given" && checker.name === "valgrind" && !compiler.isClang ? ["-O1"] : []),
    ...["-fno-omit-frame-pointer", "-fno-lto"],
  ];
}

export function sourceArguments({ file, language }: Unit): string[] {
  return ["-x", language === "c" ? "c" : "c++", asPath(file.name)];
}

/** So that no file name is read as an option. */
export function asPath(name: string): string {
  return /^[-@]/.test(name) ? `./${name}` : name;
}

export function isAssembly(name: string): boolean {
  return /\.asm$/i.test(name);
}

async function compileSource(
  { workspace, program }: Compilation,
  unit: Unit,
  flags: string[],
  files: string[],
): Promise<JobResult> {
  const first = await workspace.compile([...flags, ...files]);
  const otherFlags = flagsForSecondTry(unit, program, flags, first);
  if (!otherFlags) return first;
  const second = await workspace.compile([...otherFlags, ...files]);
  // The failure has deleted the first try's object.
  return succeeded(first) && !succeeded(second) ? workspace.compile([...flags, ...files]) : second;
}

/** Makes the compiler call the harness at each basic block, to count steps. That would slow a case that times itself. */
function stepFlags({ checker }: Compilation): string[] {
  return checker.name === "none" ? [] : ["-fsanitize-coverage=trace-pc"];
}

function labDoesNotCompile(unit: string, { file, line, message }: Diagnostic): NotGraded {
  // The tracked heap brings Check along, and a student's pack carries the others.
  const lacksFramework = /\b(gtest|gmock|catch|doctest|check)\.h(pp)?'?:? (No such file|file not found)/.test(message);
  return new (lacksFramework ? CheckerUnavailable : NotGraded)(
    `The lab's own ${unit} does not compile. ${file ?? unit}${line ? `:${line}` : ""}: ${message}`,
  );
}

function keyOf({ workspace, program }: Compilation, flags: string[], file: SourceFile): string {
  const submittedNames = program.submitted.map((file) => file.name).filter((one) => !isCompiled(one));
  const start = [workspace.compiler.identity, flags, file.name];
  if (!file.vendored) return cacheKey(...start, program.given, submittedNames, harnessSources());
  // A framework takes long to compile, so a change to the lab's tests must not undo that.
  return cacheKey(...start, includedBy(file, flags, program.given), submittedNames, harnessSources());
}

/** Only a framework's tests are slow enough to be worth keeping. */
function lastBuild(job: Compilation, unit: Unit, flags: string[]): LastBuild | undefined {
  const usesFramework = unit.owner === "mixed" && job.program.given.some(({ vendored }) => vendored);
  return usesFramework ? lastBuildOf(unit, job.program, keyOf(job, flags, unit.file)) : undefined;
}

function assemble(workspace: Workspace, name: string, object: string): Promise<JobResult> {
  if (process.platform !== "linux" || process.arch !== "x64")
    throw new NotGraded(`${name} is x86-64 assembly, which can be graded only on x86-64 Linux.`);
  return workspace.run(findTool("nasm", "nasm"), ["-f", "elf64", "-g", "-F", "dwarf", asPath(name), "-o", object]);
}
