// A leak that a case's own test makes is not the student's, so it neither costs points nor is shown.
import { type Finding, type Frame, isLeak, siteOf } from "../../heap/core/findings.js";
import { leakFindings, leakTotals } from "../../heap/core/loss-records.js";
import type { LabCase } from "../lab/lab.js";
import type { Run } from "../runners/runner.js";

export function withoutIgnoredLeaks(run: Run, { ignoreLeaks }: Pick<LabCase, "ignoreLeaks">): Run {
  if (ignoreLeaks === undefined || !run.findings.some(isLeak)) return run;
  const isIgnored = (leak: Finding): boolean =>
    ignoreLeaks === "all" || ignoreLeaks.includes(siteOf(allocatorOf(leak)) ?? "");
  const leaks = run.findings.filter(isLeak);
  // What only an ignored block points to is lost with it.
  const losesOthers = leaks.some((leak) => leak.kind === "Leak_DefinitelyLost" && !isIgnored(leak));
  const kept = leaks.filter((leak) => !isIgnored(leak) && (losesOthers || leak.kind !== "Leak_IndirectlyLost"));
  const findings = [
    ...run.findings.filter((finding) => !isLeak(finding)),
    ...leakFindings(kept.flatMap(({ leak, ...finding }) => (leak ? { ...finding, leak } : []))),
  ];
  return { ...run, findings, heap: { ...run.heap, ...leakTotals(findings) } };
}

/** The program's own line that asked for the block. */
export function allocatorOf({ stack }: Finding): Frame | undefined {
  return stack.find(({ file }) => file !== null);
}
