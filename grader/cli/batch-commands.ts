import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { BatchOptions } from "../batch/batch.js";
import type { PolicyOptions } from "../batch/scores/policy.js";
import type { CheckOptions } from "../grade.js";
import type { Shard } from "../result/class-result.js";
import type { FinishedRun } from "../result/finished-run.js";
import { checkerOption, sandboxOption } from "./options.js";

interface BatchFlags extends Pick<CheckOptions, "checker">, Omit<BatchOptions, "jobs" | "check"> {
  lab: string;
  jobs?: number;
  sandbox: boolean;
}

export function addBatchCommands(program: Command): void {
  const batch = program
    .command("batch")
    .description("grade a whole class; run it again to resume, or to grade what changed")
    .argument("<download>", "a course site's download, or a folder or zip of students' folders or zips")
    .requiredOption("--lab <name|dir>", "the lab")
    .requiredOption("--out <dir>", "where the gradebook and the reports go")
    .option("--roster <file>", "the site's gradebook export, or any class list, as CSV or .xlsx")
    .option("--column <text>", "write upload.csv: that export with this assignment's column filled in")
    .option("--out-of <points>", "the assignment's maximum on the site, where the export does not say", outOfOf)
    .option("--roster-column <what=heading>", 'say what a column holds, as in "login=Account"', withColumn);
  withPolicyOptions(batch)
    .addOption(
      new Option(
        "--attempt <which>",
        "which counts, of several; best is after late penalties (default: latest)",
      ).choices(["latest", "best"]),
    )
    .option("--release-hidden", "show the hidden cases in the students' feedback")
    .option("--no-release-hidden", "hide them again")
    .option("--jobs <n>", "how many to grade at once (default: one for each core)", jobsOf)
    .option("--shard <i/n>", "grade part I of N, for `grade merge`", shardOf)
    .option("--canvas-column <heading>", "the heading in canvas.csv (default: that of --column, or the lab's name)")
    .option("--options <file>", "a YAML file of these options; a roster and adjustments beside it are used too")
    .addOption(checkerOption())
    .addOption(sandboxOption())
    .action(async (download: string, { options: file }: { options?: string }) => {
      if (file !== undefined) (await import("./options-file.js")).addOptionsFrom(file, batch);
      const { lab, checker, sandbox, jobs, ...flags } = batch.opts<BatchFlags>();
      const [{ loadLab }, { gradeClass }] = await Promise.all([import("../lab/load.js"), import("../batch/batch.js")]);
      const check: CheckOptions = { checker, sandbox: sandbox ? "required" : "off" };
      const options = { ...flags, check, jobs: jobs ?? availableParallelism() };
      await report(await gradeClass(download, await loadLab(lab), options), flags.out);
    });

  const merge = program
    .command("merge")
    .description("join the shards of a class into one gradebook")
    .argument("<dirs...>", "the --out folder of every shard")
    .requiredOption("--out <dir>", "where the gradebook and the reports go");
  withPolicyOptions(merge).action(async (folders: string[], options: PolicyOptions & { out: string }) => {
    const { mergeShards } = await import("../batch/merge.js");
    await report(await mergeShards(folders, options), options.out);
  });
}

function withPolicyOptions(command: Command): Command {
  return command
    .option("--due <time>", 'work after this is late, as in "2027-03-01 23:59 America/New_York"')
    .option("--late-penalty <percent>", "the share of the maximum that each day begun costs", percentOf)
    .option("--adjustments <file>", "a table headed Student, and any of Score, Add, Due, Same as, Reason");
}

async function report(run: FinishedRun, out: string): Promise<void> {
  (await import("../batch/announce.js")).announce(run, out);
  process.exitCode = run.result.counts.ungraded > 0 ? 2 : 0;
}

function jobsOf(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number, 1 or more.");
  return Number(text);
}

function shardOf(text: string): Shard {
  const [index = 0, count = 0] = /^\d{1,6}\/\d{1,6}$/.test(text) ? text.split("/").map(Number) : [];
  if (index < 1 || index > count) throw new InvalidArgumentError("Give I/N with I from 1 to N, as in 2/4.");
  return { index, count };
}

function percentOf(text: string): number {
  const percent = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (!(percent <= 100)) throw new InvalidArgumentError("Give a percentage from 0 to 100, as in 10.");
  return percent;
}

function outOfOf(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text) || Number(text) === 0) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}

/** `first-name=Vorname` gives `{ firstName: "Vorname" }`. The flag can be repeated. */
function withColumn(text: string, named: Record<string, string> = {}): Record<string, string> {
  const [, what, heading] = /^([\w-]+) *= *(.+)$/s.exec(text) ?? [];
  if (!what || !heading) throw new InvalidArgumentError('Give WHAT=HEADING, as in "login=Account".');
  return { ...named, [what.replace(/[-_](\w)/g, (_, letter) => letter.toUpperCase())]: heading };
}
