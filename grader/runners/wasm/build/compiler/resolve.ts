// Settles the program's names before it is linked, so that they mean what they would on Linux.
import type { Diagnostic } from "../../../../program.js";
import { error } from "../../../c/diagnostics.js";
import { describeMissing, type MissingFunction } from "../../../c/missing.js";
import type { Symbols } from "../../../c/symbols.js";
import type { Unit } from "../../../c/units.js";
import { CannotRunHere } from "../../cannot-run.js";
import { nativeLibraries, wrappedFunctions } from "./lab-flags.js";
import { librarySymbols } from "./link.js";
import { areOneOnLinux, libraryNames } from "./long.js";
import { symbolsOf, type WasmSymbol, withNarrowBases, withRenamed } from "./object-file.js";
import { HIDDEN } from "./remedies.js";
import type { Stub } from "./stubs.js";
import type { BuildTask } from "./toolchain.js";
import { featureOf, isOnlyNative } from "./unsupported.js";

export interface ObjectUnit extends Unit, Symbols {
  object: Uint8Array;
  /** Its global functions and variables. */
  symbols: WasmSymbol[];
}

export interface Resolved {
  errors: Diagnostic[];
  missing: MissingFunction[];
  stubs: Stub[];
  /** The units' objects, renamed. */
  objects: Uint8Array[];
}

/** Put before a name of the program's that the libraries need for themselves. */
const RENAMED = "hg_own_";
/** The C library starts the first of these that there is. Clang adds the last two to a main without parameters. */
const MAIN = /^(__main_argc_argv|__main_void|__original_main|main)$/;
const MAIN_SIGNATURE = "7f7f>7f";
const FROM_LINKER = /^(__dso_handle|__heap_(base|end)|__data_end|__global_base|__stack_(low|high))$/;

export function readObject(unit: Unit, object: Uint8Array): ObjectUnit {
  const symbols = globalsOf(object);
  const names = (wanted: boolean): string[] =>
    symbols.filter(({ isDefined }) => isDefined === wanted).map(({ name }) => name);
  return { ...unit, object, symbols, defined: names(true), needed: names(false) };
}

export function globalsOf(object: Uint8Array): WasmSymbol[] {
  return symbolsOf(object).filter(({ isLocal, kind }) => !isLocal && kind !== "other");
}

export function definesMain({ defined }: Symbols): boolean {
  return defined.some((name) => MAIN.test(name));
}

/** `runtime` holds the names that our own objects define. `setAside` are the units whose main gives way to the lab's. */
export function resolve(
  job: BuildTask,
  original: ObjectUnit[],
  runtime: Set<string>,
  setAside: ObjectUnit[],
): Resolved {
  const isProvided = (name: string): boolean =>
    runtime.has(name) ||
    librarySymbols(job, "c").has(name) ||
    (job.program.language === "cpp" && librarySymbols(job, "c++").has(name));
  const clashes = new Set(
    original
      .flatMap(({ symbols }) => symbols.filter((one) => one.isDefined && isPlain(one.name) && isProvided(one.name)))
      .map(({ name }) => name),
  );
  const inLibrary = libraryNames(
    new Set([...runtime, ...(job.program.language === "cpp" ? librarySymbols(job, "c++") : [])]),
  );
  const wrapped = wrappedFunctions(job.program.flags);
  const aliases: Stub[] = [];
  const units = original.map((unit, number) =>
    renamed(unit, ({ name, isDefined, isWeak, signature }) => {
      if (setAside.includes(unit) && MAIN.test(name)) return `${name}_set_aside_${number}`;
      // The C library could not call `void main(int, char**)` by this name. As `main`, it gets a stub below.
      if (name === "__main_argc_argv" && signature !== MAIN_SIGNATURE) return "main";
      if (!isDefined && wrapped.includes(name)) return `__wrap_${name}`;
      if (!isDefined && name.startsWith(HIDDEN)) return name.slice(HIDDEN.length);
      const meant = !isDefined && wrapped.some((one) => name === `__real_${one}`) ? name.slice(7) : name;
      if (clashes.has(meant)) return RENAMED + meant;
      const target = isDefined && isWeak ? meant : inLibrary(meant);
      // An object may hold a name only once, and a program may print both a long and a long long.
      if (target === meant || !signature || !unit.needed.includes(target)) return target;
      const alias = `hg_alias_${aliases.length}`;
      aliases.push({ name: alias, signature, calls: { name: target, signature } });
      return alias;
    }),
  );

  const symbols = units.flatMap((unit) => unit.symbols);
  const definitions = new Map(symbols.filter(({ isDefined }) => isDefined).map((one) => [one.name, one]));
  const outside = symbols.filter(({ name, isWeak }) => !isWeak && !definitions.has(name));
  const feature = outside.map(({ name }) => featureOf(name)).find(Boolean);
  if (feature) throw new CannotRunHere(feature);
  const lacking = outside.filter(
    ({ name }) => !isProvided(name) && !name.startsWith("hg_alias_") && !FROM_LINKER.test(name),
  );
  const { errors, missing, stubs } = standInFor(job, units, [
    ...new Map(lacking.map((one) => [one.name, one])).values(),
  ]);

  // C lets a call disagree with the function's definition, and WebAssembly does not.
  const adapt = (symbol: WasmSymbol): string => {
    const target = definitions.get(symbol.name);
    if (symbol.isDefined || !target?.signature || !symbol.signature || target.signature === symbol.signature)
      return symbol.name;
    const name = `hg_adapted_${stubs.length}`;
    stubs.push({ name, signature: symbol.signature, calls: { name: target.name, signature: target.signature } });
    return name;
  };
  const objects = units.map(({ object }) => withNarrowBases(withRenamed(object, adapt)));
  const main = definitions.get("main");
  if (main?.signature && !definitions.has("__main_void") && !definitions.has("__main_argc_argv"))
    stubs.push({
      name: "__main_argc_argv",
      signature: MAIN_SIGNATURE,
      calls: { name: "main", signature: main.signature },
    });
  return { errors: [...duplicates(job, symbols), ...errors], missing, stubs: [...stubs, ...aliases], objects };
}

