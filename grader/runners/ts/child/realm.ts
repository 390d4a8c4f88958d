// A fresh context for one submission, with the guest in it.

import type { Usage } from "../../../../heap/core/run.js";
import { measureObjects, openContext, setOptimising } from "../../../platform/index.js";
import type { Script } from "../../../platform/types.js";
import type createGuest from "../guest/main.js";
import type { Console, Guest, GuestProgram, Mode, Workload } from "../protocol.js";
import type { LinkedFile } from "./link.js";

export interface Realm extends Pick<Guest, "outcome" | "interrupted"> {
  run(input: Workload["inputs"][number], mode: Mode): string;
  /** Of the last run. */
  progress(): Omit<Usage, "cpuSeconds">;
}

/** A run that has checked its memory this often is worth optimising. With no lab there is one run, so once is enough. */
const CHECKS_OF_A_LONG_RUN = 3;

export function openRealm(
  guestScript: Script,
  job: Workload,
  files: LinkedFile[],
  send: (line: string) => void,
  console?: Console,
): Realm {
  const { program, limits, careful } = job;
  const context = openContext();
  let checks = 0;
  setOptimising(false);
  const module = {} as { exports: typeof createGuest };
  (guestScript.runInContext(context) as (module: object) => void)(module);
  const measure = (allowance: number): number => {
    if (++checks === CHECKS_OF_A_LONG_RUN || program.given.length === 0) setOptimising(true);
    return measureObjects(allowance);
  };
  const guest = module.exports(measure, send, console);
  const texts = [...program.submitted, ...program.given].map(({ name, text }): [string, string] => [name, text]);
  const isMutated = job.mode === "mutant" || job.inputs[0]?.mutant !== undefined;
  guest.load(
    JSON.stringify({
      files: files.map((file) => file.guest),
      texts,
      labExits: program.given.some(({ text }) => /\bexit\b/.test(text)),
      limits,
      careful,
      isMutated,
    } satisfies GuestProgram),
  );
  const defined = new Set<boolean>();
  return {
    outcome: guest.outcome,
    interrupted: guest.interrupted,
    progress: () => ({ steps: guest.steps(), hasReadInput: guest.hasReadInput() }),
    run(input, mode) {
      checks = 0;
      const probed = mode !== "plain" && mode !== "mutant";
      if (!defined.has(probed)) {
        for (const [index, { compiled }] of files.entries()) {
          guest.define(index, probed, compiled.script(probed).runInContext(context));
        }
        defined.add(probed);
      }
      const turns = "turns" in input ? input.turns : Infinity;
      return guest.run(input.stdin, JSON.stringify(input.args), mode, input.mutant ?? 0, turns);
    },
  };
}
