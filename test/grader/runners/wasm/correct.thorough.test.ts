import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { defaultLimits } from "../../../../grader/limits.js";
import { runWasm } from "../../../../grader/runners/wasm/run.js";
import { folderOf, root } from "../../../support/cli.js";
import { lacks } from "../../../support/tools.js";

const folder = join(root, "test/grader/runners/wasm/correct");
const stdin = `it was the best of times it was the worst of times
it was the age of wisdom it was the age of foolishness
incomprehensibilities and other words too long for a short string
`;
/** As in a lab, so that the programs share precompiled headers. */
const starter = [{ name: "start.cpp", text: "#include <iostream>\n" }];

async function nativeOutput(name: string) {
  const cwd = folderOf();
  const compiler = name.endsWith(".c") ? ["gcc", "-std=gnu17"] : ["g++", "-std=gnu++17"];
  await execa(compiler[0], [compiler[1], "-w", join(folder, name), "-lm", "-o", "program"], { cwd });
  return (await execa("./program", { cwd, input: stdin, stripFinalNewline: false, timeout: 20_000 })).stdout;
}

const programs = readdirSync(folder);

test.skipIf(lacks("g++")).each(programs)("%s is clean, and prints what native code prints", async (name) => {
  const submitted = [{ name, text: readFileSync(join(folder, name), "utf8") }];
  const { runs, diagnostics } = await runWasm(
    { language: name.endsWith(".c") ? "c" : "cpp", submitted, given: [], starter, flags: [] },
    [{ stdin, args: [] }],
    { limits: defaultLimits, checker: "heap", sandbox: "best" },
  );
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(runs[0]).toMatchObject({ findings: [], ending: { kind: "exited", status: 0 }, stderr: "" });
  expect([diagnostics.filter(({ risk }) => risk), runs[0].warnings]).toEqual([[], undefined]);
  expect(runs[0].stdout).toBe(await nativeOutput(name));
  expect(runs[0].stdout).not.toBe("");
});
