// Bundles everything into dist/, so that the command starts quickly and runs with no node_modules.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { digestOfInputs } from "./build-inputs.js";
import { licensesOf } from "./licenses.js";

// Shipped as they are. The C and C++ among them is compiled where it runs.
const copied = {
  harness: "grader/runners/native/harness",
  "harness/heapgrade.h": "grader/runners/c/heapgrade.h",
  launcher: "grader/sandbox/launcher",
  adapter: "grader/frameworks/adapter",
  templates: "templates",
  ...Object.fromEntries(
    readdirSync("grader/course-platforms")
      .map((name) => [`templates/${name}`, `grader/course-platforms/${name}/template`])
      .filter(([, source]) => existsSync(source)),
  ),
};
const finishingSteps = ["scripts/save-runtime.ts", "grader/lab/save-snapshots.ts", "scripts/save-bytecode.ts"];

const node = (...args) => execFileSync(process.execPath, args, { stdio: "inherit" });

// Written last, so that a build which was cut short is done again.
const STAMP = "dist/built-from.txt";
const inputs = digestOfInputs();
if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === inputs) process.exit();

rmSync("dist", { recursive: true, force: true });
for (const [name, source] of Object.entries(copied)) cpSync(source, `dist/${name}`, { recursive: true });

const modules = await Promise.all(readdirSync("scripts/bundles").map((name) => import(`./bundles/${name}`)));
const built = await Promise.all(modules.flatMap((module) => module.default).map((bundle) => build(bundle)));
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licensesOf(built));
chmodSync("dist/grade.js", 0o755);
node("node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json");

for (const input of finishingSteps) {
  await build({ input, platform: "node", output: { file: "dist/step.js", codeSplitting: false } });
  node("dist/step.js");
  rmSync("dist/step.js");
}
writeFileSync(STAMP, inputs);
