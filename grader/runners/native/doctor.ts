import { NotGraded } from "../../errors.js";
import { defaultLimits } from "../../limits.js";
import type { Language, SourceFile } from "../../program.js";
import { openSandbox } from "../../sandbox/sandbox.js";
import { runnerFor } from "../for-language.js";
import type { Execution, RunOptions } from "../runner.js";

export interface Checkup {
  name: string;
  works: boolean;
  /** What was seen, or what is wrong and how to fix it. */
  detail: string;
}

/** Each allocates 16 bytes, and frees them unless it is given an argument. */
const TS = `import { args } from "heapgrade/driver";
import { free, malloc } from "heapgrade/heap";
const block = [malloc(16)];
if (args().length === 0) free(block[0]);
block.pop();
`;
const C = `#include <stdlib.h>
static void work(int leak) { void* block = malloc(16); if (!leak) free(block); }
int main(int count, char** arguments) { (void)arguments; work(count > 1); return 0; }
`;
const CPP = `static void work(bool leak) { int* block = new int[4]; if (!leak) delete[] block; }
int main(int count, char**) { work(count > 1); }
`;
const ASSEMBLY = "section .text\nglobal nothing\nnothing: ret\n";

/** Builds and runs a clean and a leaking program in every way that heapgrade can, one after another. */
export async function* examine(): AsyncGenerator<Checkup> {
  yield await attempt("TypeScript", () => tryOut("ts", "auto", [{ name: "main.ts", text: TS }]));
  const [cpp, c] = [
    { name: "main.cpp", text: CPP },
    { name: "main.c", text: C },
  ] as const;
  yield await attempt("C++ on the tracked heap", () => tryOut("cpp", "heap", [cpp]));
  yield await attempt("C++ with Valgrind", () => tryOut("cpp", "valgrind", [cpp]));
  yield await attempt("C++ with sanitizers", () => tryOut("cpp", "sanitizers", [cpp]));
  yield await attempt("C on the tracked heap", () => tryOut("c", "heap", [c]));
  yield await attempt("C with Valgrind", () => tryOut("c", "valgrind", [c]));
  yield await attempt("C with sanitizers", () => tryOut("c", "sanitizers", [c]));
  yield await attempt("x86-64 assembly", () => tryOut("c", "auto", [c, { name: "nothing.asm", text: ASSEMBLY }]));
  yield await attempt("Sandbox for Valgrind and the sanitizers", describeSandbox);
}

async function attempt(name: string, check: () => Promise<string>): Promise<Checkup> {
  try {
    return { name, works: true, detail: await check() };
  } catch (error) {
    if (!(error instanceof NotGraded)) throw error;
    return { name, works: false, detail: error.message.replace(/,? or run `grade doctor`/, "") };
  }
}

async function tryOut(language: Language, checker: RunOptions["checker"], submitted: SourceFile[]): Promise<string> {
  const inputs = [[], ["leak"]].map((args) => ({ stdin: "", args }));
  const program = { language, submitted, given: [], starter: [], flags: [] };
  const run = await runnerFor(language);
  const execution = await run(program, inputs, { limits: defaultLimits, checker, sandbox: "best" });
  const fault = faultIn(execution);
  if (fault) throw new NotGraded(fault);
  return "passed a clean program and caught a leak";
}

function faultIn({ built, diagnostics, runs: [clean, leaking] }: Execution): string | undefined {
  if (!built) return `A small test program did not build: ${diagnostics[0]?.message}`;
  if (clean?.ending.kind !== "exited") return `A correct test program did not run to its end (${clean?.ending.kind}).`;
  if (clean.findings.length > 0) return `A correct test program was blamed for: ${clean.findings[0]?.message}`;
  return leaking?.heap.definitelyLost?.bytes === 16
    ? undefined
    : "A test program lost 16 bytes, and that was not seen.";
}

async function describeSandbox(): Promise<string> {
  const { kind, leavesOpen } = await openSandbox("required");
  const open = leavesOpen.map((what) =>
    what === "files" ? "files that every user can read (chmod 700 the lab, the class and the results)" : "the network",
  );
  const name = kind === "user" ? "an unprivileged user" : kind;
  return open.length === 0 ? name : `${name}; programs can still reach ${open.join(" and ")}`;
}
