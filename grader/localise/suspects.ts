// Chooses the mutants that are worth trying on each failing input.
import type { Verdict } from "../judge/verdict.js";
import { mutantsOf } from "../mutants/candidates.js";
import type { Mutant } from "../mutants/mutant.js";
import { readFunctions, type StudentFunction } from "../source/program.js";
import { buildOf, linesRun, type Replays } from "./replays.js";
import { fromSoundGroups } from "./samples.js";

/** A mutant, and the failing input to try it on first. */
export interface Candidate {
  mutant: Mutant;
  failure: Verdict;
  /** The mutant's own cost, and more if its line looks innocent. */
  cost: number;
}

const SOUND_GROUPS_TRACED = 8;
const EXTRA_COST = { lineIsSound: 1.2, functionIsSound: 0.5, notInEveryFailure: 0.6, notSeenToRun: 1 };

export class Suspects {
  readonly functions: StudentFunction[];
  readonly #mutants = new Map<StudentFunction, Mutant[]>();
  readonly #offered = new Map<Mutant, Set<Verdict>>();

  constructor(private readonly replays: Replays) {
    this.functions = readFunctions(replays.graded.program);
  }

  /** The cheapest candidates that were not offered before. */
  async next(failures: Verdict[], most: number): Promise<Candidate[]> {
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

    const candidates = this.functions.flatMap((source): Candidate[] => {
      const site = (line: number) => `${source.tokens.file.name}:${line}`;
      const sites = linesOf(source).map(site);
      const entering = runs.filter(({ lines }) => sites.some((each) => lines.has(each)));
      // A trace that was cut short does not show all that ran, unless it was going round in circles.
      const cut = runs.filter(({ isCut, failure }) => isCut && failure.run.ending.kind !== "limit");
      if (entering.length + cut.length === 0) return [];
      const text = source.tokens.file.text.split("\n");
      const isSound = sites.some((each) => soundLines.has(each));
      return this.#mutantsOf(source).flatMap((mutant) => {
        const line = site(mutant.runsWith);
        // A bare jump may compile to nothing that a trace can see.
        const isJump = /^\s*(break|continue);/.test(text[mutant.runsWith - 1] ?? "");
        const reaching = entering.filter(({ lines }) => isJump || lines.has(line));
        const run = [...reaching, ...cut].find(({ failure }) => !this.#offered.get(mutant)?.has(failure));
        const extra =
          (soundLines.has(line) ? EXTRA_COST.lineIsSound : isSound ? EXTRA_COST.functionIsSound : 0) +
          (reaching.length === 0 ? EXTRA_COST.notSeenToRun : 0) +
          EXTRA_COST.notInEveryFailure * (1 - entering.length / runs.length);
        return run ? [{ mutant, failure: run.failure, cost: mutant.cost + extra }] : [];
      });
    });
    const chosen = candidates.sort((a, b) => a.cost - b.cost).slice(0, most);
    for (const { mutant, failure } of chosen) {
      // A mutant that does not fix one failure may fix another, but then it is not the one mistake behind both.
      this.#offered.set(mutant, new Set([...(this.#offered.get(mutant) ?? []), failure, ...failures]));
    }
    return chosen;
  }

  #mutantsOf(source: StudentFunction): Mutant[] {
    const mutants = this.#mutants.get(source) ?? mutantsOf(source, this.functions);
    this.#mutants.set(source, mutants);
    return mutants;
  }
}

export function linesOf({ tokens, before, body }: StudentFunction): number[] {
  const [first, last] = [tokens.lineAt(before.to), tokens.lineAt(body.to - 1)];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
