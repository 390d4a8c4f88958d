import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { run, type Setup } from "../../../grader/runners/native/support.js";

export const sourceOf = (name: string) => readFileSync(new URL(`programs/${name}`, import.meta.url), "utf8");

/** Builds once, and runs once for each input. A string stands for an input with that one argument. */
export async function runOnHeap(files: Record<string, string>, inputs, setup: Setup = {}) {
  const { built, diagnostics, runs } = await run(files, {
    checker: "heap",
    language: Object.keys(files)[0].endsWith(".c") ? "c" : "cpp",
    inputs: inputs.map((one) => ({ stdin: "", args: [], ...(typeof one === "string" ? { args: [one] } : one) })),
    ...setup,
  });
  expect(built, JSON.stringify(diagnostics)).toBe(true);
  return runs;
}

/** Runs a program once for each ON("name") in it. */
export async function runEachPart(name: string, setup: Setup = {}) {
  const source = sourceOf(name);
  const parts = [...source.matchAll(/ON\("([\w-]+)"\)/g)].map(([, part]) => part);
  const runs = await runOnHeap({ [name]: source }, parts, setup);
  return Object.fromEntries(parts.map((part, index) => [part, runs[index]]));
}

/** The innermost line that is the program's own. */
export const ownLine = (stack) => stack.find(({ file }) => file !== null)?.line;
