import { NotGraded } from "../../../../errors.js";
import { RUNTIME_FLAGS } from "../flags.js";
import { runCached } from "./cached-run.js";
import { compilerArguments } from "./command.js";
import { isRuntimeFile, type Job } from "./toolchain.js";

/** The objects of the checker's runtime, and of our additions to the libraries. A C program gets only those in C. */
export function compileRuntime(job: Job, withCxx: boolean): Uint8Array[] {
  const isWanted = (path: string): boolean =>
    isRuntimeFile(path) && (path.endsWith(".c") || (withCxx && path.endsWith(".cpp")));
  return [...job.toolchain.ours.files.keys()]
    .filter(isWanted)
    .sort()
    .map((path) => {
      const [dialect, standard] = path.endsWith(".c") ? (["c", "gnu17"] as const) : (["c++", "gnu++17"] as const);
      const { output, ending, stderr } = runCached(job, {
        args: [...compilerArguments(job, dialect, [...RUNTIME_FLAGS, `-std=${standard}`]), "-x", dialect, path],
        name: "runtime",
        prepare() {
          job.progress("Compiling the checker's runtime");
          return { args: [], trees: [] };
        },
      });
      if (output && ending.kind === "exited" && ending.status === 0) return output;
      throw new NotGraded(
        `heapgrade's own ${path} did not compile. ${stderr.slice(0, 2000) || JSON.stringify(ending)}`,
      );
    });
}
