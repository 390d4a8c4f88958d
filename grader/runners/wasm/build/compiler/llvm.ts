// Runs clang, wasm-ld and c++filt, which are one WebAssembly command that acts by its first argument.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { FileTree, untar } from "./file-tree.js";
import { Exit, System } from "./wasi.js";

export interface ToolResult {
  ending: { kind: "exited"; status: number } | { kind: "limit"; limit: Limit } | { kind: "crashed"; reason: string };
  stdout: string;
  stderr: string;
  /** What it wrote at the path OUTPUT. */
  output?: Uint8Array;
  /** Every path that it asked about, whether or not it was there. */
  consulted: Set<string>;
}

type Limit = "cpuSeconds" | "wallSeconds" | "memoryMB" | "fileWriteMB";

export const OUTPUT = "/tmp/output";

/**
 * Of the compiler's 75 MB, V8 is to translate only the functions that are called, once each, with its quickest
 * translator, and is not to hash the whole. Set from here, a flag that a later Node lacks is skipped and not fatal.
 */
const ENGINE_FLAGS = [
  ...["--wasm-lazy-validation", "--no-wasm-tier-up", "--no-wasm-dynamic-tiering"],
  Number.parseInt(process.versions.v8, 10) < 13
    ? "--no-wasm-native-module-cache-enabled"
    : "--no-wasm-native-module-cache",
];

/** A script, because only a script can be given a time limit. */
const START = new Script("start()");

export class Llvm {
  /** The C and C++ libraries and their headers, under /usr. */
  readonly system: FileTree;
  private module?: WebAssembly.Module;

  /** `folder` is the package's gen/. Nothing in it is public API, which is why its version is pinned. */
  constructor(private readonly folder: string) {
    this.system = new FileTree(untar(readFileSync(join(folder, "llvm-resources.tar")), "/usr"));
    this.system.folders.add("/tmp");
  }

  load(): WebAssembly.Module {
    if (this.module) return this.module;
    for (const flag of ENGINE_FLAGS) setFlagsFromString(flag);
    this.module = new WebAssembly.Module(readFileSync(join(this.folder, "llvm.core.wasm")));
    return this.module;
  }

  /** The tool sees `trees` and /usr, and nothing else. Each run has a fresh memory. */
  run(args: string[], trees: FileTree[], seconds: number): ToolResult {
    const system = new System(args, [...trees, this.system]);
    const { exports } = new WebAssembly.Instance(this.load(), { wasi_snapshot_preview1: system.imports() });
    system.memory = exports.memory as WebAssembly.Memory;
    const before = process.cpuUsage();
    let ending: ToolResult["ending"] = { kind: "exited", status: 0 };
    try {
      START.runInNewContext({ start: exports._start }, { timeout: Math.ceil(1000 * seconds) });
    } catch (error) {
      const hadTheProcessor = process.cpuUsage(before).user / 1e6 > seconds / 2;
      if (error instanceof Exit) ending = { kind: "exited", status: error.status };
      else if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT")
        ending = { kind: "limit", limit: hadTheProcessor ? "cpuSeconds" : "wallSeconds" };
      else ending = { kind: "crashed", reason: String(error) };
    }
    const [stdout = "", stderr = ""] = [system.stdout, system.stderr].map(({ bytes }) => Buffer.from(bytes).toString());
    if (ending.kind === "crashed" && /out of memory|bad_alloc|allocation failed/i.test(stderr.slice(-1000)))
      ending = { kind: "limit", limit: "memoryMB" };
    if (system.wroteTooMuch) ending = { kind: "limit", limit: "fileWriteMB" };
    return { ending, stdout, stderr, output: system.outputs.get(OUTPUT)?.bytes, consulted: system.consulted };
  }
}

export function succeeded({ ending }: Pick<ToolResult, "ending">): boolean {
  return ending.kind === "exited" && ending.status === 0;
}
