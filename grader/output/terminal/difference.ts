import { firstDifference, outputLines } from "../../judge/compare.js";
import type { Evidence } from "../../result/result.js";
import type { Colors } from "./color.js";
import { type TextOptions, WIDTH } from "./layout.js";
import { showInvisible } from "./printable.js";

/** Both outputs as safe lines, with whatever is invisible spelled out where it is what differs. */
export function comparedLines(evidence: Evidence): { expected: string[]; actual: string[] } {
  const { expected, actual, differsAt, tolerance } = evidence;
  const [wanted, got] = [outputLines(expected), outputLines(actual)];
  const at = (differsAt ?? 0) - 1;
  // A line whose numbers are close enough is no difference.
  for (const [index, line] of got.entries())
    if (tolerance && !firstDifference(wanted[index] ?? "", line, "lines", tolerance) && index < wanted.length)
      wanted[index] = line;
  // The lab compares exactly, and the first difference is in a line end or a trailing space.
  const isExact =
    differsAt !== undefined && (wanted[at] ?? "") === (got[at] ?? "") && wanted.join("\n") === got.join("\n");
  const spelled = (text: string) => (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => showInvisible(line));
  return isExact
    ? { expected: spelled(expected), actual: spelled(actual) }
    : { expected: wanted.map(showInvisible), actual: got.map(showInvisible) };
}

const SHOWN_LINES = 4;

/** Expected against actual, cut down around the first difference so that it is always in view. */
export function difference(
  evidence: Evidence,
  leads: [string, string],
  options: TextOptions,
  colors: Colors,
): string[] {
  const { expected, actual } = comparedLines(evidence);
  const longest = Math.max(expected.length, actual.length);
  const at = Math.max(
    0,
    Array.from({ length: longest }, (_, index) => expected[index] === actual[index]).indexOf(false),
  );
  const isShort = options.verbose || longest <= SHOWN_LINES;
  const [from, to] = isShort ? [0, longest] : [Math.max(0, at - 1), at + 2];
  const room = options.verbose ? Infinity : WIDTH - leads[0].length;

  const side = (lines: string[], others: string[], lead: string, paint: (text: string) => string): string[] => {
    const shown = lines.slice(from, to).map((line, offset) => {
      const other = others[from + offset];
      const text = windowOn(line, other ?? "", room);
      return line === other ? text : paint(text);
    });
    const before = from > 0 ? [colors.dim(`… from line ${from + 1}:`)] : [];
    const after =
      lines.length > to ? [colors.dim("…")] : lines.length <= at && !isShort ? [colors.dim("(no more lines)")] : [];
    const all = lines.length === 0 ? [colors.dim("(nothing)")] : [...before, ...shown, ...after];
    return all.map((line, index) => `${index === 0 ? colors.dim(lead) : " ".repeat(lead.length)}${line}`.trimEnd());
  };
  return [...side(expected, actual, leads[0], colors.green), ...side(actual, expected, leads[1], colors.red)];
}

/** As much of a long line as fits, starting a little before it departs from the other. */
function windowOn(line: string, other: string, room: number): string {
  if (Math.max(line.length, other.length) <= room) return line;
  let same = 0;
  while (same < line.length && line[same] === other[same]) same++;
  const start = same < room - 20 || line === other ? 0 : same - 24;
  const text = start === 0 ? line : `…${line.slice(start)}`;
  return text.length <= room ? text : `${text.slice(0, room - 1)}…`;
}
