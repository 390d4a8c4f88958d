import type { Evidence } from "../../result/result.js";
import { plural } from "../../support/words.js";

const SHOWN = 2;

/** The failed assertions as rows of a label and its text, for every format. */
export function assertionRows({ assertions = [] }: Evidence, showsAll: boolean): [label: string, text: string][] {
  const shown = showsAll ? assertions : assertions.slice(0, SHOWN);
  const rows = shown.flatMap(({ file, line, assertion, values }): [string, string][] => [
    ["Assertion", assertion],
    ["At", file === null ? "" : `${file}:${line}`],
    [assertion === "" ? "The test says" : "Values", values],
  ]);
  if (shown.length < assertions.length)
    rows.push(["", `… and ${plural(assertions.length - shown.length, "more failure")}`]);
  return rows.filter(([, text]) => text !== "");
}
