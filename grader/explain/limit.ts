// Runs that were stopped: at a limit, or because the stack overflowed.

import type { Frame } from "../../heap/core/findings.js";
import { siteOf } from "../../heap/core/findings.js";
import type { Place } from "../result/result.js";
import type { Ending, RunLimit } from "../runners/runner.js";
import { loopsAround } from "../source/outline.js";
import { functionIn, spellingOf } from "../support/names.js";
import { plural, quote, sentences } from "../support/words.js";
import { actor, blamed, type Description, distinctPlaces, titled } from "./diagnosis.js";
import { readingLoop } from "./end-of-input.js";
import { loopIsEndless, recursionIsEndless, repeatedFrame, ringIsEndless } from "./endless.js";
import type { StudentCode } from "./student-code.js";

type LimitEnding = Extract<Ending, { kind: "limit" }>;

/** A lab leaves room for its largest inputs, so a run that uses it all on a small one is unlikely to be merely slow. */
export type InputKind = "small" | "large" | "no-lab";

const wording: Record<RunLimit, { name: string; happened(value: number): string }> = {
  steps: { name: "step limit", happened: (value) => `was still going at the limit of ${plural(value, "step")}` },
  cpuSeconds: {
    name: "time limit",
    happened: (value) => `was still going at the limit of ${plural(value, "second")} of CPU time`,
  },
  wallSeconds: {
    name: "time limit",
    happened: (value) => `was still going at the time limit of ${plural(value, "second")}`,
  },
  memoryMB: { name: "memory limit", happened: (value) => `needs more memory than the limit of ${value} MB` },
  outputKB: { name: "output limit", happened: (value) => `prints more than the output limit of ${value} KB` },
  processes: {
    name: "process limit",
    happened: (value) => `starts more processes or threads than the limit of ${value}`,
  },
  fileWriteMB: { name: "file size limit", happened: (value) => `writes more to files than the limit of ${value} MB` },
};

export function describeLimit(
  ending: LimitEnding,
  call: string | undefined,
  code: StudentCode,
  input: InputKind,
): Description {
  const { limit, value, stack, cycle, stoppedEarly, inputEnded = false } = ending;
  const { name, happened } = wording[limit];
  const isOutOfTime = limit === "steps" || limit.endsWith("Seconds");
  const isOwnMistake = limit === "processes" || limit === "fileWriteMB";
  const reading = cycle || isOwnMistake || limit === "wallSeconds" ? undefined : readingLoop(stack, inputEnded, code);
  const loop = isOwnMistake ? undefined : runningLoop(ending, call, code);
  // The line at which the time runs out differs from run to run, and its loop does not.
  const stopped =
    loop && limit.endsWith("Seconds")
      ? [loop]
      : [
          ...(loop && isOutOfTime ? [loop] : []),
          ...code.pin(stack, isOutOfTime ? "still running here" : "stopped here"),
        ];
  const places = distinctPlaces([...(reading?.places ?? []), ...stopped]);
  const where = functionAtFault(stack, call, code);
  const subject = actor(places[0], call);
  const hadRoom = input === "small" && limit === "steps";
  const isEndless = cycle ? ringIsEndless(stack, code) : hadRoom && !reading && loopIsEndless(stack, code);
  const mayNeedMore = !isEndless && !reading?.isCertain && !hadRoom;
  return {
    key: isOwnMistake ? `${name} ${siteOf(places[0]) ?? where}` : runawayKey(where),
    title: isEndless
      ? neverReturns(where)
      : titled(reading?.isCertain ? "reading past the end of the input" : name, where),
    symptom: isEndless ? "endless loop" : name,
    explanation: stoppedEarly
      ? `${subject} was stopped early, because it was stuck where an earlier input reached the ${name}.`
      : `${subject} ${isEndless ? "never returns: it " : ""}${happened(value)}.`,
    advice: sentences(
      !reading?.isCertain && advice(ending, isEndless, input, loop !== undefined || stack.length === 0),
      reading?.explanation,
      mayNeedMore &&
        (input === "no-lab"
          ? `If the program needs more, raise the limit with \`--limit ${limit}=N\`.`
          : `The lab's author can raise the limit with \`${limit}\` in lab.yaml.`),
    ),
    places: places[0] ? places : code.pinDefinition(functionIn(call)),
  };
}

