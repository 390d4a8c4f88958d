import type { NativeChecker } from "./checker.js";
import { readSanitizerOutput } from "./sanitizers/report.js";

/** For a case that times itself: the harness still keeps the limits and sees how the run ends. */
export function noChecker(): NativeChecker {
  return {
    name: "none",
    compileFlags: () => [],
    linkFlags: () => [],
    harnessFlags: [],
    slowdown: 1,
    reusesWorkers: false,
    launch: (command) => ({ command, args: [], env: {} }),
    // The harness writes the same markers as it does under the sanitizers.
    read: readSanitizerOutput,
    lacksOrigin: () => false,
  };
}
