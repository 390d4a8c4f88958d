import type { Program } from "../../../program.js";
import { prebuiltOf } from "../../c/units.js";
import type { NativeChecker } from "../checker.js";
import { readSanitizerOutput } from "./report.js";

/** The rest of "undefined" either repeats what a crash says better, or flags programs that are clean under Valgrind. */
const SANITIZE = "-fsanitize=address,signed-integer-overflow,shift,integer-divide-by-zero,return,unreachable";

const ASAN_OPTIONS = [
  // Go on after an error, as Valgrind does. The harness finds leaks and catches signals; the grader names the lines.
  ...["halt_on_error=0", "abort_on_error=1", "detect_leaks=0", "symbolize=0", "print_legend=0"],
  ...["handle_segv=0", "handle_sigbus=0", "handle_sigfpe=0", "handle_sigill=0", "handle_abort=0", "use_sigaltstack=0"],
  ...["alloc_dealloc_mismatch=1", "detect_stack_use_after_return=1", "allocator_may_return_null=1"],
  ...["malloc_fill_byte=190", "max_malloc_fill_size=16777216", "malloc_context_size=20", "detect_odr_violation=0"],
  ...["verify_asan_link_order=0", "quarantine_size_mb=64"],
];

/** The calls that harness/sanitizers/ takes over. On macOS it only has to define them. */
function wrapFlags(isCxx: boolean): string[] {
  const accesses = ["load", "store"].flatMap((access) =>
    [1, 2, 4, 8, 16, "_n"].map((size) => `__asan_report_${access}${size}_noabort`),
  );
  const deletes = isCxx ? ["_ZdlPv", "_ZdaPv", "_ZdlPvm", "_ZdaPvm"] : [];
  const names = [...accesses, "free", ...deletes, "fopen", "fopen64", "fdopen"];
  return process.platform === "darwin" ? [] : [`-Wl,${names.map((name) => `--wrap=${name}`).join(",")}`];
}

export function sanitizers(program: Program): NativeChecker {
  // Code that was built without these marks leaves them wrong.
  const marksVectors =
    prebuiltOf(program).length === 0 && !program.flags.some((flag) => /^-l(?!m$|pthread$)/.test(flag));
  return {
    name: "sanitizers",
    compileFlags: ({ canFillLocals, isClang }) => [
      ...[SANITIZE, "-fsanitize-recover=address"],
      // What these two find is only a warning, since Valgrind would pass it.
      isClang ? "-fsanitize=array-bounds" : "-fsanitize=bounds",
      ...(marksVectors ? ["-D_GLIBCXX_SANITIZE_VECTOR"] : []),
      ...(canFillLocals ? ["-ftrivial-auto-var-init=pattern"] : []),
    ],
    linkFlags: (isCxx) => [SANITIZE, ...wrapFlags(isCxx)],
    harnessFlags: [],
    slowdown: 1,
    reusesWorkers: false,
    launch: (command) => ({
      command,
      args: [],
      env: {
        ASAN_OPTIONS: ASAN_OPTIONS.join(":"),
        UBSAN_OPTIONS: "print_stacktrace=1:symbolize=0",
        MallocNanoZone: "0",
      },
    }),
    read: readSanitizerOutput,
    lacksOrigin: () => false,
  };
}
