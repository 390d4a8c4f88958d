import { CheckerUnavailable } from "../native/checker.js";

/** The program needs something that WebAssembly lacks. That is no mistake of the student's. */
export class CannotRunHere extends CheckerUnavailable {
  /** `what` follows "This program uses". */
  constructor(readonly what: string) {
    super(
      `This program uses ${what}, which the heap checker cannot run. ` +
        "Valgrind or the sanitizers can: run `grade doctor` to see what this machine needs for them.",
    );
  }
}
