// Building a starter fills the compiler's cache with all that a student's builds can share.
import { withTests } from "./frameworks/run.js";
import { inputsOf } from "./judge/judge.js";
import type { Lab } from "./lab/lab.js";
import { programOf } from "./lab/to-program.js";
import { defaultLimits } from "./limits.js";
import type { Language, SourceFile } from "./program.js";
import { runEachBuild } from "./runners/builds.js";
import type { Runner, RunOptions } from "./runners/runner.js";
import { buildModule } from "./runners/wasm/build/build.js";

interface Options extends Pick<RunOptions, "signal" | "onProgress"> {
  mostBuilds?: number;
}

/** Makes each build that grading would, and runs nothing. Gives the keys of the cache entries that were used. */
export async function buildStarter(
  lab: Lab | undefined,
  language: Language,
  files: SourceFile[],
  options: Options,
): Promise<string[]> {
  // Where the lab has no starter for a file, students begin with an empty one.
  const lacking = lab?.languages[language]?.submit.filter((names) => !files.some(({ name }) => names.includes(name)));
  const starter = [...files, ...(lacking ?? []).map(([name = ""]) => ({ name, text: "" }))];
  const keys = new Set<string>();
  let left = options.mostBuilds ?? Infinity;
  const onlyBuild: Runner = async (program, inputs, runOptions) => {
    if (left-- > 0) for (const key of (await buildModule(program, runOptions)).cacheKeys ?? []) keys.add(key);
    return {
      checker: "heap",
      sandbox: "vm",
      unchecked: [],
      diagnostics: [],
      runs: inputs.map(() => null),
      built: false,
    };
  };
  const eachBuild: Runner = (program, inputs, runOptions) =>
    runEachBuild(onlyBuild, program, inputs, { ...runOptions, checker: "heap" });
  const runOptions: RunOptions = { ...options, limits: lab?.limits ?? defaultLimits, checker: "heap", sandbox: "best" };
  await withTests(eachBuild)(
    programOf(lab ?? { languages: {} }, language, starter),
    lab ? inputsOf(lab) : [],
    runOptions,
  );
  return [...keys];
}
