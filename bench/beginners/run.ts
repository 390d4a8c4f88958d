// `npm run bench:beginners -- SET [TEXT]`: how often a report names a line that is marked FAULT in these programs.
// docs/internals/locating.md gives the rules. Each outcome goes to standard error, and the table to standard output.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gradeSubmission, loadLab, type Mistake, memcheck } from "../../grader/index.js";

const MARK = " // FAULT";
/** A file called `lab-FUNCTION-…` is one function of the linked-list lab. Any other is a whole program. */
const LAB_FUNCTION = /^lab-(remove|delete-last|insert-after|interleave)/;
const verdicts = ["right line", "wrong line", "no line", "fault not seen"] as const;

const [set = "seen", only = ""] = process.argv.slice(2);
const names = readdirSync(join("bench/beginners", set)).filter((name) => name.includes(only));
const outcomes: { verdict: (typeof verdicts)[number]; mistakes: number }[] = [];
for (const name of names) {
  const text = readFileSync(join("bench/beginners", set, name), "utf8");
  const marked = text.split("\n").flatMap((line, index) => (line.endsWith(MARK) ? index + 1 : []));
  const mistakes = await mistakesIn(name, text.replaceAll(MARK, ""));
  const place = mistakes[0]?.places[0];
  const verdict = verdicts[mistakes.length === 0 ? 3 : !place ? 2 : marked.includes(place.line) ? 0 : 1];
  outcomes.push({ verdict, mistakes: mistakes.length });
  console.error(`${verdict}: ${name}, marked ${marked}: ${place?.line} (${place?.note}), 1 of ${mistakes.length}`);
}
const counts = verdicts.map((verdict) => outcomes.filter((outcome) => outcome.verdict === verdict).length);
console.log(`| Set | Programs | ${verdicts.join(" | ")} | exactly one mistake |\n|${"---|".repeat(7)}`);
console.log(
  `| ${set} | ${names.length} | ${counts.join(" | ")} | ${outcomes.filter((o) => o.mistakes === 1).length} |`,
);

async function mistakesIn(name: string, text: string): Promise<Mistake[]> {
  const group = LAB_FUNCTION.exec(name)?.[1]?.replace("-", "_");
  const folder = mkdtempSync(join(tmpdir(), "heapgrade-beginners-"));
  const path = join(folder, group ? "linked_list.cpp" : name);
  try {
    writeFileSync(path, text);
    const result = group
      ? await gradeSubmission(path, await loadLab("linked-list"), { checker: "heap", case: group })
      : await memcheck([path], { checker: "heap" });
    if (result.diagnostics.some(({ severity }) => severity === "error")) throw new Error(`${name} does not build.`);
    return result.mistakes;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
