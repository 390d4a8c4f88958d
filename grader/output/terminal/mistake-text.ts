import { outputLines } from "../../judge/compare.js";
import type { SourceFile } from "../../program.js";
import type { Evidence, Mistake, Place, Result } from "../../result/result.js";
import { callIn, linesOf } from "../../result/result.js";
import { plural } from "../../support/words.js";
import { attemptPicture, NO_PICTURE } from "../pictures/attempt.js";
import { drawHeap } from "../pictures/terminal.js";
import { assertionRows } from "./assertions.js";
import { type Colors, colorsFor } from "./color.js";
import { diagnosticText } from "./diagnostics.js";
import { difference } from "./difference.js";
import { excerpt, fitted, heading, message, paragraph, spaced, type TextOptions, WIDTH } from "./layout.js";
import { inputHeading } from "./words.js";

const SHOWN_MISTAKES = 6;
const earlyEndings: Record<string, string> = { limit: "(it was stopped)", "exited-early": "(it ended early)" };

/** Those that a report has room for. */
export function shownMistakes(mistakes: Mistake[], { verbose }: TextOptions): Mistake[] {
  return verbose ? mistakes : mistakes.slice(0, SHOWN_MISTAKES);
}

/** The mistakes of a result, numbered from 1. */
export function mistakeBlocks(
  { mistakes, sources }: Pick<Result, "mistakes" | "sources">,
  options: TextOptions,
): string[][] {
  const shown = shownMistakes(mistakes, options);
  const blocks = shown.map((mistake) => mistakeBlock(mistake, { mistakes, sources }, options));
  const rest = mistakes.length - shown.length;
  return [
    ...blocks,
    rest > 0 ? [`… and ${plural(rest, "more mistake")}. Fix these first, or see them all with --verbose.`] : [],
  ];
}

/** One of `mistakes`, under a heading that gives its number. */
export function mistakeBlock(
  mistake: Mistake,
  { mistakes, sources }: Pick<Result, "mistakes" | "sources">,
  options: TextOptions,
): string[] {
  const noun = mistake.untouched ? "To do" : "Mistake";
  const number = mistakes.length > 1 ? `${noun} ${mistakes.indexOf(mistake) + 1} of ${mistakes.length}` : noun;
  return [colorsFor(options).bold(heading(`${number}: ${mistake.title}`)), ...mistakeLines(mistake, sources, options)];
}

/** One mistake without its heading: the input, expected against actual, the source lines, then what it means. */
export function mistakeLines(mistake: Mistake, sources: SourceFile[], options: TextOptions): string[] {
  const colors = colorsFor(options);
  const { evidence, explanation, hint, warnings = [] } = mistake;
  return spaced([
    evidence && mistake.status !== "compile-error" ? facts(mistake, evidence, options, colors) : [],
    linesOf(mistake).flatMap((place) => sourceLine(place, sources, colors)),
    [
      ...paragraph(explanation, "  "),
      ...warnings.flatMap((warning) => diagnosticText(warning, "  Warning: ", options).map(colors.yellow)),
      ...(hint === undefined ? [] : paragraph(hint, "  Hint: ").map(colors.cyan)),
    ],
    picture(mistake, options).map((line) => `  ${line}`.trimEnd()),
  ]);
}

/** What a run printed besides its answer. */
export function asides({ debugOutput, stderr }: Evidence, options: TextOptions): string[] {
  return [
    ...(debugOutput === "" ? [] : excerpt(debugOutput, lead("You printed"), options)),
    ...(stderr === "" ? [] : message(stderr, lead("On stderr"), options)),
  ];
}

export function lead(label: string): string {
  return `  ${label.padEnd(16)}`;
}

function picture({ recording, evidence, status }: Mistake, { color }: TextOptions): string[] {
  // When a script of several calls leaves a line out, nothing tells which call should have printed it.
  const isCallUnknown =
    status === "wrong-output" &&
    evidence !== undefined &&
    callIn(evidence) === undefined &&
    outputLines(evidence.actual).length < outputLines(evidence.expected).length;
  if (!recording || isCallUnknown) return [];
  return attemptPicture(() => drawHeap(recording, { color, differsAt: evidence?.differsAt })) ?? [NO_PICTURE];
}

function facts(mistake: Mistake, evidence: Evidence, options: TextOptions, colors: Colors): string[] {
  const { label, stdin, args, ending, expected, differsAt } = evidence;
  const [finding] = mistake.findings;
  const row = (name: string, text: string) => colors.dim(lead(name)) + text;
  const room = options.verbose ? Infinity : WIDTH - lead("").length;
  const spelledOut = inputHeading(mistake) === "Case" || options.verbose;
  const isOnlyStatus =
    mistake.status === "wrong-output" &&
    differsAt === undefined &&
    evidence.compared?.kind === "pattern" &&
    !evidence.assertions;
  return [
    row(inputHeading(mistake), colors.bold(fitted(label, room))),
    ...(spelledOut && args.length > 0 ? [row("Arguments", fitted(args.join(" "), room))] : []),
    ...(spelledOut && stdin !== "" ? excerpt(stdin, lead("Its input"), options, 8) : []),
    ...assertionRows(evidence, options.verbose === true).flatMap(([name, text]) => message(text, lead(name), options)),
    // A harness that only sets its exit status has said why in its output.
    ...(isOnlyStatus && evidence.actual !== "" ? message(evidence.actual, lead("It printed"), options) : []),
    ...(differsAt === undefined || (evidence.assertions && !options.verbose)
      ? []
      : ending.kind === "exited" || options.verbose
        ? difference(evidence, [lead("Expected"), lead("Actual")], options, colors)
        : [
            ...excerpt(expected === "" ? "(nothing)" : expected, lead("Expected"), options, 2),
            row("Actual", colors.red(earlyEndings[ending.kind] ?? "(it crashed)")),
          ]),
    ...(finding
      ? paragraph(
          finding.message + (finding.count > 1 ? ` (${plural(finding.count, "time")})` : ""),
          lead("Memory check"),
        )
      : []),
    ...asides(evidence, options),
  ];
}

function sourceLine({ file, line, note, values = [] }: Place, sources: SourceFile[], colors: Colors): string[] {
  const text = sources.find(({ name }) => name === file)?.text.split("\n")[line - 1] ?? "";
  const where = fitted(`${file}:${line}`, 60);
  const gutter = `  ${String(line).padStart(5)} │ `;
  return [
    `  ${colors.cyan(where)}  ${colors.yellow(fitted(note, WIDTH - where.length - 4))}`,
    colors.dim(gutter) + fitted(text.trim(), WIDTH - gutter.length),
    ...values.map(({ expression, value }) =>
      colors.dim(`${"│ ".padStart(gutter.length)}  ${fitted(`${expression}: ${value}`, WIDTH - gutter.length - 2)}`),
    ),
  ];
}
