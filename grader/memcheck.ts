import type { CheckOptions } from "./grade.js";
import { readProgram } from "./intake/read-program.js";
import { readWorkingFolder } from "./intake/working-folder.js";
import { defaultLimits, type Limits } from "./limits.js";
import type { DiskFile, Program } from "./program.js";
import type { MemcheckResult } from "./result/result.js";
import { checkProject, type Project } from "./single-run.js";

export interface MemcheckOptions extends CheckOptions {
  args?: string[];
  stdin?: string;
  /** For the C or C++ compiler, such as -DDEBUG, -Iinclude, -lm and -std=c++20. */
  flags?: string[];
  limits?: Partial<Limits>;
  /** Undefined behaviour that Valgrind would pass, such as a signed overflow, is an error and not a warning. */
  strict?: boolean;
  /** A C or C++ program runs among copies of this folder's files. Without it, it has only the named files. */
  folder?: string;
}

/** A project may hold a whole library in one file, as a submission never needs to. */
const SOURCE_KB = 32 * 1024;

/** Runs any TypeScript, C or C++ program under the checker. Throws NotGraded if that cannot be tried. */
export async function memcheck(files: string[], options: MemcheckOptions = {}): Promise<MemcheckResult> {
  return memcheckProject(readProject(files, options), options);
}

export function readProject(files: string[], { flags = [], limits, folder, strict }: MemcheckOptions) {
  const project = readProgram(files, flags, limits?.sourceKB ?? SOURCE_KB, folder);
  return strict ? { ...project, program: { ...project.program, strict } } : project;
}

export async function memcheckProject(project: Project, options: MemcheckOptions): Promise<MemcheckResult> {
  const { args = [], stdin = "" } = options;
  const folder =
    options.folder !== undefined && project.program.language !== "ts"
      ? readWorkingFolder(options.folder, project.program, [...args, stdin])
      : undefined;
  const program = folder ? withWorkingFiles(project.program, folder.files) : project.program;
  const result = await checkProject(
    { ...project, program },
    { stdin, args, listsWritten: folder && true },
    { ...options, limits: { ...defaultLimits, ...options.limits } },
  );
  const withheld = (result.ending && folder?.notes(result.sandbox !== "none")) || [];
  return { ...result, notes: [...(result.notes ?? []), ...withheld] };
}

/** A file that was named on the command line can be opened by its short name too. */
function withWorkingFiles(program: Program, files: DiskFile[]): Program {
  const named = (program.workingFolder ?? []).filter(({ name }) => !files.some((file) => file.name === name));
  return { ...program, workingFolder: [...files, ...named] };
}
