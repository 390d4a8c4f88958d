// Keeping every block in a global hides each leak, unless the lab charges for blocks that are still reachable.
import { fromUtf8, toUtf8 } from "../../heap/support/bytes.js";
import manifest from "../../package.json" with { type: "json" };
import { isUnreleased } from "../judge/reachable.js";
import type { Lab } from "../lab/lab.js";
import { cacheKey, readCached, storeCached } from "../platform/index.js";
import type { Program } from "../program.js";
import type { Execution, Run, RunInput } from "../runners/runner.js";
import type { Suspicion } from "./macros.js";

/** Whether the submission leaves blocks reachable, at no cost, where `solution` leaves none. A class shares the answer. */
export async function leftReachable(
  lab: Lab,
  inputs: RunInput[],
  { runs, checker }: Execution,
  solution: () => Program | undefined,
  run: (program: Program, inputs: RunInput[]) => Promise<Execution | undefined>,
): Promise<Suspicion[]> {
  const leavesBlocks = (one: Run | null): boolean => one?.findings.some(isUnreleased) === true;
  const program = lab.reachableCredit === undefined && runs.some(leavesBlocks) ? solution() : undefined;
  if (!program) return [];
  const key = cacheKey("frees all", manifest.version, program, inputs, checker);
  const cached = readCached(key);
  const freesAll: boolean[] | undefined = cached
    ? JSON.parse(toUtf8(cached))
    : (await run(program, inputs))?.runs.map((one) => one?.ending.kind === "exited" && !leavesBlocks(one));
  if (freesAll && !cached) storeCached(key, fromUtf8(JSON.stringify(freesAll)));
  const [finding] = runs.flatMap((one, at) => (freesAll?.[at] ? (one?.findings.filter(isUnreleased) ?? []) : []));
  if (!finding) return [];
  const place = finding.stack.find(({ file }) => file !== null);
  return [
    {
      ...(place?.file && place.line && { file: place.file, line: place.line }),
      what: "blocks are still reachable at exit, where the solution frees them all; set reachableCredit to charge for them",
    },
  ];
}