/** Steps are counted, so a run always stops in the same loop. A run that is timed may stop in any inner one. */
function runningLoop({ limit, stack }: LimitEnding, call: string | undefined, code: StudentCode): Place | undefined {
  const loops = code.linesIn(stack.slice(0, 20)).map((at) => {
    const source = code.sources.find(({ name }) => name === at.file);
    return (source ? loopsAround(source, at.line) : []).map(({ firstLine }) => ({
      ...at,
      line: firstLine,
      note: "still in this loop",
    }));
  });
  if (!limit.endsWith("Seconds")) return loops.flat()[0];
  return (call === undefined ? loops.find((each) => each.length > 0) : loops.flat())?.at(-1);
}

function advice(
  { limit, cycle, allocating }: LimitEnding,
  isEndless: boolean,
  input: InputKind,
  mayLoop: boolean,
): string | undefined {
  if (cycle) {
    return `It is walking a cycle: following ${quote(cycle.field)} leads round ${plural(cycle.blocks, "block")} and back to the start.${isEndless ? " Find the assignment that closes the ring." : ""}`;
  }
  if (limit === "processes" || limit === "fileWriteMB") return undefined;
  if (!mayLoop && limit !== "wallSeconds")
    return limit === "memoryMB"
      ? "Check the sizes that it asks for."
      : "No loop of yours was running, so look for a recursion or a library call that does too much.";
  if (limit === "outputKB") return "Look for debug prints, or for a loop that prints and does not stop.";
  if (limit === "cpuSeconds" && !allocating) {
    return "Look for a loop that does not end, or for a library call that is given too much to do.";
  }
  if (limit === "wallSeconds") return "It may be sleeping, or waiting for input that never comes.";
  if (limit === "memoryMB" || allocating) {
    return "If a loop adds a node on each turn, check that it does not then meet the node it just added; otherwise check the size it asks for.";
  }
  return sentences(
    !isEndless &&
      (input === "small"
        ? "That is a great many for so small an input, so a loop probably does not end."
        : "Either a loop does not end, or the work takes too long."),
    "Check that every turn of the loop moves on, and that its condition can become false.",
  );
}

export function describeOverflow(
  stack: Frame[],
  call: string | undefined,
  code: StudentCode,
  input: InputKind,
): Description {
  const repeated = repeatedFrame(stack, code);
  const isEndless = input === "small" && recursionIsEndless(stack, code);
  const places = repeated ? code.pin([repeated], "calls itself here") : code.pin(stack, "the stack ran out here");
  const where = functionAtFault(stack, call, code);
  return {
    key: runawayKey(where),
    title: isEndless ? neverReturns(where) : titled("stack overflow", where),
    explanation: sentences(
      `${actor(places[0], call)} ${isEndless ? "never returns: it " : ""}${repeated ? "goes deeper and deeper until the stack overflows" : "overflows the stack"}.`,
      repeated
        ? "Each recursive call must come closer to a case that stops. Check that there is such a case, and that the structure does not grow or loop as you walk it."
        : "Look for a very large local array, or for a recursion that does not stop.",
      repeated && input !== "small" && "A recursion that does end can also go too deep: use a loop instead.",
    ),
    places: places[0] ? places : code.pinDefinition(functionIn(call)),
  };
}

function neverReturns(name = "the program"): string {
  return `${name} never returns`;
}

function functionAtFault(stack: Frame[], call: string | undefined, code: StudentCode): string | undefined {
  return functionIn(call) ?? blamed(code.linesIn(stack)[0], undefined);
}

/** Whichever limit a runaway function meets first, and wherever it is then, it is one mistake. */
function runawayKey(name = ""): string {
  return `runaway ${spellingOf(name)}`;
}
