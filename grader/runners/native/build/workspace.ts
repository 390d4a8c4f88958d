import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { MachineBusy, NotGraded } from "../../../errors.js";
import type { Limits } from "../../../limits.js";
import type { Program } from "../../../program.js";
import { type JobResult, type Sandbox, succeeded } from "../../../sandbox/job.js";
import { temporaryFolderIsFull } from "../../../sandbox/scratch.js";
import type { RunOptions } from "../../runner.js";
import { type Compiler, compilerFor, findCompiler } from "../toolchain.js";
import { type Features, featuresOf } from "./features.js";

/** Where debug information says the sources are, so that no object depends on a temporary folder's name. */
export const SOURCE_ROOT = "/program";
export const BUILD_FOLDER = ".heapgrade";
/** Put before a name of the program's that the harness needs for itself. */
export const RENAMED = "hg_own_";
export const EXECUTABLE = `${BUILD_FOLDER}/program`;

/** A folder in which the build tools run, sandboxed and limited. The program itself never runs there. */
export interface Workspace {
  folder: string;
  /** The folder as the tools know it. */
  path: string;
  limits: Limits;
  compiler: Compiler & Features;
  run(command: string, args: string[], stdin?: string): Promise<JobResult>;
  /** The same, for a step whose failure is not the student's. */
  must(command: string, args: string[], stdin?: string): Promise<JobResult>;
  /** Runs the compiler. */
  compile(args: string[]): Promise<JobResult>;
}

export async function openWorkspace(
  folder: string,
  sandbox: Sandbox,
  program: Program,
  { limits, signal }: RunOptions,
): Promise<Workspace> {
  const { language } = program;
  const files = [...program.given, ...program.submitted];
  const compiler = findCompiler(language, compilerFor(program));
  mkdirSync(join(folder, BUILD_FOLDER));
  const job = {
    ...{ scratch: folder, signal, cpuSeconds: limits.compileSeconds, wallSeconds: 60 + 5 * limits.compileSeconds },
    ...{ memoryMB: limits.compileMemoryMB, outputKB: 16 * 1024, processes: 128, fileWriteMB: 256 },
  };
  const run: Workspace["run"] = async (command, args, stdin) =>
    rejectOutsideFailure(command, await sandbox.run(command, args, { ...job, stdin }));
  const must: Workspace["must"] = async (command, args, stdin) => {
    const result = await run(command, args, stdin);
    if (!succeeded(result)) throw new NotGraded(`${command} failed. ${result.stderr.slice(0, 1000)}`.trim());
    return result;
  };
  const path = sandbox.pathOf(folder);
  const remap = `-fdebug-prefix-map=${path}=${SOURCE_ROOT}`;
  const compile: Workspace["compile"] = (args) => run(compiler.path, [...compiler.args, remap, ...args]);
  const features = await featuresOf(compiler, language, compile);
  if (language === "cpp" && files.some(({ name }) => name.endsWith(".c")))
    Object.assign(features.pinnedFlags, (await featuresOf(compiler, "c", compile)).pinnedFlags);
  return { folder, path, limits, compiler: { ...compiler, ...features }, run, must, compile };
}

/** Like Promise.all, but nothing is left running in the folder when it rejects. */
export async function awaitAll<const T extends readonly unknown[]>(
  promises: T,
): Promise<{ -readonly [K in keyof T]: Awaited<T[K]> }> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}

const NO_ROOM = /No space left on device|Disk quota exceeded/;
const BROKE_DOWN =
  /Killed signal terminated|unable to execute command|internal compiler error|Input\/output error|Too many open files|Resource temporarily unavailable|cannot (read|write) PCH/;

/** A tool that was starved of time or disk, was killed from outside or broke down has said nothing about the student's code. */
function rejectOutsideFailure(command: string, result: JobResult): JobResult {
  const { ending, stderr } = result;
  if (ending.kind === "signal") throw new NotGraded(`${command} was stopped by ${ending.signal}.`);
  if (ending.kind === "limit" && ending.limit === "wallSeconds")
    throw new MachineBusy(`${command} did not finish in ${ending.value} s.`);
  if (ending.kind !== "exited" || ending.status === 0) return result;
  // A program can put any words into these.
  const lines = stderr.split("\n").filter((line) => !/#(error|warning|pragma)|static.assert/.test(line));
  if (lines.some((line) => NO_ROOM.test(line))) throw temporaryFolderIsFull();
  const trouble = lines.find((line) => BROKE_DOWN.test(line));
  if (trouble) throw new NotGraded(`${command} could not finish: ${trouble}`);
  return result;
}
