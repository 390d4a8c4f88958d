// Tells what WebAssembly lacks from what the student got wrong. Each answer follows "This program uses".
import type { Diagnostic } from "../../../../program.js";
import { includesIn } from "../../../../source/directives.js";
import { codeOnly } from "../../../../source/lexer.js";
import { codeOf, hasComputedConstant } from "../../../c/second-try.js";
import type { Unit } from "../../../c/units.js";
import { C_HEADERS, textOf } from "./libstdcxx.js";
import { librarySymbols } from "./link.js";
import type { BuildTask } from "./toolchain.js";

/** The library has some of these, but only as functions that fail. */
const FEATURES: Record<string, RegExp> = {
  threads: /^(pthread_create|thrd_create|omp_\w+)$/,
  "other processes": /^(v?fork|exec[lv]p?e?|wait(pid)?|popen|posix_spawnp?)$/,
  signals: /^(signal|sig(action|procmask|altstack|setjmp|emptyset)|raise|u?alarm|setitimer)$/,
  "a native library": /^dl(open|sym)$/,
  "the network": /^(getaddrinfo|gethostbyname)$/,
};

/** Linux's own headers, and those of libraries that must be installed. */
const NATIVE_HEADER =
  /\/|^(termios|termio|pwd|grp|netdb|spawn|ucontext|execinfo|error|argp|aio|syslog|wait|paths|libintl|mcheck|obstack|printf|link|elf|pty|utmpx?|wordexp|omp|n?curses|check|cmocka|png|zlib|gmp(xx)?|sqlite3|mpi|cs50)\.h$|^cxxabi|^stacktrace$/;

/** What g++ accepts and clang never will. */
const GNU_ONLY: Record<string, RegExp> = {
  assembly:
    /(?<!')\basm\b|inline assembly|invalid (instruction|operand|register)\b|unknown (register name|directive)|only meant to be used on x86|__builtin_ia32/,
  "an array of variable length with an initial value": /^variable-sized object may not be initialized/,
  "an array of variable length inside a struct": /'variable length array in structure' extension/,
};

const NOT_CONSTANT =
  /constant expression|compile-time constant|^variable length array declaration|^fields must have a const/;

/** The names of macros and types that go with those features, and of libstdc++'s extensions. */
const NATIVE_NAME =
  /^(SIG[A-Z_]+|SA_[A-Z]+|sig(action|info_t|val)|W(IF[A-Z]+|EXITSTATUS)|RLIMIT_\w+|__gnu_\w+|__[a-z]\w+)$/;

/** Looks at the first error only, since the others may follow from it. */
export function unsupportedInErrors(
  job: BuildTask,
  unit: Unit,
  diagnostics: Diagnostic[],
  stderr: string,
): string | undefined {
  const failedInAssembly = /^<inline asm>:/m.test(stderr);
  const message = diagnostics.find(({ severity }) => severity === "error")?.message ?? "";
  if (failedInAssembly) return "assembly";
  if (message.startsWith("function definition is not allowed") && hasNestedFunctions(job))
    return "a function inside a function";
  if (NOT_CONSTANT.test(message) && hasComputedConstant(codeOf(unit, job.program)))
    return "a library function in a constant, such as pow";
  const [, header] = /^'(.+)' file not found/.exec(message) ?? [];
  if (header !== undefined) return NATIVE_HEADER.test(header) && isInAngles(job, header) ? `<${header}>` : undefined;
  const undeclared =
    /^(?:use of undeclared identifier|unknown type name|no member named|.* incomplete type|tentative definition has type) '(?:struct )?(\w+)'(?! in '| in namespace '(?!std))/;
  const [, name] = undeclared.exec(message) ?? [];
  if (name === undefined) return Object.keys(GNU_ONLY).find((what) => GNU_ONLY[what]?.test(message));
  if (message.includes("namespace 'std'") && !name.startsWith("__")) return undefined;
  return featureOf(name) ?? (NATIVE_NAME.test(name) || isOnlyNative(job, name) ? name : undefined);
}

/** For a name that the program needs and does not define. */
export function featureOf(name: string): string | undefined {
  const feature = Object.keys(FEATURES).find((what) => FEATURES[what]?.test(name));
  return feature && `${feature} (${name})`;
}

/** A function of Linux's C library that this one lacks. Its headers still have the declaration, switched off. */
export function isOnlyNative(job: BuildTask, name: string): boolean {
  if (!/^\w+$/.test(name) || librarySymbols(job, "c").has(name)) return false;
  const declaration = new RegExp(`^\\w[\\w *]*[ *]${name} ?\\(`, "m");
  const { files } = job.toolchain.llvm.system;
  return [...files].some(([path, bytes]) => path.startsWith(C_HEADERS) && declaration.test(textOf(bytes)));
}

/** gcc allows that in C. More often the message means a missing brace, and then the braces do not pair up. */
function hasNestedFunctions({ program }: BuildTask): boolean {
  const code = program.submitted.map(codeOnly).join("");
  return program.language === "c" && code.split("{").length === code.split("}").length;
}

function isInAngles({ program }: BuildTask, header: string): boolean {
  return [...program.given, ...program.submitted]
    .flatMap(includesIn)
    .some(({ path, isQuoted }) => !isQuoted && path === header);
}
