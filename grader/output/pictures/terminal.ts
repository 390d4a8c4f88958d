import pc from "picocolors";
import { lettersOf } from "../../../heap/core/letters.js";
import type { RecordedCall, Recording, Step } from "../../../heap/core/recording.js";
import { valueText } from "./box.js";
import { fit, type Paint } from "./canvas.js";
import { drawRows } from "./draw-rows.js";
import { byInterest, fold } from "./fold.js";
import { key } from "./key.js";
import { CONTINUED, type Placed, type Row, rowsOf, WIDTH } from "./rows.js";
import { type Box, type Scene, sceneAt, withoutBystanders } from "./scene.js";
import { simplified } from "./simplify.js";
import { failingCall, turningPoint } from "./turning-point.js";

const MAX_LINES = 30;
/** Tried in turn until the pictures fit: a small heap is drawn whole, and any other is folded until it is short. */
const BUDGETS: { blocks: number; lines: number; wholeOnly?: true; unbroken?: true; afterOnly?: true }[] = [
  { blocks: 12, lines: MAX_LINES, wholeOnly: true },
  ...[6, 5, 4].map((blocks) => ({ blocks, lines: 15 })),
  ...[8, 6, 5].map((blocks) => ({ blocks, lines: MAX_LINES, unbroken: true as const })),
  ...[4, 3, 2].map((blocks) => ({ blocks, lines: MAX_LINES })),
  ...[4, 2].map((blocks) => ({ blocks, lines: MAX_LINES, afterOnly: true as const })),
];

export interface PictureOptions {
  color?: boolean;
  /** The first line of output that is wrong, which tells the call to blame when memory was fine. */
  differsAt?: number;
}

/** The heap before and after the failing call, in lines of at most 76 columns. Empty when it holds no blocks. */
export function drawHeap(whole: Recording, { color = false, differsAt }: PictureOptions = {}): string[] {
  const recording = simplified(whole, differsAt);
  const span = failingCall(recording) ?? failingLine(recording);
  if (!span) return [];
  const [before, after] = withoutBystanders(
    sceneAt(recording, span.before, span.before),
    sceneAt(recording, span.after, span.before),
  );
  const ranked = byInterest(before, after);
  if (ranked.length === 0) return [];

  const colors = pc.createColors(color);
  const inks = { plain: String, faint: colors.dim, changed: colors.cyan, warning: colors.yellow, fault: colors.red };
  const paint: Paint = (ink, text) => inks[ink](text);
  const isEndless = recording.calls.length === 0 && recording.truncated && !recording.steps.some(isFaulty);
  const unfinished = isEndless ? "the record ends here" : whyUnfinished(recording, span);
  const heading = (when: string, remark = ""): string =>
    colors.bold(fit(`${when} ${span.label}`, WIDTH - remark.length)) + remark;
  const drawn = ({ boxes, labels }: Scene): string =>
    JSON.stringify([[...boxes], labels.filter(({ value }) => value.kind === "pointer")]);
  const unchanged = drawn(before) === drawn(after);

  // "No change" may be what is wrong with an answer. Of a memory error it says nothing, unless the damage is in view.
  if (unchanged && !unfinished && recording.faultStep !== null && ![...after.boxes.values()].some(isDamaged)) return [];

  const afterHeading = unfinished
    ? heading("During", ` (${unfinished})`)
    : unchanged
      ? heading("Before and after", " (no change)")
      : heading("After");

  const letters = lettersOf(whole);
  // Blocks that are folded into one box are known by the first of them.
  const letterOf = (id: number): string => letters.get(id < 0 ? -1 - id : id) ?? "?";
  let lines: string[] = [];
  for (const budget of BUDGETS) {
    if (budget.wholeOnly && ranked.length > budget.blocks) continue;
    const kept = new Set(ranked.slice(0, budget.blocks));
    const first =
      budget.afterOnly || isEndless || (unchanged && !unfinished)
        ? undefined
        : picture(before, undefined, kept, letterOf, paint);
    const second = picture(after, before, kept, letterOf, paint);
    lines = [
      ...(first ? [heading("Before"), ...first.lines] : []),
      afterHeading,
      ...second.lines,
      ...key([...(first?.boxes ?? []), ...second.boxes]).map(colors.dim),
    ];
    const isBroken =
      budget.unbroken && [first, second].some((each) => each?.lines.some((line) => line.includes(CONTINUED)));
    if (lines.length <= budget.lines && !isBroken) return lines;
  }
  return [...lines.slice(0, MAX_LINES - 1), "… (too tangled to draw here in full; --format html shows it all)"];
}

function isFaulty({ faults, changed }: Step): boolean {
  return faults.length > 0 || changed.some(({ state }) => state === "lost");
}

function isDamaged({ state, cells }: Box): boolean {
  return state !== "live" || cells.some(({ value }) => value.kind === "unset" || value.kind === "wild");
}

/** A program with no calls under test is drawn around the line that went wrong. */
function failingLine(recording: Recording): RecordedCall | undefined {
  const { step } = turningPoint(recording);
  const at = recording.steps[step]?.at;
  if (recording.faultStep === null || !at) return undefined;
  return { label: at.file ? `${at.file}:${at.line}` : at.function, before: step - 1, after: recording.faultStep };
}

/** A call that came back ends in the function where it began. */
function whyUnfinished({ steps, calls, truncated }: Recording, span: RecordedCall): string | undefined {
  if (!calls.includes(span) || span.after < steps.length - 1) return undefined;
  if (truncated) return "the record ends here";
  const [start, end] = [steps[span.before]?.at, steps[span.after]?.at];
  return start?.function === end?.function && start?.file === end?.file ? undefined : `it stopped at line ${end?.line}`;
}

function picture(
  whole: Scene,
  earlier: Scene | undefined,
  kept: Set<number>,
  letterOf: (id: number) => string,
  paint: Paint,
): { lines: string[]; boxes: Placed[] } {
  const scene = fold(whole, kept);
  const rows = rowsOf(scene, earlier, letterOf);
  const lines = drawRows(rows).lines(paint);

  const idle = scene.labels.flatMap(({ name, value }) =>
    value.kind === "pointer" || value.kind === "plain" ? [] : `${name} = ${valueText(value, letterOf)}`,
  );
  if (idle.length > 0) lines.push(fit(idle.join(", "), WIDTH));
  const omitted = (["live", "lost", "freed"] as const).flatMap((state) => {
    const count = scene.leftOut.filter((box) => box.state === state).length;
    return count > 0 ? `${count} ${state}` : [];
  });
  if (omitted.length > 0) lines.push(`Blocks not drawn: ${omitted.join(", ")}`);
  return { lines: lines.length > 0 ? lines : ["(no blocks)"], boxes: rows.flatMap(boxesIn) };
}

function boxesIn(row: Row): Placed[] {
  return [...row.boxes, ...row.drops.flatMap((drop) => boxesIn(drop.row))];
}
