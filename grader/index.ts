// The grading API. docs/reference/api.md describes it. Whatever is exported here is kept for ever.
export type { Finding, Frame, HeapSummary } from "../heap/core/findings.js";
export { NotGraded } from "./errors.js";
export { type GradeOptions, gradeSubmission } from "./grade.js";
export type { Lab } from "./lab/lab.js";
export { loadLab } from "./lab/load.js";
export { type MemcheckOptions, memcheck } from "./memcheck.js";
export { renderText } from "./output/terminal/text.js";
export { withoutHidden } from "./result/hidden.js";
export type { CaseResult, MemcheckResult, Mistake, Result, Status } from "./result/result.js";
