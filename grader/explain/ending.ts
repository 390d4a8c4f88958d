import type { Frame } from "../../heap/core/findings.js";
import { statusOfEarlyEnding } from "../judge/verdict.js";
import type { Ending, RunLimit } from "../runners/runner.js";
import { plural, sentences, shorten } from "../support/words.js";
import { actor, blamed, type Diagnosis, quote, siteOf, titled } from "./diagnosis.js";
import { functionIn, type StudentCode, spellingOf } from "./student-code.js";

type EarlyEnding = Exclude<Ending, { kind: "exited" }>;
type Told = Pick<Diagnosis, "key" | "title" | "explanation" | "places">;

/** Why a run stopped before its end, when no memory error accounts for it. */
export function explainEnding(ending: EarlyEnding, call: string | undefined, code: StudentCode): Diagnosis {
  return { ...tell(ending, call, code), status: statusOfEarlyEnding(ending), findings: [] };
}

function tell(ending: EarlyEnding, call: string | undefined, code: StudentCode): Told {
  if (ending.kind === "missing-function") return missingFunction(ending, code);
  const stopped = (what: string, note: string, deed: string): Told => {
    const places = code.pin(ending.stack, note);
    const where = blamed(places[0], call);
    return {
      key: `${what} ${siteOf(places[0]) ?? where}`,
      title: titled(what, where),
      explanation: `${actor(places[0], call)} ${deed}`,
      places: places[0] ? places : code.pinDefinition(where),
    };
  };
  switch (ending.kind) {
    case "exited-early":
      return stopped(
        "early exit",
        "exits here",
        `ends the whole program (exit status ${ending.status}) before the case is over, so the case cannot pass. Return to the caller instead.`,
      );
    case "exception":
      return stopped(
        "uncaught exception",
        "thrown here",
        `throws an exception that nothing catches: ${quote(ending.message.split("\n", 1).join())}. Find out why it is thrown for this input.`,
      );
    case "signal":
      return stopped(
        "crash",
        "crashes here",
        `crashes with ${shorten(ending.signal, 20)}. ${signalAdvice(ending.signal)}`,
      );
    case "stack-overflow":
      return endlessRecursion(ending.stack, call, code);
    case "limit":
      return ending.limit === "processes" || ending.limit === "fileWriteMB"
        ? stopped(
            `${ending.limit === "processes" ? "process" : "file size"} limit`,
            "stopped here",
            `${overruns[ending.limit](ending.value)}.`,
          )
        : runaway(ending, call, code);
  }
}

const overruns: Record<RunLimit, (value: number) => string> = {
  steps: (value) => `was still going at the limit of ${plural(value, "step")}`,
  cpuSeconds: (value) => `was still going at the limit of ${plural(value, "second")} of CPU time`,
  wallSeconds: (value) => `was still going at the time limit of ${plural(value, "second")}`,
  memoryMB: (value) => `kept allocating until it passed the memory limit of ${value} MB`,
  outputKB: (value) => `kept printing until it passed the output limit of ${value} KB`,
  processes: (value) => `starts more processes or threads than the limit of ${value}`,
  fileWriteMB: (value) => `writes more to files than the limit of ${value} MB`,
};

/** Whichever limit an endless function meets first, and wherever it is then, it is one mistake. */
function neverReturns(stack: Frame[], call: string | undefined, code: StudentCode): Pick<Told, "key" | "title"> {
  const name = functionIn(call) ?? blamed(code.linesIn(stack)[0], undefined);
  return { key: `endless ${spellingOf(name ?? "")}`, title: `${name ?? "the program"} never returns` };
}

function runaway(ending: Extract<Ending, { kind: "limit" }>, call: string | undefined, code: StudentCode): Told {
  const { limit, value, stack, cycle, allocating } = ending;
  const places = code.pin(stack, "still running here");
  const growing = allocating || limit === "memoryMB";
  return {
    ...neverReturns(stack, call, code),
    explanation: sentences(
      `${actor(places[0], call)} never returns: it ${overruns[limit](value)}.`,
      cycle
        ? `It is walking a cycle: following ${quote(cycle.field)} leads round ${plural(cycle.blocks, "block")} and back to the start. Find the assignment that closes the ring.`
        : limit === "wallSeconds"
          ? "It may be sleeping, or waiting for input that never comes."
          : growing
            ? "If a loop adds a node on each turn, check that it does not then meet the node it just added; otherwise check the size it asks for."
            : "Check that every turn of the loop moves on, and that its condition can become false.",
    ),
    places: places[0] ? places : code.pinDefinition(functionIn(call)),
  };
}

function endlessRecursion(stack: Frame[], call: string | undefined, code: StudentCode): Told {
  const lines = code.linesIn(stack);
  const repeated = lines.find((line, index) => lines.findIndex((other) => siteOf(other) === siteOf(line)) < index);
  const places = repeated ? code.pin([repeated], "calls itself here") : code.pin(stack, "the stack ran out here");
  return {
    ...neverReturns(stack, call, code),
    explanation: sentences(
      `${actor(places[0], call)} never returns: it goes deeper and deeper until the stack overflows.`,
      "Each recursive call must come closer to a case that stops. Check that there is such a case, and that the structure does not grow or loop as you walk it.",
      !repeated && "A very large local array also overflows the stack.",
    ),
    places: places[0] ? places : code.pinDefinition(functionIn(call)),
  };
}

function missingFunction(
  { name, signature, found }: Extract<Ending, { kind: "missing-function" }>,
  code: StudentCode,
): Told {
  return {
    key: `missing ${name}`,
    title: found === undefined ? `${name} is missing` : `${name} has the wrong signature`,
    explanation: sentences(
      `The lab calls \`${signature}\`,`,
      found === undefined ? "which your code does not define." : `but your code has \`${shorten(found, 200)}\`.`,
      code.language === "ts"
        ? "Export a function with exactly that name."
        : "The name and the type of each parameter must match exactly, including every `*` and `&`.",
    ),
    places: code.pinDefinition(name).map((place) => ({ ...place, note: "defined here" })),
  };
}

function signalAdvice(signal: string): string {
  const advice: Record<string, string> = {
    SIGSEGV: "It used memory that is not its own: look for a pointer that is null, unset or left dangling.",
    SIGBUS: "It used an address that the machine cannot reach: look for a pointer that was never set.",
    SIGABRT: "The program gave up by itself, as it does when an `assert` fails or `abort` is called.",
    SIGFPE: "That is nearly always a whole number divided by zero, with `/` or `%`.",
    SIGILL: "The usual cause is a function that reaches its end without returning a value.",
    SIGTRAP: "The usual cause is a function that reaches its end without returning a value.",
  };
  return advice[signal] ?? "That signal ended the program before the case was over.";
}
