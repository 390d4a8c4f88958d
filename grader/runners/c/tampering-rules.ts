// What submitted code may not do, whichever compiler builds it.
import type { Diagnostic, Program, SourceFile } from "../../program.js";
import { directivesIn } from "../../source/directives.js";
import { syntaxOf } from "../../source/files.js";
import { codeOnly, commentsAndLiterals, lineAt, spliced } from "../../source/lexer.js";
import { error } from "./diagnostics.js";
import type { Symbols } from "./symbols.js";
import type { Unit } from "./units.js";

const ALLOCATOR =
  /^(malloc|calloc|realloc|free|(posix_)?memalign|aligned_alloc|_Zn[wa][mj](?!Pv).*|_Zd[la]Pv(?!S_).*)$/;
const DRIVER_CALL = /hg_(begin_call|begin_graded_call|end_call|fail_allocation|test_\w+)/;
const CHECKER_HOOK =
  /^(__(asan|ubsan|lsan|sanitizer|wrap|real|interceptor)_|_vg[rw]|hg_(main|cxx_|missing_|uncaught_))/;
const CHECKER_CONTROL =
  /^(__asan_((un)?poison_memory|set_(error|death))|__sanitizer_(set|install)_|__(lsan|wrap|real|interceptor)_|__libc_\w*(alloc|free|memalign)|hg_(cxx_|missing_|uncaught_))/;
const BACK_DOOR = /^(dlv?sym|dlm?open|mprotect|ptrace|process_vm_writev)$/;
const SWITCH_IN_SOURCE =
  /(__)?(no_sanitize(_(address|undefined|coverage|memory|thread))?|no_address_safety_analysis|disable_sanitizer_instrumentation)(__)?|__(asan|ubsan|lsan|sanitizer)_\w+/;

/**
 * Errors for submitted code that would blind the checker or speak for the driver. `standalone` is under `memcheck`.
 * `alsoUses` names whatever else in a unit's object only one kind of build has to look for.
 */
export function tamperingIn<Built extends Unit & Symbols>(
  program: Program,
  units: Built[],
  standalone: boolean,
  alsoUses: (unit: Built) => string[],
): Diagnostic[] {
  const { given } = program;
  const hasDriver = given.some(({ text }) => DRIVER_CALL.test(text));
  const banned = new RegExp(`\\b(${SWITCH_IN_SOURCE.source}${hasDriver ? `|${DRIVER_CALL.source}` : ""})\\b`);
  const inSource = searchedFiles(program)
    .filter(({ name }) => syntaxOf(name))
    .flatMap((file) => [...search(file, banned), ...posingAsGiven(file, given)]);
  const labReplacesNew = given.some(({ text }) => /operator\s+(new|delete)/.test(text));
  const inObjects = units.flatMap((unit) => {
    const { owner, file, defined, needed } = unit;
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
      ...alsoUses(unit),
    ];
    return [
      ...replaced.map((name) => error(replacesAllocator(name), blamed)),
      ...used.map((name) => error(tampers(name), blamed)),
    ];
  });
  return inSource.length > 0 ? inSource : inObjects;
}

/** An attribute leaves no trace in an object, and the preprocessor can assemble its name from pieces. */
export function mayPasteNames(program: Program): boolean {
  return searchedFiles(program).some(({ text }) => /##|%:%:|\w\\\s*\n|R"/.test(text));
}

/** Looks in what the preprocessor made of a unit, apart from the system's headers. */
export function tamperingInPreprocessed({ file, owner }: Unit, preprocessed: string): Diagnostic[] {
  const text = preprocessed
    .split(/^(?=# \d+ ")/m)
    .filter((part) => !/^# \d+ "\//.test(part))
    .join("");
  const found = search({ name: "preprocessed.c", text }, SWITCH_IN_SOURCE);
  return found.map((one) => ({ ...one, file: owner === "submitted" ? file.name : null, line: null }));
}

export function isDriverCall(symbol: string): boolean {
  return DRIVER_CALL.test(symbol);
}

/** Under `memcheck` there is no grade to protect, and libraries such as doctest use these names for good reasons. */
function searchedFiles({ submitted, workingFolder }: Program): SourceFile[] {
  return workingFolder ? [] : submitted;
}

/** A stack would then show the student's code as the lab's, which alone may end the program. */
function posingAsGiven(file: SourceFile, given: SourceFile[]): Diagnostic[] {
  const poses = directivesIn(file).find(
    ({ name, rest }) => /^(line|\d+)$/.test(name) && given.some((one) => rest.includes(`"${one.name}"`)),
  );
  return poses ? [error(tampers(`#${poses.name} with the name of one of the lab's files`), file.name, poses.line)] : [];
}

function search(file: SourceFile, pattern: RegExp): Diagnostic[] {
  // The compiler obeys the string in a _Pragma.
  const pragmas = commentsAndLiterals(file).filter(({ start }) =>
    /_Pragma\s*\(\s*L?$/.test(codeOnly(file).slice(Math.max(0, start - 200), start)),
  );
  const code = spliced(
    codeOnly(file),
    pragmas.filter(({ kind }) => kind === "literal"),
  );
  const match = pattern.exec(code);
  return match ? [error(tampers(match[0]), file.name, lineAt(code, match.index))] : [];
}

function replacesAllocator(symbol: string): string {
  const name = symbol.startsWith("_Zn") ? "operator new" : symbol.startsWith("_Zd") ? "operator delete" : symbol;
  return `Your code defines its own ${name}, which would hide its memory from the checker. Remove it and use the standard one.`;
}

function tampers(name: string): string {
  return `Your code uses ${name}, which can interfere with the memory checker or the lab's driver. Remove it.`;
}
