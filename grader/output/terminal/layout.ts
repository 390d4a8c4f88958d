import { shorten } from "../../support/words.js";
import { printable } from "./printable.js";

export const WIDTH = 80;

export interface TextOptions {
  color?: boolean;
  /** Leave nothing out. */
  verbose?: boolean;
}

/** Safe lines of at most `WIDTH` columns. The first starts with `lead`, and the rest line up after it. */
export function paragraph(text: string, lead = ""): string[] {
  const room = WIDTH - lead.length;
  return text
    .split("\n")
    .flatMap((line) => wrap(oneLine(line), room))
    .map((line, index) => `${index === 0 ? lead : " ".repeat(lead.length)}${printable(line)}`.trimEnd());
}

/** Safe, on one line, and no longer than `width`. */
export function fitted(text: string, width: number): string {
  return shorten(oneLine(text), width);
}

/** What a program printed, line for line. Unless `verbose`, only the start of it. */
export function excerpt(text: string, lead: string, { verbose }: TextOptions, most = 4): string[] {
  const lines = text.replace(/\n$/, "").split(/\r?\n/);
  const shown = verbose || lines.length <= most + 1 ? lines : lines.slice(0, most);
  const rest = shown === lines ? [] : [`… and ${lines.length - shown.length} more lines`];
  return [...shown, ...rest].map((line, index) =>
    `${index === 0 ? lead : " ".repeat(lead.length)}${fitted(line, verbose ? Infinity : WIDTH - lead.length)}`.trimEnd(),
  );
}

/** What a test has to say. Its values often come last, so lines are wrapped and not cut, and a long text keeps its end. */
export function message(text: string, lead: string, { verbose }: TextOptions): string[] {
  const lines = paragraph(text.replace(/\r?\n$/, "").replaceAll("\r\n", "\n"), lead);
  if (verbose || lines.length <= 16) return lines;
  return [...lines.slice(0, 8), `${" ".repeat(lead.length)}… ${lines.length - 15} more lines`, ...lines.slice(-7)];
}

/** Blocks of lines with one blank line between those that are not empty. */
export function spaced(blocks: string[][]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index === 0 ? block : ["", ...block]));
}

export function heading(title: string): string {
  return `── ${fitted(title, WIDTH - 6)} `.padEnd(WIDTH, "─");
}

function oneLine(text: string): string {
  return printable(text.replace(/[\t\n]/g, (space) => (space === "\t" ? "  " : " ")));
}

/** Breaks at spaces, but not within `code` that fits on a line. */
function wrap(line: string, room: number): string[] {
  if (line.length <= room) return [line];
  const words = (line.match(/(?:`[^`]{1,60}`|\S)+/g) ?? []).flatMap(
    (word) => word.match(new RegExp(`.{1,${room}}`, "gu")) ?? [],
  );
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= room) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
