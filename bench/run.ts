// `npm run bench [-- NAME...]`: prints each figure as a ratio to a baseline from the same run. A name is one of `sections`,
// or the start of the name of one of the programs.

import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { catch2Lab } from "./catch2-lab.js";
import { type Command, median, peakMegabytes, seconds, secondsFor, watching } from "./measure.js";
import { Workloads } from "./workloads.js";

const CPP_CLASS_SIZE = 30;
const PROGRAMS = readdirSync("bench/programs").sort();
const WRONG_RESULT = "insert-after-every-match";

const wanted = process.argv.slice(2);
const namedPrograms = PROGRAMS.filter((file) => wanted.some((name) => file.startsWith(name)));
const scratch = mkdtempSync(join(tmpdir(), "heapgrade-bench-"));
const work = new Workloads(scratch);
const sections: Record<string, () => Promise<void>> = {
  ...{ single, runaways, batch, nodes, heap },
  "heap-class": heapClass,
  leak,
  wrong,
  watch,
  programs,
  web,
  catch2,
  growth,
};

try {
  const unknown = wanted.find((name) => !(name in sections) && !PROGRAMS.some((file) => file.startsWith(name)));
  if (unknown)
    throw new Error(`There is no ${unknown}. Choose from: ${[...Object.keys(sections), ...PROGRAMS].join(", ")}.`);
  console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
  console.log("| Work | Measured | Baseline | Ratio |\n|---|---|---|---|");
  for (const [name, section] of Object.entries(sections)) {
    if (wanted.length === 0 || wanted.includes(name) || (section === programs && namedPrograms.length > 0))
      await section();
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function single(): Promise<void> {
  const [byHand, ts, cpp, leaking] = await inTurns([
    () => work.byHand(),
    () => [work.grade("ts", "correct")],
    () => [work.grade("cpp", "correct")],
    () => [work.grade("cpp", "remove-leaks")],
  ]);
  row("`grade`, correct TypeScript", ts, byHand);
  row("`grade`, correct C++, after an edit", cpp, byHand);
  row("the same with one leak, replayed and drawn", leaking, byHand);
  const cases = readFileSync("labs/linked-list/lab.yaml", "utf8").match(/^ {2}- name:/gm)?.length ?? 0;
  const [build, check] = work.byHand();
  row(`one Valgrind start for each of ${cases} cases`, await seconds(build, ...Array(cases).fill(check)), byHand);
}

async function runaways(): Promise<void> {
  const [correct, recursion] = await inTurns([
    () => [work.grade("ts", "correct")],
    () => [work.runaway("remove", "remove(head, oldKey);")],
  ]);
  row("`grade`, TypeScript that recurses without end, against correct", recursion, correct);
  for (const [name, statement] of [
    ["a regular expression that hangs", '/(a+)+b/.test("a".repeat(34));'],
    ["a library call that cannot be interrupted", "Array.prototype.lastIndexOf.call({ length: 4e9 }, 1);"],
    ["memory filled", "for (const all = []; all.length < 400; ) all.push(new Array(1e6).fill(0.5));"],
  ] as const) {
    row(`${name}, in every function`, await seconds(work.runaway("\\w+", statement)), correct);
  }
}

async function batch(): Promise<void> {
  // A class in C++ takes long enough that it evens out by itself.
  for (const [language, name, size, rounds] of [
    ["ts", "TypeScript", 100, 5],
    ["cpp", "C++", CPP_CLASS_SIZE, 1],
  ] as const) {
    await seconds(work.grade(language, "correct"));
    const classWith = (jobs: number) => (): Command[] => [work.batch(language, size, jobs)];
    const byHand = (): Command[] => work.byHand();
    const [before, oneJob, after, twoJobs] = await inTurns([byHand, classWith(1), byHand, classWith(2)], rounds, 0);
    row(`\`batch --jobs 1\`, per ${name} submission, of ${size}`, oneJob / size, (before + after) / 2);
    row("that class with one job, against two", oneJob, twoJobs);
  }
}

async function nodes(): Promise<void> {
  const [build, native] = work.nativeNodes();
  const ours = work.nodes(1_000_000, "delete");
  await seconds(build);
  const [valgrind, tracked] = await inTurns([() => [native], () => [ours]], 15);
  row("`memcheck` of a million nodes, against Valgrind", tracked, valgrind);
  row("its memory", await peakMegabytes(ours), await peakMegabytes(native), "MB");
  await runOnBoth("bench/million-nodes.cpp");
}

async function heap(): Promise<void> {
  const byHand = (): Command[] => work.byHand();
  const [baseline, edited, first] = await inTurns([
    byHand,
    () => [work.gradeOnHeap()],
    () => [work.withEmptyCache(work.gradeOnHeap())],
  ]);
  row("`grade --checker heap`, correct C++, after an edit", edited, baseline);
  row("the same with an empty cache", first, baseline);
  row("its memory, against 1 GB", await peakMegabytes(work.withEmptyCache(work.gradeOnHeap())), 1024, "MB");
}

async function leak(): Promise<void> {
  const [baseline, ours] = await inTurns([() => work.byHand(), () => [work.gradeOnHeap("remove-leaks")]]);
  row("`grade --checker heap`, one leak, drawn", ours, baseline);
}

async function wrong(): Promise<void> {
  const [baseline, ours] = await inTurns([() => work.byHand(), () => [work.gradeOnHeap(WRONG_RESULT)]]);
  row("`grade --checker heap`, a wrong result, its line found", ours, baseline);
}

async function watch(): Promise<void> {
  for (const [name, sample, expected] of [
    ["correct", "correct", "20/20"],
    ["a wrong result", WRONG_RESULT, "linked_list.cpp:"],
  ] as const) {
    const watched = work.gradeOnHeap(sample);
    const { untilReport, stop } = watching(watched, expected);
    try {
      await untilReport();
      const save = (): Promise<void> => {
        watched.edit();
        return untilReport();
      };
      const [before, saved] = await inTurns([() => work.byHand(), () => save]);
      row(`\`--watch --checker heap\`, ${name}, from a save to its report`, saved, before);
    } finally {
      stop();
    }
  }
}

/** Programs that lean on the library, with both builds left out. */
async function programs(): Promise<void> {
  const ratios: number[] = [];
  for (const file of namedPrograms.length > 0 ? namedPrograms : PROGRAMS)
    ratios.push(await runOnBoth(`bench/programs/${file}`));
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(
    `| their geometric mean | | | ${mean.toPrecision(3)} |\n| the slowest | | | ${Math.max(...ratios).toPrecision(3)} |`,
  );
}

async function runOnBoth(path: string): Promise<number> {
  const { native, onHeap } = await work.program(path);
  const [valgrind, tracked] = await inTurns([() => [native], () => onHeap], 3, 0);
  row(`running ${path} on the tracked heap, against Valgrind`, tracked, valgrind);
  return tracked / valgrind;
}

async function heapClass(): Promise<void> {
  const byHand = (): Command[] => work.byHand();
  const [before, all, after] = await inTurns(
    [byHand, () => [work.batch("cpp", CPP_CLASS_SIZE, 1, "heap")], byHand],
    1,
    0,
  );
  row(
    `\`batch --jobs 1 --checker heap\`, per submission, of ${CPP_CLASS_SIZE}`,
    all / CPP_CLASS_SIZE,
    (before + after) / 2,
  );
}

async function web(): Promise<void> {
  const { withVisit } = await import("./browser.js");
  for (const [language, name, budgetMB] of [
    ["cpp", "C++", 45],
    ["ts", "TypeScript", 2],
  ] as const) {
    await withVisit(language, async ({ open, megabytes }) => {
      const [byHand, graded]: [number[], number[]] = [[], []];
      for (let round = 0; round < 7; round++) {
        graded.push(await secondsFor(await open(work.correctFile(language))));
        byHand.push(await seconds(...work.byHand()));
      }
      const baseline = median(byHand);
      row(`in Chromium, from Grade to the report of correct ${name}, after an edit`, median(graded.slice(2)), baseline);
      row("the same on a first visit, pressed at once", graded[0] as number, baseline);
      row(`that visit's download, against ${budgetMB} MB`, megabytes(), budgetMB, "MB");
    });
  }
}

async function catch2(): Promise<void> {
  const { byHand, grade } = catch2Lab(join(scratch, "catch2"));
  const [baseline, ours] = await inTurns([byHand, grade]);
  row("`grade`, 20 Catch2 tests after an edit, against `make` and one Valgrind run", ours, baseline);
}

async function growth(): Promise<void> {
  const tenfold: [string, (size: number) => Command, number][] = [
    ["1,000 submissions, against 100", (size) => work.batch("ts", size, 2), 100],
    ["1,000,000 blocks, against 100,000", (size) => work.nodes(size, "delete"), 100_000],
    ["the same, all lost as one chain", (size) => work.nodes(size, "leak"), 100_000],
  ];
  for (const [name, command, size] of tenfold) {
    row(name, await seconds(command(10 * size)), await seconds(command(size)));
    row("its memory", await peakMegabytes(command(10 * size)), await peakMegabytes(command(size)), "MB");
  }
}

/** Median seconds for each. They take turns, so that a slow moment hits all alike. Warm-up rounds fill caches. */
async function inTurns<const T extends (() => Command[] | (() => Promise<void>))[]>(
  makers: T,
  rounds = 5,
  warmUps = 1,
): Promise<{ [K in keyof T]: number }> {
  const times = makers.map((): number[] => []);
  for (let round = 0; round < warmUps + rounds; round++) {
    for (const [i, make] of makers.entries()) {
      const made = make();
      times[i]?.push(await (Array.isArray(made) ? seconds(...made) : secondsFor(made)));
    }
  }
  return times.map((all) => median(all.slice(warmUps))) as { [K in keyof T]: number };
}

function row(name: string, measured: number, baseline: number, unit = "s"): void {
  const round = (value: number): number => Number(value.toPrecision(value < 100 ? 3 : 4));
  const ratio = (measured / baseline).toPrecision(3);
  console.log(`| ${name} | ${round(measured)} ${unit} | ${round(baseline)} ${unit} | ${ratio} |`);
}
