import { CheckerUnavailable } from "../../../errors.js";
import { findProgram } from "../../../sandbox/visible.js";
import type { NativeChecker } from "../checker.js";
import { howToInstall } from "../toolchain.js";
import { readValgrindOutput } from "./report.js";

/** Twice the usual, since counting steps makes frames larger. */
const STACK_BYTES = 16 * 2 ** 20;

const OPTIONS = [
  ...["--command-line-only=yes", "--vgdb=no", "--xml=yes", "--xml-fd=2", "--log-fd=2"],
  ...["--leak-check=full", "--show-leak-kinds=all", "--errors-for-leak-kinds=none"],
  // Room between blocks, so that a small overrun lands neither in the next one nor in Valgrind's own records.
  "--redzone-size=64",
  // The harness takes a few frames, counts allocations in functions of its own, and frees the libraries' memory.
  ...["--num-callers=20", "--soname-synonyms=somalloc=nouserintercepts"],
  ...["--run-libc-freeres=no", "--run-cxx-freeres=no", "--read-inline-info=no"],
  // Otherwise a local array of over 2 MB is taken for a switch of stacks, and every use of it for an error.
  ...[`--main-stacksize=${STACK_BYTES}`, `--max-stackframe=${STACK_BYTES}`],
];

export function valgrind(): NativeChecker {
  const isSupported = process.platform === "linux" && ["x64", "arm64"].includes(process.arch);
  if (!isSupported)
    throw new CheckerUnavailable("The valgrind checker needs Linux on x86-64 or ARM64. Use --checker heap.");
  const command = findProgram("valgrind");
  if (!command) throw new CheckerUnavailable(`Valgrind is not installed. ${howToInstall("valgrind")}`);
  return {
    name: "valgrind",
    compileFlags: () => [],
    linkFlags: () => ["-Wl,--wrap=memcpy,--wrap=signal,--wrap=close"],
    harnessFlags: ["-DHG_VALGRIND"],
    slowdown: 3,
    reusesWorkers: true,
    launch: (program, { trackOrigins, hasAssembly }) => ({
      command,
      args: [
        ...OPTIONS,
        `--track-origins=${trackOrigins ? "yes" : "no"}`,
        // Following a call in one go, Valgrind blames the caller for a fault in the first instruction.
        ...(hasAssembly ? ["--vex-guest-chase=no"] : []),
        program,
      ],
      env: {},
    }),
    read: readValgrindOutput,
    lacksOrigin: ({ cause, details }) => cause === "uninitialised" && details.every(({ role }) => role !== "origin"),
  };
}
