import { NotGraded } from "../../../../errors.js";
import type { Diagnostic } from "../../../../program.js";
import { error, parseDiagnostics, passedLimit } from "../../../native/build/diagnostics.js";
import type { Unit } from "../../../native/build/units.js";
import { CannotRunHere } from "../../cannot-run.js";
import { PROGRAM_FLAGS, SOURCE_ROOT } from "../flags.js";
import { type Compilation, runCached } from "./cached-run.js";
import { compilerArguments, type Dialect } from "./command.js";
import { precompiledHeaders } from "./precompile.js";
import type { Job } from "./toolchain.js";

export interface CompiledUnit extends Unit {
  /** Missing when there is an error. */
  object?: Uint8Array;
  diagnostics: Diagnostic[];
}

export function compileUnit(job: Job, unit: Unit): CompiledUnit {
  const { program } = job;
  const { name, text } = unit.file;
  if (/\.asm$/i.test(name)) throw new CannotRunHere(`assembly (${name})`);
  const dialect: Dialect = program.language === "c" ? "c" : "c++";
  const standard = program.standard ?? (dialect === "c" ? "gnu17" : "gnu++17");
  const args = compilerArguments(job, dialect, [
    `-std=${standard}`,
    ...PROGRAM_FLAGS,
    "-iquote",
    ".",
    ...program.flags,
  ]);
  const result = runCached(job, {
    // So that no file name is read as an option.
    args: [...args, "-main-file-name", asPath(name), "-x", dialect, asPath(name)],
    name: text,
    prepare() {
      const headers = dialect === "c++" ? precompiledHeaders(job, unit, args) : undefined;
      if (unit.owner === "given") job.progress(`Compiling the lab's ${name}`);
      return headers ?? { args: [], trees: [] };
    },
  });
  const diagnostics = diagnosticsOf(job, name, result);
  const problem = diagnostics.find(({ severity }) => severity === "error");
  if (!problem) return { ...unit, object: result.output, diagnostics: result.readSubmission ? diagnostics : [] };
  if (result.readSubmission) return { ...unit, diagnostics };
  const { file, line, message } = problem;
  throw new NotGraded(`The lab's own ${name} does not compile. ${file ?? name}${line ? `:${line}` : ""}: ${message}`);
}

/** There is an error among them whenever the compiler failed. */
function diagnosticsOf({ program, limits }: Job, name: string, { ending, stderr }: Compilation): Diagnostic[] {
  if (ending.kind === "limit") return [error(passedLimit(ending.limit, limits), name)];
  const names = [...program.given, ...program.submitted].map((file) => file.name);
  const found = parseDiagnostics(stderr.replaceAll(`${SOURCE_ROOT}/`, ""), names);
  if (ending.kind === "exited" && ending.status === 0)
    return found.filter(({ file, severity }) => file !== null && severity === "warning");
  if (found.some(({ severity }) => severity === "error")) return found;
  const reason = stderr.trim().slice(0, 300) || (ending.kind === "crashed" ? ending.reason : "no reason given");
  throw new CannotRunHere(`something in ${name} that its compiler fails on (${reason})`);
}

function asPath(name: string): string {
  return /^[-@]/.test(name) ? `./${name}` : name;
}
