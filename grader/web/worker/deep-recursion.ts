// A browser's stack holds a few thousand calls, and a real one a few hundred thousand. So running out of it is a
// mistake only where nothing could call for such a depth.
import type { Lab, LabCase, Trial } from "../../lab/lab.js";
import type { SourceFile } from "../../program.js";
import type { Result } from "../../result/result.js";
import type { Ending } from "../../runners/runner.js";
import { codeOnly } from "../../source/lexer.js";

/** An input shorter than this, with no larger number in it or in the code, cannot need all of a browser's stack. */
const SMALL = 1000;

export const TOO_DEEP =
  "The recursion went too deep for a browser, whose stack is far smaller than a real program's. That alone is no mistake, though a recursion that never ends stops in the same way. To tell which it is, use a smaller input, or run heapgrade on your own computer.";

/** The functions that were calling themselves when the stack ran out, if that is how a run ended. */
export function recursionIn(ending: Ending | null | undefined): string | undefined {
  if (ending?.kind !== "stack-overflow") return undefined;
  const names = ending.stack.map((frame) => frame.function);
  const repeated = new Set(names.filter((name, at) => names.indexOf(name) !== at));
  return repeated.size > 0 ? [...repeated].sort().join() : undefined;
}

/** The lab without the inputs that were only too deep for the browser, and the cases that lost any. */
export function withoutTooDeep(lab: Lab, result: Result): { lab: Lab; shortened: string[] } {
  const given = lab.languages[result.language]?.given.filter(({ vendored }) => !vendored) ?? [];
  const overflows = lab.cases.flatMap((labCase, index) => {
    const { evidence } = result.cases[index] ?? {};
    const recursion = recursionIn(evidence?.ending);
    if (!evidence || recursion === undefined) return [];
    const input = [evidence.stdin, ...evidence.args].join(" ");
    // A course's own test has its input in its code.
    const code = evidence.test || input.trim() === "" ? [...result.sources, ...given] : result.sources;
    const isSmall = input.length < SMALL && !hasLargeNumber(input) && !code.some(asksForMuch);
    const isThat = ({ stdin, args }: Trial): boolean =>
      stdin.startsWith(evidence.stdin.slice(0, SMALL)) && args.join() === evidence.args.join();
    return [{ labCase, recursion, isSmall, from: Math.max(0, labCase.trials.findIndex(isThat)) }];
  });
  const endless = new Set(overflows.filter(({ isSmall }) => isSmall).map(({ recursion }) => recursion));
  const tooDeep = overflows.filter(({ recursion }) => !endless.has(recursion));
  // A family's later inputs are larger still.
  const cases = lab.cases.flatMap((labCase): LabCase[] => {
    const trials = labCase.trials.slice(0, tooDeep.find((each) => each.labCase === labCase)?.from);
    return trials.length > 0 ? [{ ...labCase, trials }] : [];
  });
  return { lab: { ...lab, cases }, shortened: tooDeep.map(({ labCase }) => labCase.name) };
}

function asksForMuch(file: SourceFile): boolean {
  return hasLargeNumber(codeOnly(file));
}

function hasLargeNumber(text: string): boolean {
  const numbers = text
    .replace(/(?<=\d)['_](?=\d)/g, "")
    .matchAll(/\b(0x[\da-f]+|\d+(?:e\d+)?)[ul]*(?:\s*(<<|\*\*?)\s*(\d+))?/gi);
  return [...numbers].some(([, first, operator, second = 1]) => {
    const [a, b] = [Number(first), Number(second)];
    return (operator === "<<" ? a * 2 ** b : operator === "**" ? a ** b : a * b) >= SMALL;
  });
}
