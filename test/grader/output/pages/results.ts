import type { CaseResult, Evidence, Mistake, Result } from "../../../../grader/result/result.js";
import { unmeasuredHeap } from "../../../../heap/core/findings.js";

export const evidence = (more: Partial<Evidence> = {}): Evidence => ({
  label: "remove([1, 2, 3], 2)",
  stdin: "remove([1, 2, 3], 2)\n",
  args: [],
  expected: "[1, 3]\n",
  actual: "[1, 3]\n",
  debugOutput: "",
  stderr: "",
  ending: { kind: "exited", status: 0 },
  ...more,
});

export const caseOf = (name: string, status: CaseResult["status"], more: Partial<CaseResult> = {}): CaseResult => ({
  name,
  group: "remove",
  status,
  score: status === "passed" ? 2 : 0,
  maxScore: 2,
  hidden: false,
  findings: [],
  heap: unmeasuredHeap,
  trials: { total: 1, run: status === "compile-error" ? 0 : 1, failed: status === "passed" ? 0 : 1 },
  ...more,
});

export const mistake = (more: Partial<Mistake> = {}): Mistake => ({
  title: "leak in remove",
  status: "leak",
  explanation: "The last pointer to a `Node` was overwritten.",
  places: [{ function: "remove", file: "list.ts", line: 2, note: "lost here" }],
  cases: ["the middle"],
  hidden: false,
  evidence: evidence(),
  findings: [],
  ...more,
});

export const resultOf = (cases: CaseResult[], more: Partial<Result> = {}): Result => ({
  schemaVersion: 1,
  lab: "lists",
  language: "ts",
  checker: "heap",
  sandbox: "vm",
  unchecked: [],
  score: cases.reduce((sum, { score }) => sum + score, 0),
  maxScore: cases.length * 2,
  cases,
  mistakes: [],
  diagnostics: [],
  notes: [],
  sources: [{ name: "list.ts", text: "let cur = head; // the front\ncur.next = cur.next.next;\nreturn;\n" }],
  ...more,
});
