import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import type { CheckOptions } from "../grade.js";
import { separateFlags } from "../intake/compiler-flags.js";
import { isFile, nameWithin } from "../intake/disk.js";
import type { ReadProgram } from "../intake/read-program.js";
import type { Limits } from "../limits.js";
import { memcheckProject, readProject } from "../memcheck.js";
import type { Program } from "../program.js";
import { kindOf } from "../source/files.js";
import { showProgress } from "./progress.js";
import { recordingFor, type ShowFlags, showSingleRun, withViewer } from "./show.js";

export interface MemcheckFlags extends ShowFlags {
  checker: CheckOptions["checker"];
  limit?: Partial<Limits>;
  sandbox: boolean;
  strict?: boolean;
}

const READS_INPUT = /\b(w?cin|w?scanf|stdin|STDIN_FILENO|getw?char\w*|gets|read|readInput)\b/;
const PATIENCE_MS = 100;

/** `words` are files and compiler flags. Returns the exit status: 0 clean, 1 findings or a crash, 2 not run. */
export function runMemcheck(words: string[], args: string[], flags: MemcheckFlags): Promise<number> {
  let stdin: Promise<string> | undefined;
  return withViewer(flags, (viewer) =>
    withProject(words, args, flags, async (project, signal) => {
      stdin ??= inputFor(project.program);
      const result = await memcheckProject(
        { ...project, notes: [...project.ignored, ...project.notes] },
        {
          args,
          stdin: await stdin,
          limits: flags.limit,
          folder: process.cwd(),
          checker: flags.checker,
          sandbox: flags.sandbox ? "best" : "off",
          onProgress: showProgress,
          ...recordingFor(flags),
          signal,
        },
      );
      const pathOf = (name = ""): string => nameWithin(".", project.paths.get(name) ?? name) || ".";
      return showSingleRun(result, flags, pathOf, viewer);
    }),
  );
}

/** `ignored` has a sentence for each word that may have been meant as an argument. */
type TypedProject = ReadProgram & { ignored: string[] };

/** Reads the program that the command line names and gives it to `use`, once or on every save. */
export async function withProject(
  words: string[],
  args: string[],
  flags: Pick<MemcheckFlags, "limit" | "watch" | "strict">,
  use: (project: TypedProject, signal?: AbortSignal) => Promise<number>,
): Promise<number> {
  const { files, flags: compilerFlags } = separateFlags(words);
  const read = (): TypedProject => {
    const project = readProject(files, {
      flags: compilerFlags,
      limits: flags.limit,
      folder: process.cwd(),
      strict: flags.strict,
    });
    const isMentioned = (name: string): boolean =>
      project.program.submitted.some((file) => kindOf(file.name) && file.text.includes(name));
    const data = files.filter((word) => !kindOf(word) && isFile(word) && !args.includes(word));
    const ignored = data
      .filter((word) => !isMentioned(basename(word)))
      .map(
        (word) =>
          `${word} is no source file, and was not given to the program. Arguments go after --, as in: -- ${word}`,
      );
    return { ...project, ignored };
  };
  let project = read();
  if (!flags.watch) return use(project);
  const [{ repeatOnSave }, { watchSources }] = await Promise.all([
    import("../watch/repeat.js"),
    import("../watch/saves.js"),
  ]);
  return repeatOnSave(
    (onSave, onError) => watchSources(() => [...project.paths.values()], { onSave, onError }),
    (signal) => {
      project = read();
      return use(project, signal);
    },
  );
}

/** Input is read before the run. A terminal or an idle pipe must not hold up a program that never asks for any. */
async function inputFor({ submitted }: Program): Promise<string> {
  const { stdin, stderr } = process;
  if (submitted.some(({ text, vendored }) => !vendored && READS_INPUT.test(text))) {
    if (stdin.isTTY)
      stderr.write(
        "Type the program's input, then Ctrl-D on a line of its own. To answer its prompts, use `grade run`.\n",
      );
  } else if (stdin.isTTY || (await staysSilent(stdin))) {
    stdin.destroy();
    return "";
  }
  return (await buffer(stdin)).toString();
}

function staysSilent(stream: NodeJS.ReadStream): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, true);
    stream.once("readable", () => {
      clearTimeout(timer);
      resolve(false);
    });
  });
}
