// Reading the standard C++ headers is most of a compilation, so it is done once and cached.
import { fromUtf8 } from "../../../../../heap/support/bytes.js";
import * as posix from "../../../../../heap/support/posix.js";
import type { SourceFile } from "../../../../program.js";
import { directivesIn, includesIn, withoutGuard } from "../../../../source/directives.js";
import type { Unit } from "../../../c/units.js";
import { digest } from "./cache.js";
import type { Additions } from "./cached-run.js";
import { FileTree } from "./file-tree.js";
import { WRAPPERS } from "./libstdcxx.js";
import { succeeded } from "./llvm.js";
import { type BuildTask, treeOf } from "./toolchain.js";

const HEADER = "/precompiled/headers.h";
const PRECOMPILED = `${HEADER}.pch`;

/** Headers that stand in for the library's own, and a name for that choice of them. */
interface Library {
  variant: string;
  headers: FileTree;
}

/** These are small, and some depend on the macros that are defined when they are read. */
const C_HEADER = /^c(?!hrono|omplex|harconv|oncepts|ompare|ondition_variable|odecvt)|^\w+\.h$/;

/**
 * The arguments and files with which the unit starts from precompiled headers. They are only ever headers that it would
 * begin by including anyway. Those of the lab's starter are preferred, so that a whole class shares one set.
 */
export function precompiledHeaders(
  job: BuildTask,
  { file }: Unit,
  args: string[],
  library: Library,
): Additions | undefined {
  const { given, submitted, starter } = job.program;
  const own = leadingHeaders(job, file, [...given, ...submitted]);
  const choices = starter.map((one) => leadingHeaders(job, one, [...given, ...starter]));
  const shared = choices.filter((some) => some.length > 0 && some.every((header) => own.includes(header)));
  const ofFrameworks = own.filter((header) => header.includes("."));
  const headers = ofFrameworks.length > 0 ? ofFrameworks : (shared.sort((a, b) => b.length - a.length)[0] ?? own);
  // A forced include comes before them, and may change them. A library is compiled only once.
  if (headers.length === 0 || args.includes("-include") || file.name.startsWith("/")) return undefined;

  const source = fromUtf8(headers.map((header) => `#include <${header}>\n`).join(""));
  const tree = new FileTree([[HEADER, source]]);
  const key = digest(job.toolchain.identity, source, library.variant, ...args);
  let bytes = job.cache.get(key);
  if (!bytes) {
    job.progress(`Precompiling ${headers.map((header) => `<${header}>`).join(", ")}`);
    const emit = args.map((arg) => (arg === "-emit-obj" ? "-emit-pch" : arg));
    // It is made with no source file in sight, so it can serve any program.
    const result = job.run(
      [...emit, "-fpch-instantiate-templates", "-x", "c++-header", HEADER],
      tree,
      library.headers,
      treeOf([]),
    );
    if (!succeeded(result) || !result.output) return undefined;
    bytes = result.output;
    job.cache.store(key, bytes);
  }
  tree.add(PRECOMPILED, bytes);
  return { args: ["-include-pch", PRECOMPILED, "-fno-validate-pch"], trees: [tree] };
}

/** The standard C++ headers that a file includes, itself or through `files`, before anything could change their meaning. */
function leadingHeaders({ toolchain, libraries }: BuildTask, start: SourceFile, files: SourceFile[]): string[] {
  const headers = new Set<string>();
  const visited = new Set([start]);
  /** Says whether the file did nothing that a later header could notice. */
  const visit = (file: SourceFile): boolean => {
    for (const { start } of withoutGuard(directivesIn(file))) {
      const included = includesIn(file).find((each) => each.start === start)?.path;
      if (included === undefined) return false;
      const paths = [posix.join(posix.dirname(file.name), included), included];
      const next = paths.map((path) => files.find((other) => other.name === path)).find(Boolean);
      if (next && !visited.has(next) && visited.add(next) && !visit(next)) return false;
      if (!next && (isStandard(included) || isFrameworks(included))) headers.add(included);
    }
    return true;
  };
  const isStandard = (name: string): boolean => !C_HEADER.test(name) && toolchain.ours.files.has(`${WRAPPERS}/${name}`);
  const isFrameworks = (name: string): boolean =>
    /(?<!check)\.h(pp)?$/.test(name) && libraries?.files.some((file) => file.name.endsWith(`/${name}`)) === true;
  visit(start);
  return [...headers].sort();
}
