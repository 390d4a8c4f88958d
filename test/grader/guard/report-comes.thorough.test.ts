// Whatever goes wrong in explaining or drawing, there is a score and a report, and both are of a sensible size.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { symptomsOf } from "../../../grader/explain/symptoms.js";
import { gradeSubmission } from "../../../grader/grade.js";
import { loadLab } from "../../../grader/lab/load.js";
import { memcheck } from "../../../grader/memcheck.js";
import { formats } from "../../../grader/output/formats.js";
import { simplified } from "../../../grader/output/pictures/simplify.js";
import { renderText } from "../../../grader/output/terminal/text.js";
import { resultSchema } from "../../../grader/result/schema.js";
import { replayTypeScript } from "../../../grader/runners/ts/replays.js";
import { folderOf, root } from "../../support/cli.js";

vi.mock("../../../grader/explain/symptoms.js", { spy: true });
vi.mock("../../../grader/output/pictures/simplify.js", { spy: true });
vi.mock("../../../grader/runners/ts/replays.js", { spy: true });
afterEach(() => void vi.resetAllMocks());

const lab = await loadLab("linked-list");
const solution = readFileSync(join(root, "labs/linked-list/ts/solution/linked-list.ts"), "utf8");
const graded = (text, limits = {}) =>
  gradeSubmission(
    folderOf({ "linked-list.ts": text }),
    { ...lab, limits: { ...lab.limits, ...limits } },
    { record: true },
  );
/** The solution, with a statement at the start of each function that `names` matches. */
const starting = (names, statement) =>
  solution.replace(new RegExp(`export function (${names})\\(.*`, "g"), `$& ${statement}`);
const leaking = starting("remove", "new Node(0, null);");
const checked = (text) => memcheck([join(folderOf({ "main.ts": text }), "main.ts")]);
const pageOf = (result) => formats.html.render(result, lab);
const fail = () => {
  throw new Error("a bug");
};

test("a failure to explain or to replay leaves the scores, and a mistake for every failed case", async () => {
  const whole = await graded(leaking);
  vi.mocked(symptomsOf).mockImplementation(fail);
  vi.mocked(replayTypeScript).mockImplementation(fail);
  const result = await graded(leaking);
  expect(result.cases).toEqual(whole.cases);
  expect(result.mistakes.flatMap(({ cases }) => cases).sort()).toEqual(whole.mistakes[0].cases.toSorted());
  expect(renderText(result)).toMatch(/leak in remove.*could not work out the cause/s);
  expect((await checked("throw 1;")).mistakes).toMatchObject([{ status: "crashed" }]);
});

test("a picture that fails or does not end costs only itself", async () => {
  const result = await graded(leaking);
  vi.mocked(simplified).mockImplementation(fail);
  expect(await pageOf(result)).toContain("memory leak in remove");
  vi.mocked(simplified).mockImplementation(() => {
    for (const end = Date.now() + 20_000; Date.now() < end; );
    return result.mistakes[0].recording;
  });
  expect(renderText(result)).toMatch(/memory leak in remove.*could not be drawn/s);
});

test("endless recursion in every function is drawn, in a page under 1 MB", async () => {
  const recursion = "function walk(a, b, c) { const d = a, e = b; return walk(d, e, c); }";
  const result = await graded(`${starting("\\w+", "walk(new Node(1, null), null, null);")}\n${recursion}`);
  expect(result.mistakes.map(({ title, recording }) => [title, recording?.truncated])).toEqual(
    Array(4).fill([expect.stringMatching(/ never returns$/), true]),
  );
  expect(Buffer.byteLength(await pageOf(result))).toBeLessThan(1e6);
});

test("a result stays small under huge limits", async () => {
  const name = "f".repeat(100_000);
  const flood = `function ${name}() { console.log("x".repeat(5e6)); throw new Error("y".repeat(1e6)); }`;
  const result = await graded(`${starting("remove", `${name}();`)}\n${flood}`, { outputKB: 1e6 });
  const json = JSON.stringify({ ...result, sources: [] });
  expect(result.cases.filter(({ status }) => status === "crashed")).toHaveLength(5);
  expect(json.length).toBeLessThan(500_000);
  expect(resultSchema.safeParse(JSON.parse(json)).success).toBe(true);
});

test("code that fails while the file loads is one mistake, which blames no function", async () => {
  const { mistakes } = await graded(`${solution}\nfor (let i = 0; i < 1e7; i++);`);
  expect(mistakes).toMatchObject([{ explanation: expect.stringContaining("while the file loads") }]);
  expect(mistakes[0].cases).toHaveLength(lab.cases.length);
});

test("a program that would end is told its limit, and not that it never returns", async () => {
  const prints = await checked('for (let i = 0; i < 1e5; i++) console.log("inserted", i);');
  const deep = await checked("const depth = (n) => (n === 0 ? 0 : 1 + depth(n - 1)); depth(30_000);");
  const slow = await graded(
    starting("remove", "for (let a = head.value; a; a = a.next) for (let i = 0; i < 10_000; i++);"),
  );
  expect(prints.mistakes).toMatchObject([
    { title: "output limit in main", explanation: expect.stringContaining("--limit outputKB=N") },
  ]);
  expect(deep.mistakes).toMatchObject([{ title: "stack overflow in depth" }]);
  expect(slow.mistakes).toMatchObject([{ title: "step limit in remove" }]);
  expect(JSON.stringify([prints, deep, slow])).not.toContain("never returns");
});
