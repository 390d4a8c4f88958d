import { NotGraded } from "../../../errors.js";
import type { Language } from "../../../program.js";
import { type JobResult, succeeded } from "../../../sandbox/job.js";
import { cacheKey, readCached, storeCached } from "../../../support/cache.js";
import { flagsToPin } from "../../c/pinned-flags.js";
import type { Compiler } from "../toolchain.js";

/** What a compiler turned out to be able to do. */
export interface Features {
  isClang: boolean;
  canFillLocals: boolean;
  hasGold: boolean;
  /** Those of pinned-flags.ts that it takes, for each language that it was asked about. */
  pinnedFlags: Partial<Record<Language, string[]>>;
}

type Compile = (args: string[]) => Promise<JobResult>;

const FILL_LOCALS = "-ftrivial-auto-var-init=pattern";

/** Found by trying, since version numbers mislead: Apple's g++ is clang. The answer is cached for each compiler. */
export async function featuresOf(compiler: Compiler, language: Language, compile: Compile): Promise<Features> {
  const dialect = language === "c" ? "c" : "cpp";
  const key = cacheKey("features", dialect, compiler.identity, flagsToPin(dialect, true), flagsToPin(dialect, false));
  const cached = readCached(key);
  if (cached) return JSON.parse(cached.toString());

  const emptyFile = ["-x", dialect === "c" ? "c" : "c++", "/dev/null"];
  const [macros, linker] = await Promise.all([
    compile(["-E", "-dM", ...emptyFile]),
    compile(["-fuse-ld=gold", "-Wl,--version"]),
  ]);
  if (!succeeded(macros) || !macros.stdout.includes("__GNUC__"))
    throw new NotGraded(
      `${compiler.path} does not work as a compiler like g++ or clang++. ${macros.stderr.slice(0, 500)}`.trim(),
    );
  const isClang = macros.stdout.includes("__clang__");
  // clang only warns of a warning that it does not know.
  const strictly = isClang ? ["-Werror=unknown-warning-option", "-Werror=ignored-optimization-argument"] : [];
  const takes = async (flags: string[]): Promise<boolean> =>
    succeeded(await compile([...strictly, ...flags, "-fsyntax-only", ...emptyFile]));
  const taken = await flagsTaken([...flagsToPin(dialect, isClang), FILL_LOCALS], takes);
  const features: Features = {
    isClang,
    canFillLocals: taken.includes(FILL_LOCALS),
    hasGold: linker.stdout.includes("GNU gold"),
    pinnedFlags: { [dialect]: taken.filter((flag) => flag !== FILL_LOCALS) },
  };
  storeCached(key, Buffer.from(JSON.stringify(features)));
  return features;
}

/** Tries them all at once, and each half if that fails. */
async function flagsTaken(flags: string[], takes: (flags: string[]) => Promise<boolean>): Promise<string[]> {
  if (await takes(flags)) return flags;
  if (flags.length === 1) return [];
  const halves = [flags.slice(0, flags.length >> 1), flags.slice(flags.length >> 1)];
  return (await Promise.all(halves.map((half) => flagsTaken(half, takes)))).flat();
}
