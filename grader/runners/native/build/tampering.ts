import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic, SourceFile } from "../../../program.js";
import { asPath, type Compilation, type CompiledUnit, flagsFor, isAssembly } from "./compile.js";
import { error } from "./diagnostics.js";
import type { Symbols } from "./symbols.js";
import { withoutComments } from "./units.js";

const ALLOCATOR = /^(malloc|calloc|realloc|free|(posix_)?memalign|aligned_alloc|_Zn[wa]m(?!Pv).*|_Zd[la]Pv(?!S_).*)$/;
const DRIVER_CALL = /hg_(begin_call|begin_graded_call|end_call|fail_allocation)/;
const CHECKER_HOOK =
  /^(__(asan|ubsan|lsan|sanitizer|wrap|real|interceptor)_|_vg[rw]|hg_(main|cxx_|missing_|uncaught_))/;
const CHECKER_CONTROL =
  /^(__asan_((un)?poison_memory|set_(error|death))|__sanitizer_(set|install)_|__(lsan|wrap|real|interceptor)_|__libc_\w*(alloc|free|memalign)|hg_(cxx_|missing_|uncaught_))/;
const BACK_DOOR = /^(dlv?sym|dlm?open|mprotect|ptrace|process_vm_writev)$/;
const SWITCH_IN_SOURCE =
  /(__)?(no_sanitize(_(address|undefined|coverage|memory|thread))?|no_address_safety_analysis|disable_sanitizer_instrumentation)(__)?|__(asan|ubsan|lsan|sanitizer)_\w+/;
/** The instructions that start every request to Valgrind, on x86-64 and on ARM64. */
const CLIENT_REQUESTS = ["48c1c70348c1c70d48c1c73d48c1c733", "8c0dcc938c35cc938ccdcc938cf5cc93"];

/** Errors for submitted code that would blind the checker or speak for the driver. `standalone` is under `memcheck`. */
export async function findTampering(
  job: Compilation,
  units: (CompiledUnit & Symbols)[],
  standalone: boolean,
): Promise<Diagnostic[]> {
  const { given, submitted } = job.program;
  const hasDriver = given.some(({ text }) => DRIVER_CALL.test(text));
  const banned = new RegExp(`\\b(${SWITCH_IN_SOURCE.source}${hasDriver ? `|${DRIVER_CALL.source}` : ""})\\b`);
  const inSource = submitted
    .filter(({ name }) => /\.(c|h|asm|[tin]pp|inc|inl)/i.test(name))
    .flatMap((file) => search(file, banned));
  const labReplacesNew = given.some(({ text }) => /operator\s+(new|delete)/.test(text));
  const inObjects = units.flatMap(({ owner, file, object, defined, needed }) => {
    if (owner === "given") return [];
    const blamed = owner === "submitted" ? file.name : null;
    const mayReplace = standalone || (owner === "mixed" && labReplacesNew);
    const replaced = defined.filter((name) => !mayReplace && ALLOCATOR.test(name));
    const isBarred = (name: string): boolean =>
      CHECKER_CONTROL.test(name) ||
      (owner === "submitted" && ((!standalone && BACK_DOOR.test(name)) || (hasDriver && DRIVER_CALL.test(name))));
    const used = [
      ...defined.filter((name) => CHECKER_HOOK.test(name) || DRIVER_CALL.test(name)),
      ...needed.filter(isBarred),
    ];
    const bytes = readFileSync(join(job.workspace.folder, object));
    if (CLIENT_REQUESTS.some((request) => bytes.includes(request, 0, "hex"))) used.push("a Valgrind client request");
    return [
      ...replaced.map((name) => error(replacesAllocator(name), blamed)),
      ...used.map((name) => error(tampers(name), blamed)),
    ];
  });
  const found = inSource.length > 0 ? inSource : inObjects;
  return found.length > 0 ? found : pastedSwitches(job, units);
}

function search({ name, text }: SourceFile, pattern: RegExp): Diagnostic[] {
  const code = withoutComments(text).replace(/"(?<!_Pragma\s*\(\s*")(?:\\.|[^"\\\n])*"?/g, '""');
  const match = pattern.exec(code);
  return match ? [error(tampers(match[0]), name, code.slice(0, match.index).split("\n").length)] : [];
}

/** An attribute leaves no trace in an object, and the preprocessor can assemble its name from pieces. */
async function pastedSwitches(job: Compilation, units: CompiledUnit[]): Promise<Diagnostic[]> {
  if (!job.program.submitted.some(({ text }) => /##|%:%:|\w\\\s*\n|R"/.test(text))) return [];
  for (const { file, owner } of units) {
    if (owner === "given" || isAssembly(file.name)) continue;
    const language = job.program.language === "c" ? "c" : "c++";
    const { stdout } = await job.workspace.compile([...flagsFor(job), "-E", "-x", language, asPath(file.name)]);
    const text = stdout
      .split(/^(?=# \d+ ")/m)
      .filter((part) => !/^# \d+ "\//.test(part))
      .join("");
    const [found] = search({ name: file.name, text }, SWITCH_IN_SOURCE);
    if (found) return [{ ...found, file: owner === "submitted" ? file.name : null, line: null }];
  }
  return [];
}

function replacesAllocator(symbol: string): string {
  const name = symbol.startsWith("_Zn") ? "operator new" : symbol.startsWith("_Zd") ? "operator delete" : symbol;
  return `Your code defines its own ${name}, which would hide its memory from the checker. Remove it and use the standard one.`;
}

function tampers(name: string): string {
  return `Your code uses ${name}, which can interfere with the memory checker or the lab's driver. Remove it.`;
}
