import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Left to itself, picocolors also colours a pipe whenever CI is set. */
export function colorWanted(stream: { isTTY?: boolean } = process.stdout): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

export function colorsFor({ color = false }: { color?: boolean }): Colors {
  return picocolors.createColors(color);
}
