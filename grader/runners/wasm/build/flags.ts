// How the compiler and the linker are called. Compiler flags are as the `clang` command takes them.

export { SOURCE_ROOT } from "../../../../heap/wasm/types.js";

/** For every file. */
export const COMMON_FLAGS = [
  // This target's `long` has 8 bytes (see compiler/long.ts). The libraries' headers are still those of WASI.
  ...["--target=wasm32-unknown-linux-muslwali", "-D__wasi__", "-D__wasip1__", "-U__wali__"],
  ...["linux", "unix"].flatMap((system) => [`-U${system}`, `-U__${system}`, `-U__${system}__`]),
  ...["-fwasm-exceptions", "-fno-builtin", "-fsized-deallocation", "-nostdinc", "-DHEAPGRADE"],
  ...["-fdiagnostics-parseable-fixits", "-fno-color-diagnostics", "-Wno-unknown-warning-option"],
  // setjmp and longjmp, which Unity uses, work by way of exceptions.
  ...["-mllvm", "-wasm-enable-sjlj"],
  // Without these, just including the header is an error.
  ...["SIGNAL", "MMAN", "PROCESS_CLOCKS", "GETPID"].map((feature) => `-D_WASI_EMULATED_${feature}`),
  // libc++ is to declare what libstdc++ does: no more, and no less.
  "-D_LIBCPP_REMOVE_TRANSITIVE_INCLUDES",
  ...["AUTO_PTR", "BINDERS", "RANDOM_SHUFFLE", "UNARY_BINARY_FUNCTION"].map(
    (name) => `-D_LIBCPP_ENABLE_CXX17_REMOVED_${name}`,
  ),
  ...["NEGATORS", "TYPE_TRAITS", "UNCAUGHT_EXCEPTION"].map((name) => `-D_LIBCPP_ENABLE_CXX20_REMOVED_${name}`),
];

/**
 * The part of AddressSanitizer that leaves gaps beside variables, and says where by calls that runtime/gaps.c answers.
 * The library's templates go without, since they are many and do not overrun their own variables.
 */
const GAP_FLAGS = [
  ...["-fsanitize=address", "-fsanitize-address-use-after-return=never", "-fsanitize-address-destructor=none"],
  "-fsanitize-ignorelist=/heapgrade/runtime/no-gaps.txt",
  // Otherwise it turns a write through a constant null pointer into a trap.
  "-fno-delete-null-pointer-checks",
].flatMap((flag) => ["-Xclang", flag]);
const GAP_OPTIONS = [
  ...["instrument-reads=0", "instrument-writes=0", "instrument-atomics=0", "instrument-byval=0"],
  ...["initialization-order=0", "guard-against-version-mismatch=0", "stack-dynamic-alloca=0"],
  ...["max-inline-poisoning-size=0", "force-dynamic-shadow", "use-after-scope=0"],
  // Each cleanup in a function gets a call for each variable of a granule or more. With granules of 8 bytes and not 32,
  // a long main that uses strings takes minutes to compile.
  "mapping-scale=5",
].flatMap((option) => ["-mllvm", `-asan-${option}`]);

/** For the lab's and the student's files. The lab's own flags follow, so they win. */
export const PROGRAM_FLAGS = [
  ...["-O0", "-g", "-gdwarf-4", ...GAP_FLAGS, ...GAP_OPTIONS],
  ...["-Wno-vla-cxx-extension", "-Wgnu-folding-constant"],
  // An index is checked against a struct's last array too, unless that has at most one element.
  "-fstrict-flex-arrays=1",
  // Test frameworks catch crashes with signals. Here the checker does.
  ...["-DCATCH_CONFIG_NO_POSIX_SIGNALS", "-DDOCTEST_CONFIG_NO_POSIX_SIGNALS"],
];

/** As the libraries were built, and with no debug information, since a function that has none counts as theirs. */
export const RUNTIME_FLAGS = ["--target=wasm32-wasip1", "-O2"];

export const LINK_FLAGS = [
  ...["vfprintf", "vfscanf", "fclose", "__uflow"].map((name) => `--wrap=${name}`),
  "--no-stack-first",
  "--global-base=65536",
  "--export=__data_end",
];
