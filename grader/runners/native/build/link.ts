import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CheckerUnavailable, NotGraded } from "../../../errors.js";
import type { Diagnostic } from "../../../program.js";
import { type JobResult, succeeded } from "../../../sandbox/job.js";
import { error, passedLimit } from "../../c/diagnostics.js";
import { describeMissing, type MissingFunction, namedAsUndefined, stubSource } from "../../c/missing.js";
import type { Symbols } from "../../c/symbols.js";
import { prebuiltOf } from "../../c/units.js";
import { howToInstall } from "../toolchain.js";
import { asPath, type Compilation, type CompiledUnit } from "./compile.js";
import { harnessLinkFlags } from "./harness.js";
import { demangle } from "./symbols.js";
import { BUILD_FOLDER, EXECUTABLE } from "./workspace.js";

/** Unlike the usual linker, gold does not look where `make install` puts libraries. By way of -Wl, it looks there last. */
const GOLD_FLAGS = ["-fuse-ld=gold", "-Wl,-L/usr/local/lib64,-L/usr/local/lib"];

export interface Linked {
  errors: Diagnostic[];
  /** Numbered as their stubs are. */
  missing: MissingFunction[];
}

/** In a lab, a function that nobody defined gets a stub, so that the runs which never call it are still graded. */
export async function link(
  job: Compilation,
  units: (CompiledUnit & Symbols)[],
  prebuilt: Symbols[],
  harness: string[],
  isCxx: boolean,
): Promise<Linked> {
  const { workspace, program } = job;
  const objects = [
    ...harness,
    ...units.map(({ object }) => object),
    ...prebuiltOf(program).map(({ name }) => asPath(name)),
  ];
  const first = await runLinker(job, objects, isCxx);
  if (succeeded(first)) return { errors: [], missing: [] };
  rejectMissingLibrary(first);

  const names = await demangle(workspace, [
    ...new Set([...units, ...prebuilt].flatMap(({ defined, needed }) => [...defined, ...needed])),
  ]);
  const readable = (symbol: string): string => names.get(symbol) ?? symbol;
  const defined = units.flatMap((unit) => (unit.owner === "given" ? [] : unit.defined));
  const symbols = namedAsUndefined(first.stderr, names).filter((symbol) => !defined.includes(symbol));
  const missing = symbols.flatMap((symbol) => describeMissing(readable(symbol), defined.map(readable), program) ?? []);
  if (symbols.length === 0) return { errors: linkErrors(job, first), missing: [] };
  if (missing.length < symbols.length || program.given.length === 0)
    return { errors: symbols.map((symbol) => error(`${readable(symbol)} is used but never defined.`)), missing: [] };

  const source = `${BUILD_FOLDER}/stubs.c`;
  writeFileSync(join(workspace.folder, source), stubSource(symbols, process.platform === "darwin" ? "_" : ""));
  const compiled = await workspace.compile(["-g", "-gdwarf-4", "-c", "-x", "c", source, "-o", `${source}.o`]);
  const second = succeeded(compiled) ? await runLinker(job, [...objects, `${source}.o`], isCxx) : first;
  return { errors: succeeded(second) ? [] : linkErrors(job, second), missing };
}

function runLinker(
  { workspace, program, checker }: Compilation,
  objects: string[],
  isCxx: boolean,
): Promise<JobResult> {
  const linker = workspace.compiler.hasGold ? GOLD_FLAGS : [];
  const flags = [...checker.linkFlags(isCxx), ...program.flags, ...harnessLinkFlags(isCxx)];
  return workspace.compile([...linker, ...objects, ...flags, "-o", EXECUTABLE]);
}

/** The gold linker goes on without a library, and then calls all of its functions undefined. */
function rejectMissingLibrary({ stderr }: JobResult): void {
  if (/cannot (find|open) .*(asan|ubsan|clang_rt)/.test(stderr))
    throw new CheckerUnavailable(`The sanitizers' libraries are not installed. ${howToInstall("sanitizers")}`);
  const [, library] = /(?:cannot find|library not found for|unable to find library) -l([^\s:]+)/.exec(stderr) ?? [];
  if (library)
    throw new NotGraded(`The library of -l${library} is not installed. Install it, or name its folder with -L.`);
}

/** Throws unless the linker blames something that is in the student's hands. */
function linkErrors({ workspace }: Compilation, { ending, stderr }: JobResult): Diagnostic[] {
  if (ending.kind === "limit") return [error(passedLimit(ending.limit, workspace.limits))];
  const twice = [...stderr.matchAll(/multiple definition of [`'](.*?)'(?:;|$)|duplicate symbol:? '?_?([^'\n]*)/gm)];
  if (twice.length > 0) return twice.map(([, gnu, other]) => error(`${gnu ?? other} is defined more than once.`));
  const reason = stderr.replaceAll(`${BUILD_FOLDER}/`, "").trim().slice(0, 1000);
  if (/relocation|undefined|TLS/.test(stderr) && !/-harness\.c\.o|-cxx\.cpp\.o/.test(stderr)) return [error(reason)];
  throw new NotGraded(`The program could not be linked, and the submission does not seem to be why.\n${reason}`);
}
