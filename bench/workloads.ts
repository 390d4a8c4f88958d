// The commands that are measured. Each call makes source files that no cache has seen.
import { execFileSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { defaultLimits } from "../grader/limits.js";
import type { Program } from "../grader/program.js";
import { withHelper } from "../grader/runners/pool.js";
import { buildModule } from "../grader/runners/wasm/build/build.js";
import { runModule } from "../grader/runners/wasm/run.js";
import type { Command } from "./measure.js";

export type Language = "ts" | "cpp";

const grade = [process.execPath, resolve("dist/grade.js")];
const fileNames = { ts: "linked-list.ts", cpp: "linked_list.cpp" };
const valgrind = ["valgrind", "--leak-check=full", "--error-exitcode=1", "./a.out"];

export class Workloads {
  constructor(private readonly scratch: string) {}

  byHand(): [build: Command, check: Command] {
    const cwd = this.submission("cpp", "correct");
    copyFileSync("bench/by-hand-main.cpp", join(cwd, "main.cpp"));
    copyFileSync("labs/linked-list/cpp/given/linked_list.h", join(cwd, "linked_list.h"));
    return [
      { words: ["g++", "-g", "main.cpp", "linked_list.cpp"], cwd },
      { words: valgrind, cwd },
    ];
  }

  grade(language: Language, sample: "correct" | "remove-leaks"): Command {
    return { words: [...grade, this.submission(language, sample)], status: sample === "correct" ? 0 : 1 };
  }

  /** A sample in C++ on the tracked heap. `edit` saves a change to it. */
  gradeOnHeap(sample = "correct"): Command & { edit(): void } {
    const folder = this.submission("cpp", sample);
    const status = sample === "correct" ? 0 : 1;
    return {
      words: [...grade, folder, "--checker", "heap"],
      status,
      edit: () => this.submission("cpp", sample, folder),
    };
  }

  correctFile(language: Language): string {
    return join(this.submission(language, "correct"), fileNames[language]);
  }

  withEmptyCache(command: Command): Command {
    return { ...command, env: { XDG_CACHE_HOME: this.folder() } };
  }

  /** The TypeScript solution, with a statement at the start of each function that `names` matches. */
  runaway(names: string, statement: string): Command {
    const folder = this.submission("ts", "correct");
    const path = join(folder, fileNames.ts);
    const functionHeads = new RegExp(`export function (${names})\\(.*`, "g");
    writeFileSync(path, readFileSync(path, "utf8").replace(functionHeads, `$& ${statement}`));
    return { words: [...grade, folder], status: 1 };
  }

  batch(language: Language, students: number, jobs: number, checker = "auto"): Command {
    const folder = this.folder();
    for (let i = 0; i < students; i++) this.submission(language, "correct", join(folder, `student-${i}`));
    const flags = ["--lab", "linked-list", "--out", this.folder(), "--jobs", `${jobs}`, "--checker", checker];
    return { words: [...grade, "batch", folder, ...flags] };
  }

  nodes(count: number, ending: "delete" | "leak"): Command {
    const words = [...grade, "memcheck", "bench/million-nodes.ts", "--", `${count}`, ending];
    return { words, status: ending === "leak" ? 1 : 0 };
  }

  nativeNodes(): [build: Command, check: Command] {
    const cwd = this.folder();
    return [
      { words: ["g++", "-g", resolve("bench/million-nodes.cpp")], cwd },
      { words: valgrind, cwd },
    ];
  }

  /** Builds a program both ways. `onHeap` adds the checks and runs it in a new process, and requires the native output. */
  async program(path: string): Promise<{ native: Command; onHeap(): Promise<void> }> {
    const [cwd, language] = [this.folder(), path.endsWith(".c") ? "c" : "cpp"] as const;
    execFileSync(language === "c" ? "gcc" : "g++", ["-g", resolve(path)], { cwd });
    const expected = execFileSync("./a.out", { cwd, encoding: "utf8" });
    const submitted = [{ name: `main.${language}`, text: readFileSync(path, "utf8") }];
    const program: Program = { language, submitted, given: [], starter: [], flags: [] };
    const options = { limits: defaultLimits };
    const { module } = await buildModule(program, options);
    const onHeap = async (): Promise<void> => {
      const [run] = module ? await runModule(module, program, [{ stdin: "", args: [] }], options) : [];
      if (run?.stdout !== expected || run.findings.length > 0) throw new Error(JSON.stringify(run));
      await withHelper({ name: "machine" }, undefined, async (machine) => machine.kill());
    };
    return { native: { words: valgrind, cwd }, onHeap };
  }

  private submission(language: Language, sample: string, folder: string = this.folder()): string {
    const source = readFileSync(`submissions/linked-list/${language}-${sample}/${fileNames[language]}`, "utf8");
    // Code, not a comment, so that the object file differs too.
    const edit = `${language === "ts" ? "export const" : "int"} edit = ${randomInt(2 ** 31)};\n`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, fileNames[language]), source + edit);
    return folder;
  }

  private folder(): string {
    return mkdtempSync(join(this.scratch, "w"));
  }
}
