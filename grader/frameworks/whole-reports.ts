// For a case that runs a framework's tests in the ordinary way, and compares what it prints.
import type { Program } from "../program.js";
import type { Execution, RunInput } from "../runners/runner.js";
import { withSource } from "./assertions.js";
import { frameworkNamesIn, frameworks, testFilesOf } from "./catalog.js";

/** As GoogleTest prints it. */
const TIMING = /^(\[[ \w=-]{10}\] .* \()\d+(?= ms( total)?\)$)/gm;
const MOST_ASSERTIONS = 5;

/** Picks out each run's failed assertions, and takes the times out of its output. */
export function readWholeReports(whole: Program, inputs: RunInput[], execution: Execution): Execution {
  const programs = new Map(
    [...new Set(inputs.flatMap(({ program, test }) => (test ? [] : [program])))].map((name) => {
      const files = testFilesOf(whole, name);
      const [used] = frameworkNamesIn(files);
      return [name, { framework: used && frameworks[used], files }];
    }),
  );
  const runs = execution.runs.map((run, at) => {
    const { framework, files = [] } = programs.get(inputs[at]?.program) ?? {};
    if (!run || run.test || !framework?.failuresIn) return run;
    const assertions = framework
      .failuresIn(run.stdout)
      .slice(0, MOST_ASSERTIONS)
      .map((failure) => withSource(failure, files));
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
