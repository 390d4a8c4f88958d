// What the build of `grade web` puts in place of the modules that need a disk or native programs.
import { CheckerUnavailable } from "../../errors.js";

/** A site holds no solution. */
export const solutionOf = (): undefined => undefined;
export const keepPrivate = (): void => {};

function refuse(): never {
  throw new CheckerUnavailable("A browser has no disk, and runs no native program.");
}

export { refuse as runNative };
