import { fromUtf8 } from "../../../heap/support/bytes.js";
import { NotGraded } from "../../errors.js";
import { gradeIntake } from "../../grade.js";
import { type Intake, takeIn } from "../../intake/intake.js";
import { entryAmong, languageIn } from "../../intake/program-in-memory.js";
import { repairSources } from "../../intake/repair.js";
import { defaultLimits } from "../../limits.js";
import { renderMemcheckPage } from "../../output/pages/memcheck-page.js";
import { renderResultPage } from "../../output/pages/result-page.js";
import { assets } from "../../platform/browser/assets.js";
import type { SourceFile } from "../../program.js";
import type { MemcheckResult, Result } from "../../result/result.js";
import { startAhead } from "../../runners/pool.js";
import { checkProject, type Project, tryInput, wordsOf } from "../../single-run.js";
import { buildStarter } from "../../starter-build.js";
import { unpack } from "../pack.js";
import type { Mark, Progress, Submission, Tasks } from "../protocol.js";
import { recursionIn, TOO_DEEP, withoutTooDeep } from "./deep-recursion.js";
import { open, uploadOf } from "./open.js";

interface Context {
  signal: AbortSignal;
  tell(progress: Progress): void;
}

type Doer<Task extends keyof Tasks> = (
  request: Parameters<Tasks[Task]>[0],
  context: Context,
) => Promise<ReturnType<Tasks[Task]>>;

export const tasks: { [Task in keyof Tasks]: Doer<Task> } = {
  async install({ packs }) {
    for (const [name, bytes] of (await Promise.all(packs.map(unpack))).flat()) {
      if (name === "compiler/module") assets.compiler = await WebAssembly.compile(bytes);
      else assets.files.set(name, bytes);
    }
  },

  async warmUp({ lab, language, files }, { signal }) {
    if (language === "ts")
      return void startAhead({ name: "typescript", memoryMB: (lab?.limits ?? defaultLimits).memoryMB });
    startAhead({ name: "machine" });
    await buildStarter(lab, language, files, { signal, mostBuilds: 1 });
  },

  open: async (request) => open(request),

  async grade(submission, context) {
    const intake = intakeOf(submission);
    const options = optionsFor(context);
    const unchecked = new Set<string>();
    for (let { lab } = submission; lab.cases.length > 0; ) {
      const result = await gradeIntake(intake, lab, {
        ...options,
        onCase: (each) => context.tell({ kind: "case", result: each }),
      });
      const rest = withoutTooDeep(lab, result);
      for (const name of rest.shortened) unchecked.add(name);
      if (rest.shortened.length === 0) {
        const names = [...unchecked].map((name) => `"${name}"`).join(", ");
        const notes = unchecked.size > 0 ? [`This score leaves out some or all inputs of ${names}. ${TOO_DEEP}`] : [];
        const shown = forBrowser({ ...result, notes: [...notes, ...result.notes] });
        return { html: renderResultPage(shown), marks: marksOf(shown) };
      }
      lab = rest.lab;
    }
    throw new NotGraded(TOO_DEEP);
  },

  async stepThrough(submission, context) {
    const result = await gradeIntake(intakeOf(submission), submission.lab, {
      ...optionsFor(context),
      stepThrough: true,
    });
    return { html: renderResultPage(result), marks: [] };
  },

  async run({ lab, language, files, text, args }, context) {
    const options = { ...optionsFor(context), stepThrough: true };
    const input = { stdin: text.replace(/(?<=[^\n])$/, "\n"), args: wordsOf(args) };
    const result = lab
      ? await tryInput(intakeOf({ lab, language, files }), lab, text, options)
      : await checkProject(projectOf(files), input, { ...options, limits: defaultLimits });
    const shown = forBrowser(recursionIn(result.ending) === undefined ? result : withoutOverflow(result));
    return { html: renderMemcheckPage(lab ? { ...shown, command: "Your input" } : shown), marks: marksOf(shown) };
  },
};

function optionsFor({ signal, tell }: Context) {
  tell({ kind: "working", text: "Building" });
  return {
    checker: "heap",
    record: true,
    signal,
    onProgress: (text: string) => tell({ kind: "working", text }),
  } as const;
}

function intakeOf({ lab, language, files }: Required<Submission>): Intake {
  return takeIn(uploadOf(files.map(({ name, text }) => ({ name, bytes: fromUtf8(text) }))), lab, language);
}

function projectOf(typed: SourceFile[]): Project {
  const names = typed.map(({ name }) => name);
  const { files, notes, ifBuildFails } = repairSources(typed, { names, folders: [] });
  const program = {
    language: languageIn(names),
    submitted: files,
    given: [],
    starter: [],
    flags: [],
    entry: entryAmong(files),
  };
  return { program, notes, ifBuildFails };
}

/** One input shows too little to tell an endless recursion from a deep one. */
function withoutOverflow(result: MemcheckResult): MemcheckResult {
  const mistakes = result.mistakes.filter(({ status }) => status !== "crashed");
  return { ...result, mistakes, notes: [TOO_DEEP, ...(result.notes ?? [])] };
}

/** That types are not checked is said once, in the page, and not as a warning on every report. */
function forBrowser<Some extends Result | MemcheckResult>(result: Some): Some {
  const diagnostics = result.diagnostics.filter(
    ({ severity, file }) => result.language !== "ts" || severity === "error" || file !== null,
  );
  return { ...result, diagnostics };
}

function marksOf({ mistakes, diagnostics }: Result | MemcheckResult): Mark[] {
  const plain = (text: string): string => text.replaceAll("`", "");
  const ofMistakes = mistakes
    .filter(({ status, untouched }) => status !== "compile-error" && !untouched)
    .flatMap(({ title, places }) =>
      places.map(
        ({ file, line, note }, index): Mark => ({
          file,
          line,
          severity: index === 0 ? "error" : "info",
          message: plain(`${title}: ${note}`),
        }),
      ),
    );
  const ofCompiler = diagnostics.flatMap(({ file, line, severity, message, meaning }) =>
    file === null || line === null
      ? []
      : { file, line, severity, message: plain(meaning ?? message.split("\n", 1)[0] ?? "") },
  );
  return [...ofMistakes, ...ofCompiler];
}
