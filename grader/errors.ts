/** Nothing was graded, and the student is not to blame: usage, a bad lab, a missing tool. Exit status 2. */
export class NotGraded extends Error {
  override name = "NotGraded";
}

/** The checker could not be built in or started, so another may be worth a try. */
export class CheckerUnavailable extends NotGraded {}
