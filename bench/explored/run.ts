// `npm run bench:explored [-- LAB...]`: explores each lab here, and measures the planted bugs that it then catches.
// docs/guides/exploring.md gives the method. Survivors that survivors.yaml does not excuse go to standard error.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { parse } from "yaml";
import { gradeIntake } from "../../grader/grade.js";
import { takeIn } from "../../grader/intake/intake.js";
import { readUpload } from "../../grader/intake/upload.js";
import { loadLab } from "../../grader/lab/load.js";
import { programOf } from "../../grader/lab/to-program.js";
import { bugsIn, changedLine } from "../../grader/mutants/bugs.js";
import { tryBugs } from "../../grader/mutants/try-bugs.js";
import type { Language } from "../../grader/program.js";
import { packageRoot } from "../../grader/support/package-root.js";

const HERE = join(packageRoot, "bench/explored");
const BUGS_IN_EACH = 100;

/** For each lab and solution, the changed lines that no caller can notice, under the reason why not. */
const unseen: Record<string, Record<string, string[]>> = parse(readFileSync(join(HERE, "survivors.yaml"), "utf8")) ??
{};
const all = readdirSync(HERE, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
const scratch = mkdtempSync(join(tmpdir(), "heapgrade-explored-"));

console.log(
  "| Lab | Inputs | Other solution | Caught in the lab's solution | Caught in the other |\n|---|---|---|---|---|",
);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) await measure(name);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function measure(name: string): Promise<void> {
  const folder = join(scratch, name);
  cpSync(join(HERE, name), folder, { recursive: true });
  await execa(process.execPath, [join(packageRoot, "dist/grade.js"), "lab", "explore", folder, "--checker", "heap"]);
  const lab = await loadLab(folder);
  const [language] = Object.keys(lab.languages) as [Language];
  const intakeOf = (part: string) => takeIn(readUpload(join(folder, part), lab.limits), lab, language);
  const { score, maxScore } = await gradeIntake(intakeOf("other"), lab, { checker: "heap", skipReplays: true });

  const shares: string[] = [];
  for (const [solution, part] of Object.entries({ solution: `${language}/solution`, other: "other" })) {
    const program = programOf(lab, language, intakeOf(part).submitted);
    const { outcomes } = await tryBugs(lab, program, bugsIn(program, BUGS_IN_EACH), {
      checker: "heap",
      sandbox: "best",
    });
    const excused = Object.values(unseen[`${name} ${solution}`] ?? {}).flat();
    const survivors = outcomes.flatMap(({ bug, failures }) =>
      failures.length === 0 ? `${bug.line}: ${changedLine(bug).after}` : [],
    );
    const missed = survivors.filter((line) => !excused.includes(line));
    for (const line of missed) console.error(`${name} ${solution} missed ${line}`);
    const caught = outcomes.length - survivors.length;
    shares.push(`${caught} of ${caught + missed.length} (${survivors.length - missed.length} more cannot be seen)`);
  }
  const inputs = lab.cases.flatMap(({ trials }) => trials).length;
  console.log(`| ${name} | ${inputs} | ${score}/${maxScore} | ${shares.join(" | ")} |`);
}
