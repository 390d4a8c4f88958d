// Each program in classics/ has one mistake. The line to change is marked "cause:", with words that the report must have.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { memcheck } from "../../../grader/memcheck.js";
import { root } from "../../support/cli.js";

const folder = join(root, "test/grader/explain/classics");
export const programs = readdirSync(folder);

export async function expectCause(name, checker) {
  const lines = readFileSync(join(folder, name), "utf8").split("\n");
  const at = lines.findIndex((line) => line.includes("// cause: "));
  const result = await memcheck([join(folder, name)], { checker });
  expect(result.mistakes.map(({ places }) => places[0]?.line)).toEqual([at + 1]);
  const [{ title, explanation }] = result.mistakes;
  for (const words of lines[at].split("// cause: ")[1].split("; ")) expect(`${title} ${explanation}`).toContain(words);
  return result;
}
