export type Ink = "plain" | "faint" | "changed" | "warning" | "fault";
export type Paint = (ink: Ink, text: string) => string;

/** A grid of characters that grows downwards. */
export class Canvas {
  readonly #rows: { character: string; ink: Ink }[][] = [];

  get height(): number {
    return this.#rows.length;
  }

  write(x: number, y: number, text: string, ink: Ink = "plain"): void {
    while (this.#rows.length <= y) this.#rows.push([]);
    const row = this.#rows[y] ?? [];
    for (const [index, character] of [...text].entries()) row[x + index] = { character, ink };
  }

  lines(paint: Paint): string[] {
    return this.#rows.map((row) => {
      const runs: { text: string; ink: Ink }[] = [];
      for (const { character, ink } of Array.from(row, (cell) => cell ?? { character: " ", ink: "plain" as const })) {
        const last = runs.at(-1);
        if (last?.ink === ink) last.text += character;
        else runs.push({ text: character, ink });
      }
      return runs.map(({ ink, text }) => paint(ink, text)).join("");
    });
  }
}

/** At most `width` columns, one for each character, so that no name or value can move the cursor or a box's edge. */
export function fit(text: string, width: number): string {
  const narrow = text.replace(/[^ -~\u00a1-\u00ac\u00ae-\u024f\u0370-\u0482…]/gu, "\ufffd");
  return narrow.length <= width ? narrow : `${narrow.slice(0, Math.max(0, width - 1))}…`;
}
