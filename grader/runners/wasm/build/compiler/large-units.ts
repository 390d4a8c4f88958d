// Runs the compiler on a unit, with care for the kinds of code that would take it minutes or gigabytes.
import { grouped } from "../../../../../heap/core/grouped.js";
import { CheckerUnavailable } from "../../../../errors.js";
import { codeOf } from "../../../c/second-try.js";
import { includedBy, type Unit } from "../../../c/units.js";
import type { Additions } from "./cached-run.js";
import { codeSizeOf } from "./code-size.js";
import { compileByWayOfIr, mayHaveLargeArray } from "./large-globals.js";
import type { ToolResult } from "./llvm.js";
import type { BuildTask } from "./toolchain.js";

/** In tokens. A function of a thousand lines has about ten thousand. */
const HUGE = { function: 10_000, expansion: 100_000 };
const MAX_EXPANSION = 5_000_000;
/** The compiler's time grows faster than such code does, so to wait for the whole limit seldom helps. */
const SHARE_FOR_HUGE = 1 / 6;

export function runCompiler(job: BuildTask, unit: Unit, args: string[], more: Additions): ToolResult {
  const { given, submitted } = job.program;
  const own = includedBy(unit.file, unit.flags, [...given, ...submitted]).filter(
    (file) => submitted.includes(file) && !file.vendored,
  );
  const { expansion, largestFunction } = codeSizeOf(own);
  const refusal = (why: string) =>
    new CheckerUnavailable(`${unit.file.name} is too much for the heap checker's compiler. ${why}`);
  if (expansion > MAX_EXPANSION)
    throw refusal(
      `Its macros expand to more than the limit of ${grouped(MAX_EXPANSION)} tokens. Look for macros that each repeat another.`,
    );

  const isHuge = largestFunction.tokens > HUGE.function || expansion > HUGE.expansion;
  const seconds = SHARE_FOR_HUGE * job.limits.compileSeconds;
  const { llvm, ours } = job.toolchain;
  const run: BuildTask["run"] = isHuge ? (words, ...trees) => llvm.run(words, [...trees, ours], seconds) : job.run;
  const result =
    args.includes("-emit-obj") && mayHaveLargeArray(codeOf(unit, job.program))
      ? compileByWayOfIr({ ...job, run }, args, more)
      : run([...args, ...more.args], ...more.trees, job.sources);
  if (!isHuge || result.ending.kind !== "limit" || result.ending.limit !== "cpuSeconds") return result;
  const cause =
    largestFunction.tokens > HUGE.function
      ? `${largestFunction.name} comes to ${grouped(largestFunction.tokens)} tokens`
      : `Its macros expand to ${grouped(expansion)} tokens`;
  throw refusal(
    `${cause}, and such code gets a sixth of the limit compileSeconds, ${Number(seconds.toPrecision(2))} s. Split it up, or raise the limit.`,
  );
}
