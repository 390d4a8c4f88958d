// Caches a run of the compiler by all that it looked at. The file system is ours, so that is known exactly.
import { fromUtf8, toUtf8 } from "../../../../../heap/support/bytes.js";
import { SOURCE_ROOT } from "../flags.js";
import { digest } from "./cache.js";
import type { FileTree } from "./file-tree.js";
import { succeeded, type ToolResult } from "./llvm.js";
import { type BuildTask, isRuntimeFile } from "./toolchain.js";

export interface Compilation extends Pick<ToolResult, "ending" | "stderr" | "output"> {
  /** Whether it read any file of the student's. When grading, what did is never written to disk. */
  readSubmission: boolean;
}

/** Arguments and files that make a step quicker or possible, and that its name and arguments already determine. */
export interface Additions {
  args: string[];
  trees: FileTree[];
}

export interface Step {
  args: string[];
  /** What tells this step from others with the same arguments, such as its main file's text. */
  name: string;
  /** Called only if the work must be done. */
  prepare(): Additions;
  /** In place of one plain run of the tool. */
  run?(args: string[], more: Additions): ToolResult;
}

/** Under `memcheck` a large object from much source is kept, since it may well be a test framework's main. */
const SLOW_TO_REBUILD = { objectBytes: 2 ** 20, sourceBytes: 2 ** 17 };

export function runCached(job: BuildTask, step: Step): Compilation {
  const stepKey = digest(job.toolchain.identity, step.name, ...step.args);
  const hit = findCached(job, stepKey);
  if (hit) return hit;

  const more = step.prepare();
  const ran = step.run?.(step.args, more) ?? job.run([...step.args, ...more.args], ...more.trees, job.sources);
  // Clang suggests fixes only along with lines of source, which could be mistaken for messages.
  const result = { ...ran, stderr: ran.stderr.replace(/^ *\d* \|.*\n/gm, "") };
  const paths = [...result.consulted].filter((path) => path.startsWith(`${SOURCE_ROOT}/`) || isRuntimeFile(path));
  const readSubmission = readsSubmission(job, paths);
  if (succeeded(result) && result.output) {
    const sourceBytes = paths.reduce((sum, path) => sum + (job.sources.files.get(path)?.length ?? 0), 0);
    const isSlow = result.output.length > SLOW_TO_REBUILD.objectBytes && sourceBytes > SLOW_TO_REBUILD.sourceBytes;
    const isForDisk = !readSubmission || (job.standalone && isSlow);
    const keep = (isForDisk ? job.cache.store : job.cache.remember).bind(job.cache);
    const key = resultKey(job, stepKey, paths);
    keep(key, result.output);
    keep(`${key}-messages`, fromUtf8(result.stderr));
    keep(stepKey, fromUtf8(JSON.stringify(paths)));
  }
  return { ...result, readSubmission };
}

function findCached(job: BuildTask, stepKey: string): Compilation | undefined {
  const listed = job.cache.get(stepKey);
  if (!listed) return undefined;
  const paths: string[] = JSON.parse(toUtf8(listed));
  const key = resultKey(job, stepKey, paths);
  const [output, messages] = [job.cache.get(key), job.cache.get(`${key}-messages`)];
  if (!output || !messages) return undefined;
  const stderr = toUtf8(messages);
  return { ending: { kind: "exited", status: 0 }, stderr, output, readSubmission: readsSubmission(job, paths) };
}

/** A file that was looked for and not found counts too: had it been there, it would have been used. */
function resultKey({ sources, toolchain }: BuildTask, stepKey: string, paths: string[]): string {
  const stateOf = (path: string): (string | Uint8Array)[] => {
    const bytes = sources.files.get(path) ?? toolchain.ours.files.get(path);
    return bytes ? [path, "file", bytes] : [path, sources.folders.has(path) ? "folder" : "absent"];
  };
  return digest(stepKey, ...paths.flatMap(stateOf));
}

function readsSubmission({ program }: BuildTask, paths: string[]): boolean {
  return program.submitted.some(({ name }) => paths.includes(`${SOURCE_ROOT}/${name}`));
}
