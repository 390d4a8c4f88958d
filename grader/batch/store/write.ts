import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isDiskFull, NotGraded } from "../../errors.js";

/** Contents by path within the batch folder. */
export type Files = Record<string, string | Uint8Array>;

const STAGING = ".partial";

/**
 * Writes every file aside, and only then moves each into place, in order. So a full disk changes nothing, and a kill
 * leaves each file whole, old or new.
 */
export function writeTogether(out: string, files: Files): void {
  const moves = Object.entries(files).map(([name, content], index) => {
    return { content, staged: join(out, STAGING, `${process.pid}-${index}`), target: join(out, name) };
  });
  try {
    mkdirSync(join(out, STAGING), { recursive: true });
    for (const { staged, content } of moves) writeFileSync(staged, content);
    for (const folder of new Set(moves.map(({ target }) => dirname(target)))) mkdirSync(folder, { recursive: true });
    for (const { staged, target } of moves) renameSync(staged, target);
  } catch (error) {
    clearStaging(out);
    const cause = isDiskFull(error) ? "the disk is full" : (error as Error).message;
    throw new NotGraded(
      `Cannot write in ${out}: ${cause}. Finished results are kept. Put that right and run the same command to go on.`,
    );
  }
}

export function clearStaging(out: string): void {
  try {
    rmSync(join(out, STAGING), { recursive: true, force: true });
  } catch {
    // Nothing reads what is left there, and the next write reports a folder that cannot be used.
  }
}
