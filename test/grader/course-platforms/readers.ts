// Reads results as each platform is documented to, and throws on whatever it would refuse.
import { SaxesParser } from "saxes";
import { expect } from "vitest";
import { z } from "zod";

const textFormat = z.enum(["text", "html", "simple_format", "md", "ansi"]);
const visibility = z.enum(["visible", "hidden", "after_due_date", "after_published"]);
const gradescope = z.strictObject({
  score: z.number(),
  output: z.string(),
  output_format: textFormat,
  test_output_format: textFormat,
  test_name_format: textFormat,
  stdout_visibility: visibility,
  tests: z.array(
    z.strictObject({
      name: z.string(),
      status: z.enum(["passed", "failed"]),
      score: z.number(),
      max_score: z.number(),
      output: z.string(),
      visibility,
    }),
  ),
});
export const readGradescope = (text) => gradescope.parse(JSON.parse(text));

const prairieLearn = z.union([
  z.strictObject({
    gradable: z.literal(false),
    format_errors: z.array(z.string()).min(1),
    output: z.string().optional(),
  }),
  z.strictObject({
    gradable: z.literal(true),
    score: z.number().min(0).max(1),
    output: z.string(),
    tests: z.array(z.object({ name: z.string(), points: z.number(), max_points: z.number(), output: z.string() })),
  }),
]);
export function readPrairieLearn(text) {
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(1_048_576);
  return prairieLearn.parse(JSON.parse(text));
}

const filled = z.string().min(1);
const points = { score: z.int().min(0), "max-score": z.int().min(0) };
const classroom50 = z.strictObject({
  schema: z.literal("classroom50/result/v1"),
  ...{ classroom: filled, assignment: filled, owner: filled, commit: filled, release: filled, review: filled },
  assignment_type: z.enum(["individual", "group", "team"]),
  submission: z.string().startsWith("submit/"),
  datetime: z.string().regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/),
  ...points,
  tests: z.array(z.looseObject({ "test-name": filled, passed: z.boolean(), ...points })),
});
export function readClassroom50(text) {
  const result = classroom50.parse(JSON.parse(text));
  for (const key of ["score", "max-score"])
    expect(result.tests.reduce((sum, row) => sum + row[key], 0)).toBe(result[key]);
  for (const row of result.tests) expect(row.score).toBeLessThanOrEqual(row["max-score"]);
  return result;
}

export function readAutolab(output) {
  const last = output.trimEnd().split("\n").at(-1);
  return JSON.parse(last.replace(/([a-zA-Z0-9]+):/g, '"$1":')).scores;
}

/** Every element in order, as `{ tag, text, ...attributes }`. It goes through UTF-8, as a file would. */
export function readXml(xml) {
  const [elements, open] = [[], []];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    open.push({ tag: name, text: "", ...attributes });
    elements.push(open.at(-1));
  });
  parser.on("text", (text) => {
    if (open.length > 0) open.at(-1).text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(Buffer.from(xml).toString()).close();
  return (tag) => elements.filter((element) => element.tag === tag);
}
