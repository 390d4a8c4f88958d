// The location of a bug that a mutant fixes. The mutant itself is never shown: finding it is the student's work.

import { outputLines } from "../judge/compare.js";
import { smallestFirst } from "../judge/smallest.js";
import type { Verdict } from "../judge/verdict.js";
import type { Mutant } from "../mutants/mutant.js";
import type { Place } from "../result/result.js";
import { statusWords } from "../result/status.js";
import { plural, quote, sentences } from "../support/words.js";
import { type Fix, touches } from "./choose.js";
import { eventsIn } from "./events.js";
import type { Location } from "./location.js";
import type { Replays } from "./replays.js";
import { whatHappenedAt } from "./story.js";
import { linesOf } from "./suspects.js";

export async function provenLocation(
  { tested, fixed }: Fix,
  symptomOf: (failure: Verdict) => Place | undefined,
  replays: Replays,
): Promise<Location> {
  const { mutant } = tested;
  const verdicts = smallestFirst(fixed);
  const smallest = verdicts.find((verdict) => tested.fixed.includes(verdict)) ?? tested.failure;
  await replays.trace([smallest]);
  const trace = replays.traceOf(smallest);
  const symptom = symptomOf(smallest);
  const site = {
    file: mutant.within.tokens.file.name,
    line: symptom && (touches(mutant, symptom) || guards(mutant, symptom, smallest)) ? symptom.line : mutant.line,
  };
  const happened = trace && !trace.truncated && whatHappenedAt(site, eventsIn(trace), replays.graded.program.submitted);
  const frame = trace?.steps.find(({ at }) => at?.file === site.file && at.line === mutant.runsWith)?.at;
  // How many hidden inputs fail is not for a visible mistake to tell.
  const shown = tested.fixed.filter(({ labCase }) => labCase.hidden === smallest.labCase.hidden);
  const others = shown.length - 1;
  const unlike = smallestFirst(shown).find(({ status }) => status !== smallest.status);
  const inputs = others > 0 ? `this input and ${plural(others, "other")}` : "this input";
  return {
    verdicts: [smallest, ...verdicts.filter((verdict) => verdict !== smallest)],
    place: { function: frame?.function ?? mutant.within.name, ...site, note: noteFor(mutant) },
    isProven: true,
    otherSymptom: unlike && symptomOfOther(unlike),
    account: sentences(
      happened && `On this input, ${happened}.`,
      `heapgrade tried small changes to your code, and ${changeFor(mutant)} made ${inputs} pass.`,
    ),
  };
}

/** The mutant tests for null in the function that followed a null pointer. The line that followed it says more. */
function guards({ kind, changes, within }: Mutant, symptom: Place, { run }: Verdict): boolean {
  const isGuard = kind === "addition" && changes[0]?.text.startsWith("if (") === true;
  const isNear = symptom.file === within.tokens.file.name && linesOf(within).includes(symptom.line);
  return isGuard && isNear && run.findings[0]?.cause === "null-pointer";
}

function symptomOfOther({ status, evidence: { label, expected, actual, differsAt } }: Verdict): string {
  const [wanted, got] = [expected, actual].map((text) => outputLines(text)[(differsAt ?? 0) - 1]);
  return status === "wrong-output" && wanted && got
    ? `Among them is ${quote(label)}, for which your code gives ${quote(got)} where ${quote(wanted)} is expected.`
    : `Among them is ${quote(label)}, on which your code fails in another way: ${statusWords[status]}.`;
}

function noteFor({ kind, side }: Mutant): string {
  if (kind === "addition") return `something may be missing ${side} this line`;
  return kind === "order" ? "check the order of statements here" : "check this line";
}

function changeFor({ kind, side, line }: Mutant): string {
  if (kind === "addition") return `one more statement ${side} line ${line}`;
  return kind === "order" ? `another order of the statements at line ${line}` : `one to line ${line}`;
}
