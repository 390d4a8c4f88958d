import * as posix from "../../../heap/support/posix.js";
import { NotGraded } from "../../errors.js";
import type { Limits } from "../../limits.js";
import type { Diagnostic, Program } from "../../program.js";
import { type JobResult, succeeded } from "../../sandbox/job.js";

const MOST_DIAGNOSTICS = 30;
const LONGEST_MESSAGE = 2000;

/** What a compiler or assembler said about `unit`. There is an error among them whenever it failed. */
export function diagnosticsOf(result: JobResult, unit: string, program: Program, limits: Limits): Diagnostic[] {
  if (result.ending.kind === "limit") return [error(passedLimit(result.ending.limit, limits), unit)];
  const files = [...program.given, ...program.submitted].map(({ name }) => name);
  const found = parseDiagnostics(result.stderr, files);
  if (succeeded(result)) return found.filter(({ file, severity }) => file !== null && severity === "warning");
  const badOption =
    /^[\w+.-]+: (?:fatal )?error: (?:unrecognized|unknown argument|unsupported|cannot execute).*|^error: invalid value.*/m.exec(
      result.stderr,
    );
  if (badOption)
    throw new NotGraded(`The compiler cannot build this ${program.workingFolder ? "program" : "lab"}. ${badOption[0]}`);
  if (found.some(({ severity }) => severity === "error")) return found;
  return [error(result.stderr.trim().slice(0, LONGEST_MESSAGE) || "The compiler failed and gave no reason.", unit)];
}

/** Reads g++, clang++ and nasm. An error inside a library's header is pinned to the program's line that led there. */
export function parseDiagnostics(output: string, files: string[]): Diagnostic[] {
  const found: Diagnostic[] = [];
  let ledFrom: Pick<Diagnostic, "file" | "line"> | undefined;
  /** An #include is where an error in its header is shown only if nothing else of the program's led there. */
  let isOnlyIncluded = true;
  const unplaced = new Set<Diagnostic>();
  for (const text of output.split("\n", 5000)) {
    const place =
      /^(?:In file included from | +from )?(.+?):(\d+)(?::\d+)?[:,] *(?:(fatal error|fatal|error|warning|note): )?(.*)/;
    const [, path, line, level, message = ""] = place.exec(text.slice(0, LONGEST_MESSAGE)) ?? [];
    if (path === undefined) continue;
    const file = posix.normalize(path);
    const here = files.includes(file) ? { file, line: Number(line) } : undefined;
    const last = found.at(-1);
    // g++ says where a template was used before the error, and clang++ after it.
    if (level === "note" && here && last && unplaced.delete(last)) Object.assign(last, here);
    if (level === undefined && here) [ledFrom, isOnlyIncluded] = [here, message === ""];
    if (level === undefined || level === "note") continue;
    const severity = level === "warning" ? "warning" : "error";
    found.push({ severity, message, ...(here ?? ledFrom ?? { file: null, line: null }) });
    if (!here && isOnlyIncluded) unplaced.add(found.at(-1) as Diagnostic);
  }
  return distinct(found);
}

export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const unique = [...new Map(diagnostics.map((one) => [JSON.stringify(one), one])).values()];
  const ofSeverity = (wanted: string) =>
    unique.filter(({ severity }) => severity === wanted).slice(0, MOST_DIAGNOSTICS);
  return [...ofSeverity("error"), ...ofSeverity("warning")];
}

export function error(message: string, file: string | null = null, line: number | null = null): Diagnostic {
  return { severity: "error", message, file, line };
}

export function passedLimit(limit: string, { compileSeconds, compileMemoryMB }: Limits): string {
  if (limit === "cpuSeconds") return `Compiling took more than ${compileSeconds} s (the limit compileSeconds).`;
  if (limit === "memoryMB") return `Compiling needed more than ${compileMemoryMB} MB (the limit compileMemoryMB).`;
  return "The compiler wrote too much. Look for a huge array with an initial value, or a file that includes itself.";
}
