/** Nothing was graded, and the student is not to blame: usage, a bad lab, a missing tool. Exit status 2. */
export class NotGraded extends Error {
  override name = "NotGraded";
}

/** The checker could not be built in or started, so another may be worth a try. */
export class CheckerUnavailable extends NotGraded {}

/** Other work kept the processor from it, so it is worth another try when there is less. */
export class MachineBusy extends NotGraded {
  constructor(what: string) {
    super(`${what} The machine may be too busy. Try again when it has less to do.`);
  }
}

export function isDiskFull(error: unknown): error is Error & { path?: string } {
  return error instanceof Error && ["ENOSPC", "EDQUOT"].includes(Reflect.get(error, "code"));
}

/** What to tell the user of an error that is no fault of heapgrade's. Undefined for one that is. */
export function reasonNotGraded(error: unknown): string | undefined {
  if (error instanceof NotGraded) return error.message;
  if (!isDiskFull(error)) return undefined;
  return `The disk is full${error.path ? `, so ${error.path} could not be written` : ""}. Make room and run the same command.`;
}
