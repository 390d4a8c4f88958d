import { NotGraded } from "../../../../errors.js";
import { compilerFiles, listAssets, readAsset } from "../../../../platform/index.js";
import type { SourceFile } from "../../../../program.js";
import { buildFiles } from "../../../../support/program-files.js";
import { SOURCE_ROOT } from "../flags.js";
import type { BuildRequest } from "../protocol.js";
import { Cache, digest } from "./cache.js";
import { CONTAINER_EDITS, withWideGaps } from "./checks.js";
import { FileTree } from "./file-tree.js";
import { withFormatsChecked } from "./formats.js";
import { libstdcxxHeaders } from "./libstdcxx.js";
import { Llvm, succeeded, type ToolResult } from "./llvm.js";
import { LONG_EDITS } from "./long.js";
import { POSIX_EDITS } from "./posix.js";

/** Where the compiler finds the files of ours that were shipped beside its bundle. */
export const OUR_ROOT = "/heapgrade";

/** How many times as long as g++ this compiler may take. */
const SLOWDOWN = 4;

/** What one build works with. */
export interface BuildTask extends BuildRequest {
  toolchain: Toolchain;
  cache: Cache;
  /** The lab's and the student's files. */
  sources: FileTree;
  /** Tells the user of slow work that will be cached. */
  progress(text: string): void;
  /** The tool sees our files, the system's, and `trees`. */
  run(args: string[], ...trees: FileTree[]): ToolResult;
  /** The same, for a step whose failure is not the student's. */
  must(args: string[], ...trees: FileTree[]): ToolResult;
}

/** What stays loaded from one build to the next. */
export class Toolchain {
  readonly llvm: Llvm;
  /** Our runtime, and our changes to the libraries. */
  readonly ours: FileTree;
  /** Changes with the compiler, and with any header of ours. Every key in the cache starts from this. */
  readonly identity: string;
  private readonly cache = new Cache();

  constructor() {
    const files = compilerFiles();
    this.llvm = new Llvm(files);
    this.ours = libstdcxxHeaders(this.llvm.system, [...POSIX_EDITS, ...LONG_EDITS, ...CONTAINER_EDITS]);
    for (const name of listAssets("wasm-build"))
      if (name.includes("/")) this.ours.add(`${OUR_ROOT}/${name}`, readAsset(`wasm-build/${name}`));
    const headers = [...this.ours.files].filter(([path]) => !isRuntimeFile(path));
    this.identity = digest(files.manifest, ...headers.sort(([a], [b]) => (a < b ? -1 : 1)).flat());
  }

  /** The objects of the checker's runtime, and of our additions to the libraries. A C program gets only those in C. */
  runtime(withCxx: boolean): Uint8Array[] {
    const paths = [...this.ours.files.keys()].filter((path) => path.endsWith(withCxx ? ".o" : ".c.o"));
    return paths.sort().map((path) => this.ours.files.get(path) as Uint8Array);
  }

  /** A library's header, as the compiler sees it. */
  header(path: string): Uint8Array | undefined {
    return this.ours.files.get(path) ?? this.llvm.system.files.get(path);
  }

  start(request: BuildRequest, report: BuildTask["progress"]): BuildTask {
    for (const { name, read } of buildFiles(request.libraries?.files ?? []))
      if (!this.ours.files.has(name)) this.ours.add(name, read());
    const seconds = SLOWDOWN * request.limits.compileSeconds;
    const run: BuildTask["run"] = (args, ...trees) => this.llvm.run(args, [...trees, this.ours], seconds);
    const must: BuildTask["must"] = (args, ...trees) => {
      const result = run(args, ...trees);
      if (succeeded(result)) return result;
      throw new NotGraded(`${args[0]} failed. ${result.stderr.slice(0, 1000).trim() || JSON.stringify(result.ending)}`);
    };
    const told = new Set<string>();
    const progress = (text: string): void => {
      if (!told.has(text)) report(text);
      told.add(text);
    };
    const sources = treeOf([...request.program.submitted, ...request.program.given]);
    return { ...request, toolchain: this, cache: this.cache, sources, progress, run, must };
  }
}

/** A source or object of our runtime, as against a file that compiling a program may read. */
export function isRuntimeFile(path: string): boolean {
  return path.startsWith(`${OUR_ROOT}/`) && !path.startsWith(`${OUR_ROOT}/include/`) && /\.(c|cpp|h|o)$/.test(path);
}

export function treeOf(files: SourceFile[]): FileTree {
  const tree = new FileTree(
    buildFiles(withFormatsChecked(files).map(withWideGaps)).map(({ name, read }) => [`${SOURCE_ROOT}/${name}`, read()]),
  );
  tree.folders.add(SOURCE_ROOT);
  return tree;
}