/** A C name of the program's own choosing. Its `operator new` does replace the library's, as C++ says. */
function isPlain(name: string): boolean {
  return !name.startsWith("_Z") && !MAIN.test(name) && name !== "__clang_call_terminate";
}

function renamed(unit: ObjectUnit, rename: (symbol: WasmSymbol) => string): ObjectUnit {
  const object = withRenamed(unit.object, (symbol) => (symbol.kind === "other" ? symbol.name : rename(symbol)));
  return object === unit.object ? unit : readObject(unit, object);
}

function duplicates(job: BuildTask, symbols: WasmSymbol[]): Diagnostic[] {
  const mayShareData = job.program.flags.includes("-fcommon");
  const seen = new Set<string>();
  const twice = symbols
    .filter(({ isDefined, isWeak, kind }) => isDefined && !isWeak && !(mayShareData && kind === "data"))
    .filter(({ name }) => name !== "__original_main" && name !== "main")
    .map(({ name }) => (MAIN.test(name) ? "main" : name))
    .filter((name) => seen.has(name) || !seen.add(name));
  const readable = demangler(job, twice);
  return twice.map((name) => error(`${readable(name)} is defined more than once.`));
}

/** In a lab, a function that nobody defined ends only the runs that call it, so the others are still graded. */
function standInFor(job: BuildTask, units: ObjectUnit[], lacking: WasmSymbol[]): Omit<Resolved, "objects"> {
  const { program } = job;
  if (lacking.length === 0) return { errors: [], missing: [], stubs: [] };
  const [library] = nativeLibraries([
    ...program.flags,
    ...[...program.given, ...program.submitted].map(({ name }) => name),
  ]);
  if (library) throw new CannotRunHere(`a native library (${library})`);
  const own = units.flatMap(({ owner, defined }) => (owner === "given" ? [] : defined));
  const spellsBoth = [/\bsize_t\b/, /\bunsigned long\b|\buint64_t\b/].every((type) =>
    [...program.given, ...program.submitted].some(({ text }) => type.test(text)),
  );
  if (spellsBoth && lacking.some(({ name }) => own.some((other) => areOneOnLinux(name, other))))
    throw new CannotRunHere("size_t as another name for unsigned long");
  const readable = demangler(job, [...own, ...lacking.map(({ name }) => name)]);
  const ownNames = own.filter((name) => !MAIN.test(name)).map(readable);
  const described = lacking.map(({ name, kind }) => {
    const missing = kind === "function" ? describeMissing(readable(name), ownNames, program) : undefined;
    if (/^_Z(N?K?St|T[VI]N?St)|^__/.test(name) || (!missing && isOnlyNative(job, name)))
      throw new CannotRunHere(readable(name));
    return missing;
  });
  const missing = described.filter((one) => one !== undefined);
  if (missing.length < lacking.length || program.given.length === 0)
    return {
      errors: lacking.map(({ name }) => error(`${readable(name)} is used but never defined.`)),
      missing: [],
      stubs: [],
    };
  return {
    errors: [],
    missing,
    stubs: lacking.map(({ name, signature = ">" }, number) => ({ name, signature, calls: number })),
  };
}

/** Gives each of `names` as the source spells it. */
function demangler(job: BuildTask, names: string[]): (name: string) => string {
  const mangled = names.filter((name) => name.startsWith("_Z"));
  const lines = mangled.length > 0 ? job.must(["c++filt", "-n", ...mangled]).stdout.split("\n") : [];
  const readable = new Map(mangled.map((name, index) => [name, lines[index]?.replaceAll("__2::", "")]));
  // The native tools put a space between closing angle brackets, and the code that tidies names expects it.
  return (name) => readable.get(name)?.replace(/(?<!operator)>(?=>)/g, "> ") ?? name.replace(RENAMED, "");
}
