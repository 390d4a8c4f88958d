import type { Doubt } from "../../../../../heap/core/run.js";
import { CheckerUnavailable } from "../../../../errors.js";
import type { Diagnostic, SourceFile } from "../../../../program.js";
import { parseDiagnostics, passedLimit } from "../../../c/diagnostics.js";
import { flagsToPin } from "../../../c/pinned-flags.js";
import { codeOf } from "../../../c/second-try.js";
import { includedBy, type Unit } from "../../../c/units.js";
import { warningFlags } from "../../../warning-flags.js";
import { CannotRunHere } from "../../cannot-run.js";
import { PROGRAM_FLAGS, SOURCE_ROOT } from "../flags.js";
import { type Compilation, runCached } from "./cached-run.js";
import { checkFlags } from "./checks.js";
import { compilerArguments, type Dialect } from "./command.js";
import { withoutSizeWarnings } from "./formats.js";
import { compilerFlags } from "./lab-flags.js";
import { runCompiler } from "./large-units.js";
import { textOf } from "./libstdcxx.js";
import { succeeded } from "./llvm.js";
import {
  differencesIn,
  doubtfulAllocation,
  mayDependOnSizes,
  portabilityWarnings,
  withRefusalsSaid,
} from "./portability.js";
import { precompiledHeaders } from "./precompile.js";
import { furtherRemedies, HIDDEN, headersHiding, NO_REMEDIES, type Remedies } from "./remedies.js";
import { unfittedFormat } from "./source-edits.js";
import { type BuildTask, treeOf } from "./toolchain.js";
import { unsupportedInErrors } from "./unsupported.js";

export interface CompiledUnit extends Unit {
  /** Missing when there is an error. */
  object?: Uint8Array;
  diagnostics: Diagnostic[];
  doubt?: Doubt;
}

interface Remedied extends Compilation {
  remedies: Remedies;
  doubt?: Doubt;
}

const MOST_TRIES = 4;
/** Without one of these, the sizes of types cannot be why a file does not compile. */
const NAMES_A_SIZE = /\b(long|unsigned|sizeof|alignof|offsetof|u?int\d+_t|\d+[uUlL]+)\b/;

export function compileUnit(job: BuildTask, unit: Unit): CompiledUnit {
  const { name } = unit.file;
  if (/\.(asm|s)$/i.test(name)) throw new CannotRunHere(`assembly (${name})`);
  const result = compileWithRemedies(job, unit);
  const diagnostics = diagnosticsOf(job, name, result);
  const problem = diagnostics.find(({ severity }) => severity === "error");
  if (!problem) return { ...unit, ...portabilityOf(job, unit, result, diagnostics) };

  const unsupported = unsupportedInErrors(job, unit, diagnostics, result.stderr);
  if (unsupported) throw new CannotRunHere(unsupported);
  if (NAMES_A_SIZE.test(codeOf(unit, job.program)) && succeeded(compile(job, unit, result.remedies, "linux-sizes")))
    throw new CannotRunHere("the sizes that types have on a 64-bit machine");
  if (result.readSubmission && !precedesSubmission(job, unit, problem)) return { ...unit, diagnostics };
  const { file, line, message } = problem;
  // Another checker's compiler may yet accept it.
  throw new CheckerUnavailable(
    `The lab's own ${name} does not compile for the heap checker. ${file ?? name}${line ? `:${line}` : ""}: ${message}`,
  );
}

/** For a unit that compiles here. One that would not on the course's machine gets its errors, and no object. */
function portabilityOf(
  job: BuildTask,
  unit: Unit,
  result: Remedied,
  found: Diagnostic[],
): Omit<CompiledUnit, keyof Unit> {
  const { own, files } = filesOf(job, unit);
  const isCxx = dialectOf(unit) === "c++";
  const wide = mayDependOnSizes(own, files, isCxx) ? compile(job, unit, result.remedies, "linux-sizes") : undefined;
  const differences = wide?.ending.kind === "exited" ? differencesIn(parsed(job, wide.stderr), own) : [];
  if (differences.some(({ severity }) => severity === "error")) return { diagnostics: differences };
  const warnings = result.readSubmission && !unit.flags.includes("-w") ? found.map(withRefusalsSaid) : [];
  return {
    object: result.output,
    diagnostics: [...differences, ...portabilityWarnings(own, files, isCxx), ...warnings],
    doubt: result.doubt ?? doubtfulAllocation(own, files),
  };
}

/** What a unit reads, less any library, and the student's among it. */
function filesOf({ program }: BuildTask, { file, flags }: Unit): { own: SourceFile[]; files: SourceFile[] } {
  const files = includedBy(file, flags, [...program.given, ...program.submitted]).filter(({ vendored }) => !vendored);
  return { own: files.filter((each) => program.submitted.includes(each)), files };
}

/** Whether a given file has this error even when the compiler stops at the first of the student's files. */
function precedesSubmission(job: BuildTask, unit: Unit, problem: Diagnostic): boolean {
  const { given, submitted } = job.program;
  if (unit.owner === "submitted" || !given.some(({ name }) => name === problem.file)) return false;
  const stops = submitted.map(({ name }) => ({ name, text: "#include <no such header>\n" }));
  const result = compile({ ...job, sources: treeOf([...stops, ...given]) }, unit, NO_REMEDIES);
  return diagnosticsOf(job, unit.file.name, result).some((other) => JSON.stringify(other) === JSON.stringify(problem));
}

/** What the preprocessor makes of a unit that compiles. */
export function preprocess(job: BuildTask, unit: Unit): string {
  const args = argumentsFor(job, unit).map((arg) => (arg === "-emit-obj" ? "-E" : arg));
  return textOf(job.must([...args, ...inputOf(unit)], job.sources).output);
}

