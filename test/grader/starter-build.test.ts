import { expect, test } from "vitest";
import { loadLab } from "../../grader/lab/load.js";
import { buildStarter } from "../../grader/starter-build.js";
import { folderOf } from "../support/cli.js";

test("a lab with no starter is built ahead too, though its driver includes the student's header", async () => {
  const folder = folderOf({
    "lab.yaml":
      "schemaVersion: 1\nname: twice\nlanguages: { c: { submit: [twice.h] } }\ncases: [{ name: two, exitStatus: 4 }]\n",
    "c/given/main.c": '#include "twice.h"\nint helper(void);\nint main(void) { return twice(helper()); }\n',
    "c/given/helper.c": "int helper(void) { return 2; }\n",
  });
  expect(await buildStarter(await loadLab(folder), "c", [], {})).not.toEqual([]);
});
