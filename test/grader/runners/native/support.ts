import { readFileSync } from "node:fs";
import { vi } from "vitest";
import { defaultLimits, type Limits } from "../../../../grader/limits.js";
import type { Program } from "../../../../grader/program.js";
import { runCompiled } from "../../../../grader/runners/choose.js";
import type { RunInput, RunOptions } from "../../../../grader/runners/runner.js";

type Files = Record<string, string>;

export const sample = (name: string) => readFileSync(new URL(`programs/${name}`, import.meta.url), "utf8");

/** The line of a sample that holds this name in quotes. */
export const lineOf = (text: string, name: string) =>
  text.split("\n").findIndex((line) => line.includes(`"${name}"`)) + 1;

/** The names that a sample's `ON("name")` lines answer to. */
export const partsOf = (text: string) => [...text.matchAll(/ON\("([\w-]+)"\)/g)].map(([, name = ""]) => name);

export const withArgs = (...args: string[]): RunInput => ({ stdin: "", args });

export interface Setup extends Partial<Pick<Program, "language" | "flags" | "standard">> {
  given?: Record<string, string | Buffer>;
  inputs?: RunInput[];
  checker?: RunOptions["checker"];
  limits?: Partial<Limits>;
  env?: Files;
  signal?: AbortSignal;
}

export async function run(
  submitted: Files,
  { given = {}, inputs, checker, limits, env = {}, signal, ...rest }: Setup = {},
) {
  const list = (files: Record<string, string | Buffer>) =>
    Object.entries(files).map(([name, text]) =>
      typeof text === "string" ? { name, text } : { name, text: "", base64: text.toString("base64") },
    );
  const program: Program = {
    language: "cpp",
    submitted: list(submitted),
    given: list(given),
    starter: [],
    flags: [],
    ...rest,
  };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  try {
    const options = { checker: checker ?? "valgrind", limits: { ...defaultLimits, ...limits }, signal };
    return await runCompiled(program, inputs ?? [withArgs()], { ...options, sandbox: "best" });
  } finally {
    vi.unstubAllEnvs();
  }
}
