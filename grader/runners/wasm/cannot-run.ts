import { CheckerUnavailable } from "../../errors.js";

/** The program needs something that WebAssembly lacks. That is no mistake of the student's. */
export class CannotRunHere extends CheckerUnavailable {
  /** `what` follows "This program uses". */
  constructor(readonly what: string) {
    super(
      `This program uses ${what}, which the heap checker cannot run. That is no mistake in the program. ` +
        "It needs Valgrind or the sanitizers, and `grade doctor` says whether this machine has them.",
    );
  }
}
