// Turns flags as the `clang` command takes them into the arguments of `clang -cc1`, the compiler proper.
import { fromUtf8, toUtf8 } from "../../../../../heap/support/bytes.js";
import { CheckerUnavailable } from "../../../../errors.js";
import { COMMON_FLAGS, SOURCE_ROOT } from "../flags.js";
import { digest } from "./cache.js";
import { FileTree } from "./file-tree.js";
import { C_HEADERS, CXX_HEADERS, WRAPPERS } from "./libstdcxx.js";
import { OUTPUT, succeeded } from "./llvm.js";
import { type BuildTask, OUR_ROOT } from "./toolchain.js";

export type Dialect = "c" | "c++";

const PLACEHOLDER = "/input";

/** In the order searched. Ours add to the libraries' headers, and so come before them. */
const INCLUDES: Record<Dialect, string[]> = {
  c: [`${OUR_ROOT}/include`, "/usr/include", C_HEADERS],
  "c++": [WRAPPERS, CXX_HEADERS],
};

/** All but the input. WebAssembly cannot start a process, so `clang -###` is asked what it would start. */
export function compilerArguments(job: BuildTask, dialect: Dialect, flags: string[]): string[] {
  const includes = [...(dialect === "c" ? [] : INCLUDES[dialect]), ...INCLUDES.c];
  const args = [
    ...[dialect === "c" ? "clang" : "clang++", "-###", "-Qunused-arguments", "-working-directory", SOURCE_ROOT],
    ...[...COMMON_FLAGS, ...flags, ...includes.flatMap((folder) => ["-isystem", folder])],
    ...["-c", "-x", dialect, PLACEHOLDER, "-o", OUTPUT],
  ];
  const key = digest(job.toolchain.identity, ...args);
  const cached = job.cache.get(key);
  if (cached) return JSON.parse(toUtf8(cached));

  const result = job.run(args, new FileTree([[PLACEHOLDER, new Uint8Array(0)]]), job.sources);
  const line = /^.* ("-cc1" .*)/m.exec(result.stderr)?.[1];
  const complaint = /^clang\S*: error: (.*)/m.exec(result.stderr)?.[1];
  if (!succeeded(result) || !line || complaint)
    throw new CheckerUnavailable(`The heap checker's compiler cannot use these flags: ${complaint ?? result.stderr}`);
  const words = [...line.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, word = ""]) => word.replace(/\\(.)/g, "$1"));
  words.splice(words.indexOf("-main-file-name"), 2);
  const command = ["clang", ...words.slice(0, words.lastIndexOf("-x"))];
  job.cache.store(key, fromUtf8(JSON.stringify(command)));
  return command;
}
