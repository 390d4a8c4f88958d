import { stringify } from "yaml";
import { gradeSubmission } from "../../../grader/grade.js";
import { loadLab } from "../../../grader/lab/load.js";
import { writeFolder } from "../frameworks/support.js";

export const HEADER = "#ifndef TWICE_H\n#define TWICE_H\nint twice(int x);\n#endif\n";
export const RIGHT = '#include "twice.h"\nint twice(int x) { return 2 * x; }\n';
export const WRONG = '#include "twice.h"\nint (twice)(int x) { return 0; }\n';

/** A C lab with one case, whose `main.c` prints "ok" when all is well. Returns a function that grades files by it. */
export async function graderFor(checker, given, solution = { "twice.h": HEADER, "twice.c": RIGHT }, submit = solution) {
  const under = (folder, files) => Object.entries(files).map(([name, text]) => [`c/${folder}/${name}`, text]);
  const spec = {
    ...{ schemaVersion: 1, name: "twice", languages: { c: { submit: Object.keys(submit) } } },
    cases: [{ name: "twice", stdout: "ok\n" }],
  };
  const files = [["lab.yaml", stringify(spec)], ...under("given", given), ...under("solution", solution)];
  const lab = await loadLab(writeFolder(Object.fromEntries(files)));
  return (work) => gradeSubmission(writeFolder({ ...submit, ...work }), lab, { checker, skipReplays: true });
}
