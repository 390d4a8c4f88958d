// Chooses the edits that are worth trying on each failing input.
import type { Verdict } from "../judge/verdict.js";
import { editsOf } from "../mutants/candidates.js";
import type { Edit } from "../mutants/edit.js";
import { readFunctions, type StudentFunction } from "../source/program.js";
import { buildOf, linesRun, type Replays } from "./replays.js";
import { fromSoundGroups } from "./samples.js";

/** An edit, and the failing input to try it on first. */
export interface Attempt {
  edit: Edit;
  failure: Verdict;
  /** The edit's own cost, and more if its line looks innocent. */
  cost: number;
}

const SOUND_GROUPS_TRACED = 8;
const EXTRA_COST = { lineIsSound: 1.2, functionIsSound: 0.5, notInEveryFailure: 0.6, notSeenToRun: 1 };

export class Suspects {
  readonly functions: StudentFunction[];
  readonly #edits = new Map<StudentFunction, Edit[]>();
  readonly #offered = new Map<Edit, Set<Verdict>>();

  constructor(private readonly replays: Replays) {
    this.functions = readFunctions(replays.graded.program);
  }

  /** The cheapest attempts that were not offered before. */
  async next(failures: Verdict[], most: number): Promise<Attempt[]> {
    const { replays } = this;
    const sound = fromSoundGroups(
      replays.graded.verdicts.filter((each) => failures.some((failure) => buildOf(each) === buildOf(failure))),
      SOUND_GROUPS_TRACED,
    );
    await replays.trace([...failures, ...sound]);
    const soundLines = new Set(sound.flatMap((verdict) => [...linesRun(replays.traceOf(verdict))]));
    const runs = failures.flatMap((failure) => {
      const trace = replays.traceOf(failure);
      return trace ? [{ failure, lines: linesRun(trace), isCut: trace.truncated }] : [];
    });

    const attempts = this.functions.flatMap((source): Attempt[] => {
      const site = (line: number) => `${source.tokens.file.name}:${line}`;
      const sites = linesOf(source).map(site);
      const entering = runs.filter(({ lines }) => sites.some((each) => lines.has(each)));
      // A trace that was cut short does not show all that ran, unless it was going round in circles.
      const cut = runs.filter(({ isCut, failure }) => isCut && failure.run.ending.kind !== "limit");
      if (entering.length + cut.length === 0) return [];
      const text = source.tokens.file.text.split("\n");
      const isSound = sites.some((each) => soundLines.has(each));
      return this.#editsOf(source).flatMap((edit) => {
        const line = site(edit.runsWith);
        // A bare jump may compile to nothing that a trace can see.
        const isJump = /^\s*(break|continue);/.test(text[edit.runsWith - 1] ?? "");
        const reaching = entering.filter(({ lines }) => isJump || lines.has(line));
        const run = [...reaching, ...cut].find(({ failure }) => !this.#offered.get(edit)?.has(failure));
        const extra =
          (soundLines.has(line) ? EXTRA_COST.lineIsSound : isSound ? EXTRA_COST.functionIsSound : 0) +
          (reaching.length === 0 ? EXTRA_COST.notSeenToRun : 0) +
          EXTRA_COST.notInEveryFailure * (1 - entering.length / runs.length);
        return run ? [{ edit, failure: run.failure, cost: edit.cost + extra }] : [];
      });
    });
    const chosen = attempts.sort((a, b) => a.cost - b.cost).slice(0, most);
    for (const { edit, failure } of chosen) {
      // An edit that does not mend one failure may mend another, but then it is not the one mistake behind both.
      this.#offered.set(edit, new Set([...(this.#offered.get(edit) ?? []), failure, ...failures]));
    }
    return chosen;
  }

  #editsOf(source: StudentFunction): Edit[] {
    const edits = this.#edits.get(source) ?? editsOf(source, this.functions);
    this.#edits.set(source, edits);
    return edits;
  }
}

export function linesOf({ tokens, before, body }: StudentFunction): number[] {
  const [first, last] = [tokens.lineAt(before.to), tokens.lineAt(body.to - 1)];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
