// The type checker fails here when the browser's side lacks something that Node's offers.
import type * as node from "../index.js";
import type * as browser from "./index.js";

type Portable<Offered> = Offered extends (...args: infer Args) => infer Result
  ? (...args: Args) => NonNullable<Result> extends Uint8Array ? Uint8Array | Result : Result
  : Offered;

export type Checked<Side extends { [Name in keyof typeof node]: Portable<(typeof node)[Name]> } = typeof browser> =
  Side;
