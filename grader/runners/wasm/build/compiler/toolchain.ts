import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { NotGraded } from "../../../../errors.js";
import type { SourceFile } from "../../../../program.js";
import { SOURCE_ROOT } from "../flags.js";
import type { BuildRequest } from "../protocol.js";
import { Cache, digest } from "./cache.js";
import { FileTree } from "./file-tree.js";
import { Llvm, succeeded, type ToolResult } from "./llvm.js";

/** Where the compiler finds the files of ours that were shipped beside its bundle. */
export const OUR_ROOT = "/heapgrade";

/** How many times as long as g++ this compiler may take. */
const SLOWDOWN = 4;

/** What one build works with. */
export interface Job extends BuildRequest {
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
  readonly ours = new FileTree();
  /** Change with the compiler, and with any header of ours. Every key in the cache starts from this. */
  readonly identity: string;
  private readonly caches = new Map<string, Cache>();

  constructor(compilerFolder: string, ourFolder: string) {
    this.llvm = new Llvm(compilerFolder);
    for (const entry of readdirSync(ourFolder, { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      const name = relative(ourFolder, path).replaceAll(sep, "/");
      if (entry.isFile() && name.includes("/")) this.ours.add(`${OUR_ROOT}/${name}`, readFileSync(path));
    }
    const headers = [...this.ours.files].filter(([path]) => path.startsWith(`${OUR_ROOT}/include/`));
    this.identity = digest(readFileSync(join(compilerFolder, "../package.json")), ...headers.sort().flat());
  }

  start(request: BuildRequest, progress: Job["progress"]): Job {
    const cache = this.caches.get(request.cacheFolder) ?? new Cache(request.cacheFolder);
    this.caches.set(request.cacheFolder, cache);
    const seconds = SLOWDOWN * request.limits.compileSeconds;
    const run: Job["run"] = (args, ...trees) => {
      const result = this.llvm.run(args, [...trees, this.ours], seconds);
      if (result.ending.kind === "limit" && result.ending.limit === "wallSeconds")
        throw new NotGraded(`The compiler did not finish in ${seconds} s. The machine may be overloaded.`);
      return result;
    };
    const must: Job["must"] = (args, ...trees) => {
      const result = run(args, ...trees);
      if (succeeded(result)) return result;
      throw new NotGraded(`${args[0]} failed. ${result.stderr.slice(0, 1000).trim() || JSON.stringify(result.ending)}`);
    };
    const sources = treeOf([...request.program.submitted, ...request.program.given]);
    return { ...request, toolchain: this, cache, sources, progress, run, must };
  }
}

export function treeOf(files: SourceFile[]): FileTree {
  const tree = new FileTree(files.map(({ name, text }) => [`${SOURCE_ROOT}/${name}`, Buffer.from(text)]));
  tree.folders.add(SOURCE_ROOT);
  return tree;
}
