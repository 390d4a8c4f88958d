import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { defaultLimits } from "../../grader/limits.js";
import { runWasm } from "../../grader/runners/wasm/run.js";

export const sourceOf = (name: string) => readFileSync(new URL(`programs/${name}`, import.meta.url), "utf8");

/** Builds once, and runs once for each input. A string stands for an input with that one argument. */
export async function runCpp(source: string, inputs, { name = "main.cpp", given = [], limits = {} } = {}) {
  const language = name.endsWith(".c") ? "c" : "cpp";
  const { built, diagnostics, runs } = await runWasm(
    { language, submitted: [{ name, text: source }], given, starter: [], flags: [] },
    inputs.map((input) =>
      typeof input === "string" ? { stdin: "", args: [input] } : { stdin: "", args: [], ...input },
    ),
    { limits: { ...defaultLimits, ...limits }, checker: "heap", sandbox: "auto" },
  );
  expect(built, JSON.stringify(diagnostics)).toBe(true);
  return runs;
}
