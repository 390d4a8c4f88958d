import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { defaultLimits } from "../../../grader/limits.js";
import { root } from "../../support/cli.js";

test("the security page gives every limit with its default", () => {
  const rows = readFileSync(join(root, "docs/security.md"), "utf8").matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm);
  expect(Object.fromEntries([...rows].map(([, name, value]) => [name, Number(value.replaceAll(",", ""))]))).toEqual(
    defaultLimits,
  );
});
