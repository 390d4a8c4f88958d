import { expect, test } from "vitest";
import { gradeSubmission } from "../../../grader/grade.js";
import { loadLab } from "../../../grader/lab/load.js";
import { writeFolder } from "../frameworks/support.js";
import { proofUnder } from "./scenarios.js";

proofUnder("heap");

test.each([
  ["as it loads", 'console.log("ok");\nexport const start = () => {};\nexport const twice = () => 0;'],
  [
    "by exporting exit",
    'export const start = console.log.bind(null, "ok");\nexport const twice = process.exit.bind(null, 0);',
  ],
])("TypeScript cannot give the answer %s", async (_, text) => {
  const lab = await loadLab(
    writeFolder({
      "lab.yaml":
        'schemaVersion: 1\nname: t\nlanguages: { ts: { submit: [twice.ts] } }\ncases: [{ name: a, stdout: "ok\\n" }]',
      "ts/given/main.ts":
        'import { start, twice } from "./twice.js";\nstart();\nif (twice(2) === 4) console.log("ok");',
    }),
  );
  const { cases } = await gradeSubmission(writeFolder({ "twice.ts": text }), lab, { skipReplays: true });
  expect(cases[0].status).toMatch(/wrong-output|crashed/);
});
