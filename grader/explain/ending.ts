import { siteOf } from "../../heap/core/findings.js";
import { statusOfEarlyEnding } from "../judge/verdict.js";
import type { Ending } from "../runners/runner.js";
import { TOP_LEVEL } from "../runners/ts/protocol.js";
import { sentences, shorten } from "../support/words.js";
import { actor, blamed, type Description, type Diagnosis, titled } from "./diagnosis.js";
import { describeLimit, describeOverflow, type InputKind } from "./limit.js";
import type { StudentCode } from "./student-code.js";

type EarlyEnding = Exclude<Ending, { kind: "exited" }>;

/** Why a run stopped before its end, when no memory error accounts for it. */
export function explainEnding(
  ending: EarlyEnding,
  call: string | undefined,
  code: StudentCode,
  input: InputKind,
): Diagnosis {
  // While a TypeScript file loads, the call that the case is about has not begun.
  const isLoading = "stack" in ending && ending.stack.some((frame) => frame.function === TOP_LEVEL);
  const description = describe(ending, isLoading ? undefined : call, code, input);
  if (isLoading)
    description.explanation = `This happens while the file loads, before any of its functions is tested. ${description.explanation}`;
  return { ...description, status: statusOfEarlyEnding(ending), findings: [] };
}

function describe(ending: EarlyEnding, call: string | undefined, code: StudentCode, input: InputKind): Description {
  if (ending.kind === "missing-function") return missingFunction(ending, code);
  const stopped = (what: string, note: string, happened: string): Description => {
    const places = code.pin(ending.stack, note);
    const where = blamed(places[0], call);
    return {
      key: `${what} ${siteOf(places[0]) ?? where}`,
      title: titled(what, where),
      symptom: what,
      explanation: `${actor(places[0], call)} ${happened}`,
      places: places[0] ? places : code.pinDefinition(where),
    };
  };
  switch (ending.kind) {
    case "exited-early": {
      const labs = code.labsLineWithin(ending.stack);
      if (labs)
        return stopped(
          "early exit",
          "running when the lab's code ends the program",
          `does not finish: the lab's code at ${siteOf(labs)} ends the program first (exit status ${ending.status}). Labs do that when a check of their own fails, or when their timer runs out.`,
        );
      return stopped(
        "early exit",
        "exits here",
        `ends the whole program (exit status ${ending.status}) before the case is over, so the case cannot pass. Return to the caller instead.`,
      );
    }
    case "exception":
      return stopped(
        "uncaught exception",
        "thrown here",
        `throws an exception that nothing catches: "${shorten(ending.message.split("\n", 1).join(), 240).replace(/\.$/, "")}".`,
      );
    case "signal":
      return stopped(
        "crash",
        "crashes here",
        `crashes with ${shorten(ending.signal, 20)}. ${signalAdvice(ending.signal)}`,
      );
    case "stack-overflow":
      return describeOverflow(ending.stack, call, code, input);
    case "limit":
      return describeLimit(ending, call, code, input);
  }
}

function missingFunction(
  { name, signature, found }: Extract<Ending, { kind: "missing-function" }>,
  code: StudentCode,
): Description {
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
    places: code.pinDefinition(name).map(({ isGuess, ...place }) => ({ ...place, note: "defined here" })),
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
