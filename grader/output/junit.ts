import type { Result } from "../result/result.js";
import { caseDetail, caseVerdict, clip, label, nameKeeper, within } from "./case-feedback.js";
import { printable } from "./terminal/printable.js";
import { scoreText } from "./terminal/words.js";

/** A graded submission, one that could not be graded, or one that was not handed in. */
export type JunitEntry = { name: string } & ({ result: Result } | { error: string } | { skipped: string });

type Attributes = Record<string, string | number | undefined>;
type Counts = Record<"tests" | "failures" | "errors" | "skipped", number>;

/** GitLab refuses a file of 30 MB. */
const FILE_BYTES = 28_000_000;

/**
 * A suite for each entry, whose name is the `classname` of its cases. It shows all that it is given. `entries` is read
 * once, and nothing is kept of one but its XML. `count` says how many will come, so that each gets a fair share.
 */
export function junitXml(lab: string, entries: Iterable<JunitEntry>, count = 1): string {
  const totals: Counts = { tests: 0, failures: 0, errors: 0, skipped: 0 };
  // GitLab drops a case whose classname and name it has seen before.
  const unique = nameKeeper();
  const suites = Array.from(entries, (entry) => {
    const counts = countsOf(entry);
    for (const key of Object.keys(totals) as (keyof Counts)[]) totals[key] += counts[key];
    const name = unique(label(entry.name));
    const body = "result" in entry ? gradedBody(name, entry.result, FILE_BYTES / count) : ungradedBody(name, entry);
    return element("testsuite", { name, ...counts }, `\n${body}`);
  });
  const root = element("testsuites", { name: label(lab), ...totals }, `\n${suites.join("")}`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}`;
}

function countsOf(entry: JunitEntry): Counts {
  const cases = "result" in entry ? entry.result.cases : undefined;
  return {
    tests: cases?.length ?? 1,
    failures: cases?.filter(({ status }) => status !== "passed").length ?? 0,
    errors: Number("error" in entry),
    skipped: Number("skipped" in entry),
  };
}

function gradedBody(classname: string, result: Result, bytes: number): string {
  const { score, maxScore, language, checker, unchecked } = result;
  const unique = nameKeeper();
  const cases = result.cases.map((each) => ({
    each,
    name: unique(label(each.name)),
    message: `${scoreText(each)}: ${caseVerdict(result, each)}`,
    detail: caseDetail(result, each),
  }));
  const head = properties({ score, maxScore, language, checker, unchecked: unchecked.join(" ") || undefined });
  return within(bytes, (room) => {
    const rows = cases.map(({ each, name, message, detail }) => {
      const points =
        room === 0 ? "" : properties({ group: label(each.group), score: each.score, maxScore: each.maxScore });
      const failure =
        each.status === "passed"
          ? ""
          : element("failure", { type: each.status, message }, escaped(clip(`${message}\n\n${detail}`, room)));
      return element("testcase", { classname, name }, points + failure);
    });
    return head + rows.join("");
  });
}

function ungradedBody(classname: string, entry: { error: string } | { skipped: string }): string {
  const outcome =
    "error" in entry
      ? element("error", { type: "not-graded", message: label(entry.error) }, escaped(clip(entry.error, 2048)))
      : element("skipped", { message: label(entry.skipped) });
  return element("testcase", { classname, name: "error" in entry ? "not graded" : "not handed in" }, outcome);
}

function properties(values: Attributes): string {
  const each = Object.entries(values).map(([name, value]) =>
    value === undefined ? "" : element("property", { name, value }).trimEnd(),
  );
  return element("properties", {}, each.join(""));
}

function element(tag: string, attributes: Attributes, content = ""): string {
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  return `<${tag}${pairs.join("")}${content === "" ? "/>" : `>${content}</${tag}>`}\n`;
}

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML has no way to write most control characters, so they are spelled out. */
function escaped(text: string): string {
  return printable(text).replace(/[&<>"\ufffe\uffff]/g, (character) => entities[character] ?? "\ufffd");
}
