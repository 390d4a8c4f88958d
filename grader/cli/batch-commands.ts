import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError } from "commander";
import { parseTime } from "../batch/time.js";
import type { CheckOptions } from "../grade.js";
import type { Shard } from "../result/class-result.js";
import { checkerOption, sandboxOption } from "./options.js";

interface BatchFlags extends Pick<CheckOptions, "checker"> {
  lab: string;
  out: string;
  roster?: string;
  due?: number;
  jobs?: number;
  shard?: Shard;
  canvasColumn?: string;
  sandbox: boolean;
}

export function addBatchCommands(program: Command): void {
  program
    .command("batch")
    .description("grade a whole class; run it again to resume, or to grade what changed")
    .argument("<download>", "a folder or zip of students' folders or zips, or from Canvas, Moodle or Gradescope")
    .requiredOption("--lab <name|dir>", "the lab")
    .requiredOption("--out <dir>", "where the gradebook and the reports go")
    .option("--roster <csv>", "the class list, for names, ids and who handed in nothing")
    .option("--due <time>", "for Gradescope: work after this is late, as in 2027-03-01T23:59:59-05:00", timeOf)
    .option("--jobs <n>", "how many to grade at once (default: one for each core)", jobsOf)
    .option("--shard <i/n>", "grade part I of N, for `grade merge`", shardOf)
    .option("--canvas-column <heading>", "the assignment's heading in canvas.csv (default: the lab's name)")
    .addOption(checkerOption())
    .addOption(sandboxOption())
    .action(async (download: string, { lab, checker, sandbox, jobs, ...flags }: BatchFlags) => {
      const [{ loadLab }, { gradeClass }, { announce }] = await Promise.all([
        import("../lab/load.js"),
        import("../batch/batch.js"),
        import("../batch/announce.js"),
      ]);
      const check: CheckOptions = { checker, sandbox: sandbox ? "required" : "off" };
      const options = { ...flags, check, jobs: jobs ?? availableParallelism() };
      process.exitCode = announce(await gradeClass(download, await loadLab(lab), options), flags.out);
    });

  program
    .command("merge")
    .description("join the shards of a class into one gradebook")
    .argument("<dirs...>", "the --out folder of every shard")
    .requiredOption("--out <dir>", "where the gradebook and the reports go")
    .action(async (folders: string[], { out }: { out: string }) => {
      const [{ mergeShards }, { announce }] = await Promise.all([
        import("../batch/merge.js"),
        import("../batch/announce.js"),
      ]);
      process.exitCode = announce(await mergeShards(folders, out), out);
    });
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

function timeOf(text: string): number {
  const time = parseTime(text);
  if (time === undefined) throw new InvalidArgumentError("Give a time with its zone, as in 2027-03-01T23:59:59-05:00.");
  return time;
}
