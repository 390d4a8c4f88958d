// Explains the tests of a course's own framework that did not pass.
import type { Verdict } from "../judge/verdict.js";
import type { Evidence, Mistake, Place } from "../result/result.js";
import { groupBy } from "../support/group-by.js";
import { plural, sentences, shorten } from "../support/words.js";
import type { OutputDiagnosis } from "./diagnosis.js";
import type { StudentCode } from "./student-code.js";

const LINES_BEFORE = 12;

/** Tests that point to the same function of the student's count as one mistake. */
export function explainFailedTest(evidence: Evidence, group: string, code: StudentCode): OutputDiagnosis {
  const { label, test } = evidence;
  const place = suspectIn(evidence, group, code);
  const subject = place?.function ?? label;
  const verdict = test?.verdict ?? "failed";
  const happened =
    verdict === "failed"
      ? howItFailed(evidence)
      : OTHER_VERDICTS[verdict === "skipped" || verdict === "absent" ? verdict : "unfinished"];
  return {
    ...{ key: `test ${subject} ${verdict}`, group: subject, way: verdict, remarks: [], nearby: [], findings: [] },
    title: place ? `wrong result in ${subject}` : `failed test: ${shorten(label, 60)}`,
    status: "wrong-output",
    explanation: `The ${test ? "test" : "case"} "${shorten(label, 70)}" ${happened}`,
    advice: verdict === "failed" ? "The cause may be in any function of yours that it has called by then." : undefined,
    places: place ? [place] : [],
  };
}

const OTHER_VERDICTS = {
  skipped: "was skipped, so it did not pass.",
  absent: "never reported a result, so it did not pass.",
  unfinished: "ended the program before it reported a result.",
};

function howItFailed({ assertions = [] }: Evidence): string {
  const [first] = assertions;
  const where = first?.file ? ` at ${first.file}:${first.line}` : "";
  if (first?.threw) return `fails${where}, because an exception is thrown that it does not expect.`;
  return `fails${where}${assertions.length > 1 ? ", and again after that" : ""}.`;
}

/** The student's function that the test is named for, or else the last that it calls up to the failed assertion. */
function suspectIn({ label, assertions: [first] = [] }: Evidence, group: string, code: StudentCode): Place | undefined {
  const defined = (name: string): Place[] => code.pinDefinition(name).filter((place) => place.function !== "");
  const called: Place[] = [];
  for (let back = 0; first?.line && back < LINES_BEFORE; back++) {
    const text = code.textAt({ function: "", file: first.file, line: first.line - back });
    called.push(...(text.match(/\w+(?=\s*\()/g) ?? []).flatMap(defined));
    if (/^\S/.test(text)) break;
  }
  const words = `${label} ${group}`.replace(/\b(test_?|Test)(?=\w)/g, "").match(/\w+/g) ?? [];
  const parts = words.flatMap((word) => {
    const pieces = word.split(/_|(?<=[a-z])(?=[A-Z])/);
    return pieces.map((_, at) => pieces.slice(0, pieces.length - at).join("_"));
  });
  // A constructor has its class's name, which many tests mention.
  const isSpecific = ({ function: name }: Place): boolean => !/^(\w+)::\1$/.test(name);
  const isNamed = ({ function: name }: Place): boolean =>
    parts.some((part) => `_${name.replace(/\W+/g, "_")}`.toLowerCase().endsWith(`_${part.toLowerCase()}`));
  return called.filter(isSpecific).find(isNamed) ?? parts.flatMap(defined).find(isSpecific) ?? called[0];
}

export function wasNotReached({ evidence }: Verdict): boolean {
  return evidence.test?.verdict === "not-reached";
}

/** One entry for the tests that each early ending kept from running. They are no mistake of their own. */
export function unreachedTests(verdicts: Verdict[]): Mistake[] {
  const groups = groupBy(verdicts.filter(wasNotReached), ({ evidence }) => evidence.test?.endedDuring);
  return Array.from(groups, ([during, alike]) => {
    const cases = alike.map(({ labCase }) => labCase);
    const visible = cases.flatMap(({ name, hidden }) => (hidden ? [] : `"${name}"`));
    const named = [
      ...visible,
      ...(visible.length < cases.length ? [plural(cases.length - visible.length, "hidden test")] : []),
    ];
    return {
      title: "tests not reached",
      status: alike[0].status,
      explanation: sentences(
        `The tests share one run, and it ended during ${during === undefined ? "an earlier one" : `"${shorten(during, 70)}"`}.`,
        `These never ran: ${shorten(named.join(", "), 600)}.`,
        "Fix that test first, and they will get their turn.",
      ),
      ...{ places: [], cases: cases.map(({ name }) => name), hidden: false, findings: [] },
    };
  });
}
