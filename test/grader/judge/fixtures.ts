// Labs and runs written by hand: the judge is a pure function, so it needs no process.
import { explain } from "../../../grader/explain/explain.js";
import { judge } from "../../../grader/judge/judge.js";
import { defaultLimits } from "../../../grader/limits.js";
import { unmeasuredHeap } from "../../../heap/core/findings.js";

const none = { bytes: 0, blocks: 0 };
export const cleanHeap = {
  allocs: 1,
  frees: 1,
  bytesAllocated: 16,
  definitelyLost: none,
  indirectlyLost: none,
  possiblyLost: none,
  stillReachable: none,
};

const source = {
  name: "list.cpp",
  text: ["void remove(Node*& head, int key) {", ...Array.from({ length: 30 }, (_, i) => `  line${i + 2}();`), "}"].join(
    "\n",
  ),
};
export const own = (line, name = "remove(Node*&, int)") => ({ function: name, file: "list.cpp", line });
export const driver = (line) => ({ function: "main", file: "main.cpp", line });
export const library = (name) => ({ function: name, file: null, line: null });

export const trial = (label, stdout = "ok\n") => ({ label, stdin: `${label}\n`, args: [], stdout, exitStatus: 0 });

export const run = (parts = {}) => ({
  ending: { kind: "exited", status: 0 },
  stdout: "ok\n",
  stderr: "",
  debugOutput: "",
  findings: [],
  heap: cleanHeap,
  ...parts,
});
export const stopped = (ending, parts = {}) => run({ ending, stdout: "", heap: unmeasuredHeap, ...parts });

export const error = (kind, cause, stack, parts = {}) => ({
  kind,
  cause,
  message: kind,
  stack,
  details: [],
  count: 1,
  ...parts,
});
export const detail = (role, ...stack) => ({ role, message: role, stack, region: { storage: "heap" } });
export const leak = (stack, parts = {}, loss = undefined) =>
  error("Leak_DefinitelyLost", "leak", [library("operator new"), ...stack], {
    leak: { bytes: 16, blocks: 1, indirectBytes: 0, loss },
    ...parts,
  });

/** Each case is `{ ...its fields, runs: [[trial, run], ...] }`. */
export function judged(cases, labParts = {}, executionParts = {}) {
  const lab = {
    name: "list",
    title: "List",
    folder: "",
    languages: {},
    limits: defaultLimits,
    leakCredit: 0.5,
    compare: "lines",
    cases: cases.map(({ runs, ...parts }, index) => ({
      name: `case ${index + 1}`,
      group: "remove",
      points: 2,
      hidden: false,
      trials: runs.map(([each]) => each),
      ...parts,
    })),
    ...labParts,
  };
  const runs = cases.flatMap((each) => each.runs.map(([, result]) => result));
  const execution = {
    checker: "valgrind",
    sandbox: "bubblewrap",
    unchecked: [],
    diagnostics: [],
    built: true,
    runs,
    ...executionParts,
  };
  return explain(
    lab,
    { language: "cpp", sources: [source], diagnostics: [], notes: [] },
    execution,
    judge(lab, execution),
  );
}

export const judgedOne = (result, expected = "ok\n", labParts = {}) =>
  judged([{ runs: [[trial("remove([1], 2)", expected), result]] }], labParts);
