// For a case that runs a framework's tests in the ordinary way, and compares what it prints.
import type { Program } from "../program.js";
import { programFor } from "../runners/builds.js";
import type { Execution, RunInput } from "../runners/runner.js";
import { withSource } from "./assertions.js";
import { frameworks, frameworksOf, testFilesOf } from "./catalog.js";

/** As GoogleTest prints it. */
const TIMING = /^(\[[ \w=-]{10}\] .* \()\d+(?= ms( total)?\)$)/gm;
const MOST_ASSERTIONS = 5;

/** Picks out each run's failed assertions, and takes the times out of its output. */
export function readWholeReports(whole: Program, inputs: RunInput[], execution: Execution): Execution {
  const programs = new Map(
    [...new Set(inputs.map(({ program }) => program))].map((name) => {
      const program = programFor(whole, { program: name });
      const [used] = frameworksOf(program);
      return [name, { framework: used && frameworks[used], files: testFilesOf(program) }];
    }),
  );
  const runs = execution.runs.map((run, at) => {
    const { framework, files = [] } = programs.get(inputs[at]?.program) ?? {};
    if (!run || run.test || !framework?.failuresIn) return run;
    const assertions = framework.failuresIn(run.stdout).slice(0, MOST_ASSERTIONS).map((failure) => withSource(failure, files));
    const printsOnlyBanners = framework.banners && run.stdout.replace(framework.banners, "") === "";
    return {
      ...run,
      stdout: run.stdout.replace(TIMING, (_, start) => `${start}0`),
      ...(assertions.length > 0 && { assertions }),
      ...(printsOnlyBanners && { printsOnlyBanners }),
    };
  });
  return { ...execution, runs };
}
