// Says what a run did. Every word comes from the trace.
import type { SourceFile } from "../program.js";
import type { Place } from "../result/result.js";
import type { Event } from "./events.js";

const MAX_PATH = 14;
const MAX_EFFECTS = 2;

/** Completes "On this input, ": what happened at a line, if that can be said briefly. */
export function whatHappenedAt(
  { file, line }: Pick<Place, "file" | "line">,
  events: Event[],
  sources: SourceFile[],
): string | undefined {
  const here = events.filter(({ at }) => at.file === file && at.line === line);
  const outcomes = here.flatMap(({ step }) => step.outcome ?? []);
  const effects = here.flatMap((event) => event.effects);
  const did =
    effects.length > MAX_EFFECTS || new Set(effects).size < effects.length
      ? `makes ${effects.length} changes, and the first ${effects[0]}`
      : effects.join(" and ");
  const text =
    sources
      .find(({ name }) => name === file)
      ?.text.split("\n")
      [line - 1]?.split("//", 1)
      .join() ?? "";
  const hasOneCondition = (text.match(/\b(if|while|for)\s*\(/g) ?? []).length <= 1;
  if (outcomes.length === 0 || !hasOneCondition) return did === "" ? undefined : `line ${line} ${did}`;
  const tested = `the condition on line ${line} is ${outcomesInWords(outcomes)}`;
  return did !== "" && outcomes.length === 1 ? `${tested}, and the line ${did}` : tested;
}

/** "12 (false), 14 (true), 15" */
export function pathOf(events: Event[]): string {
  const stops: { line: number; outcome?: boolean }[] = [];
  for (const { at, step } of events.filter(({ step }) => !step.resumed)) {
    const last = stops.at(-1);
    if (last?.line === at.line && (last.outcome === undefined || step.outcome === undefined))
      last.outcome ??= step.outcome;
    else stops.push({ line: at.line, outcome: step.outcome });
  }
  const words = stops.map(({ line, outcome }) => (outcome === undefined ? `${line}` : `${line} (${outcome})`));
  if (words.length > MAX_PATH) words.splice(MAX_PATH / 2, words.length - MAX_PATH, "…");
  return words.join(", ");
}

function outcomesInWords(outcomes: boolean[]): string {
  const runs: { outcome: boolean; count: number }[] = [];
  for (const outcome of outcomes) {
    const last = runs.at(-1);
    if (last?.outcome === outcome) last.count++;
    else runs.push({ outcome, count: 1 });
  }
  if (runs.length > 3) return `tested ${outcomes.length} times, and is ${outcomes.at(-1)} the last time`;
  return runs
    .map(({ outcome, count }) => `${outcome}${count === 1 ? "" : count === 2 ? " twice" : ` ${count} times`}`)
    .join(", then ");
}