/** Clang's syntax tree as JSON. It leaves out what was precompiled, which would be hundreds of megabytes. */
export function dumpSyntax(job: BuildTask, unit: Unit): { dump: string; diagnostics: Diagnostic[] } {
  const args = argumentsFor(job, unit);
  const library = { variant: JSON.stringify(NO_REMEDIES.hidden), headers: headersHiding(job, NO_REMEDIES.hidden) };
  const precompiled = dialectOf(unit) === "c++" ? precompiledHeaders(job, unit, args, library) : undefined;
  const dumping = args.map((arg) => (arg === "-emit-obj" ? "-ast-dump=json" : arg));
  const trees = [library.headers, ...(precompiled?.trees ?? []), job.sources];
  const result = job.run([...dumping, ...inputOf(unit), ...(precompiled?.args ?? [])], ...trees);
  return { dump: result.stdout, diagnostics: diagnosticsOf(job, unit.file.name, { ...result, readSubmission: true }) };
}

export function dialectOf({ language }: Unit): Dialect {
  return language === "c" ? "c" : "c++";
}

function compileWithRemedies(job: BuildTask, unit: Unit): Remedied {
  const first = compile(job, unit, NO_REMEDIES);
  let [last, remedies] = [first, NO_REMEDIES];
  for (let tries = 1; tries < MOST_TRIES; tries++) {
    const further = furtherRemedies(job, last.stderr, remedies, dialectOf(unit) === "c++");
    if (!further) break;
    [last, remedies] = [compile(job, unit, further), further];
  }
  const doubt = unfittedFormat(remedies.sources ?? [...job.program.submitted, ...job.program.given], last.stderr);
  // The first messages warn of the undeclared functions, and should stay.
  if (succeeded(first))
    return { ...(succeeded(last) ? last : first), stderr: withoutSizeWarnings(first.stderr), remedies, doubt };
  const [clash] = remedies.hidden;
  if (clash && /^.*: error: /m.exec(last.stderr)?.[0].startsWith("/usr/"))
    throw new CannotRunHere(`the name ${clash.name} both for its own ends and through the library`);
  return { ...last, stderr: last.stderr.replaceAll(HIDDEN, ""), remedies, doubt };
}

/** With `linux-sizes` the file is only read, as for a machine whose pointers have 8 bytes. */
function compile(
  original: BuildTask,
  unit: Unit,
  { hidden, flags, sources }: Remedies,
  mode?: "linux-sizes",
): Compilation {
  const job = sources ? { ...original, sources: treeOf(sources) } : original;
  const args = argumentsFor(job, unit, mode ? ["--target=wasm64-wasip1"] : []);
  const variant = JSON.stringify(hidden);
  const checks = mode ? [] : checkFlags(filesOf(job, unit).own, unit.flags);
  return runCached(job, {
    args: [
      ...args.map((arg) => (mode && arg === "-emit-obj" ? "-fsyntax-only" : arg)),
      ...checks,
      ...flags,
      ...inputOf(unit),
    ],
    name: `${variant} ${sources !== undefined} ${unit.file.text}`,
    run: (words, more) => runCompiler(job, unit, words, more),
    prepare() {
      const headers = headersHiding(job, hidden);
      const isCxx = dialectOf(unit) === "c++";
      const precompiled = isCxx ? precompiledHeaders(job, unit, args, { variant, headers }) : undefined;
      if (unit.owner === "given") job.progress(`Compiling the lab's ${unit.file.name.replace(/^\/.*\//, "")}`);
      return { args: precompiled?.args ?? [], trees: [headers, ...(precompiled?.trees ?? [])] };
    },
  });
}

function argumentsFor(job: BuildTask, unit: Unit, more: string[] = []): string[] {
  const dialect = dialectOf(unit);
  const { standard, flags } = unit;
  return compilerArguments(job, dialect, [
    `-std=${standard}`,
    ...flagsToPin(dialect === "c" ? "c" : "cpp", true),
    ...warningFlags(flags),
    ...PROGRAM_FLAGS,
    "-iquote",
    ".",
    ...compilerFlags(flags),
    // formats.ts needs these warnings, whatever the lab asks for.
    "-Wformat",
    ...more,
  ]);
}

function inputOf(unit: Unit): string[] {
  // So that no file name is read as an option.
  const path = unit.file.name.replace(/^[-@]/, "./$&");
  return ["-main-file-name", path, "-x", dialectOf(unit), path];
}

function parsed({ program }: BuildTask, messages: string): Diagnostic[] {
  const names = [...program.given, ...program.submitted].map((file) => file.name);
  return parseDiagnostics(messages.replaceAll(`${SOURCE_ROOT}/`, "").replaceAll("std::__2::", "std::"), names);
}

/** There is an error among them whenever the compiler failed. */
function diagnosticsOf(job: BuildTask, name: string, result: Compilation): Diagnostic[] {
  const { ending, stderr } = result;
  // g++ is several times quicker, and might have managed.
  if (ending.kind === "limit")
    throw new CheckerUnavailable(
      `${name} is too much for the heap checker's compiler. ${passedLimit(ending.limit, job.limits)}`,
    );
  const found = parsed(job, stderr);
  if (succeeded(result)) return found.filter(({ file, severity }) => file !== null && severity === "warning");
  if (found.some(({ severity }) => severity === "error")) return found;
  const reason = /error: (.*)/.exec(stderr)?.[1] ?? (ending.kind === "crashed" ? ending.reason : "no reason given");
  throw new CannotRunHere(`something in ${name} that stops the compiler (${reason.slice(0, 300)})`);
}
