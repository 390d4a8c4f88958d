// Runs clang, wasm-ld and c++filt, which are one WebAssembly command that acts by its first argument.

import { toUtf8 } from "../../../../../heap/support/bytes.js";
import { cpuSeconds, finishesWithin } from "../../../../platform/index.js";
import type { CompilerFiles } from "../../../../platform/types.js";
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

type Limit = "cpuSeconds" | "memoryMB" | "fileWriteMB";

export const OUTPUT = "/tmp/output";

/** Of the processor time that a tool may have. */
const [LEAST_SHARE, ENOUGH_SHARE] = [0.01, 0.8];

export class Llvm {
  /** The C and C++ libraries and their headers, under /usr. */
  readonly system: FileTree;
  private module?: WebAssembly.Module;

  constructor(private readonly files: CompilerFiles) {
    this.system = new FileTree(untar(files.libraries, "/usr"));
    this.system.folders.add("/tmp");
  }

  load(): WebAssembly.Module {
    this.module ??= this.files.load();
    return this.module;
  }

  /** The tool sees `trees` and /usr, and nothing else. Each run has a fresh memory. */
  run(args: string[], trees: FileTree[], seconds: number, slowdown = 1.1): ToolResult {
    const system = new System(args, [...trees, this.system]);
    const { exports } = new WebAssembly.Instance(this.load(), { wasi_snapshot_preview1: system.imports() });
    system.memory = exports.memory as WebAssembly.Memory;
    const before = cpuSeconds();
    let ending: ToolResult["ending"] = { kind: "exited", status: 0 };
    try {
      if (!finishesWithin(1000 * seconds * slowdown, exports._start as () => void)) {
        const share = Math.max((cpuSeconds() - before) / seconds, LEAST_SHARE);
        // A timer can only watch the clock. On a busy machine the tool starts again, with more time.
        if (share < ENOUGH_SHARE) return this.run(args, trees, seconds, (1.2 * slowdown) / share);
        ending = { kind: "limit", limit: "cpuSeconds" };
      }
    } catch (error) {
      if (error instanceof Exit) ending = { kind: "exited", status: error.status };
      else ending = { kind: "crashed", reason: String(error) };
    }
    const [stdout = "", stderr = ""] = [system.stdout, system.stderr].map(({ bytes }) => toUtf8(bytes));
    if (ending.kind === "crashed" && /out of memory|bad_alloc|allocation failed/i.test(stderr.slice(-1000)))
      ending = { kind: "limit", limit: "memoryMB" };
    if (system.wroteTooMuch) ending = { kind: "limit", limit: "fileWriteMB" };
    return { ending, stdout, stderr, output: system.outputs.get(OUTPUT)?.bytes, consulted: system.consulted };
  }
}

export function succeeded({ ending }: Pick<ToolResult, "ending">): boolean {
  return ending.kind === "exited" && ending.status === 0;
}
