import { attempt } from "../../support/attempt.js";

/** It usually takes a few thousandths of a second. */
const SECONDS_TO_DRAW = 1.5;

export const NO_PICTURE = "(The heap could not be drawn.)";

/** A picture that fails or takes too long is left out, and the report goes on. */
export function attemptPicture<T>(draw: () => T): T | undefined {
  return attempt(SECONDS_TO_DRAW, draw);
}
