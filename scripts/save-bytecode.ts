// Run by the build. The TypeScript child and then the command each do a sample job, and keep what they compiled for it.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { readSources } from "../grader/lab/files.js";
import { defaultLimits } from "../grader/limits.js";
import { engineFlags } from "../grader/platform/node/commands.js";
import { startChild } from "../grader/platform/node/typescript-start.js";
import type { Request } from "../grader/runners/ts/protocol.js";
import { requireBundle, saveBytecode } from "../grader/support/bytecode.js";

const STARTER = "labs/linked-list/ts/starter";

const [, script = "", role] = process.argv;
if (role === undefined) {
  // Bytecode is good only under the flags that it was made with, so each gets a process.
  const input = `${JSON.stringify(sampleRequest())}\n`;
  execFileSync(process.execPath, [...engineFlags(defaultLimits.memoryMB), script, "child"], { input, env: {} });
  execFileSync(process.execPath, [script, "command"]);
} else {
  process.on("exit", () => {
    saveBytecode();
    // The starter loses points, which is no failure here.
    if (process.exitCode === 1) process.exitCode = 0;
  });
  if (role === "child") startChild(resolve("dist/typescript"));
  else {
    process.argv[2] = STARTER;
    for (const name of readdirSync("dist/code")) requireBundle(resolve("dist/code", name));
  }
}

function sampleRequest(): Request {
  const starter = readSources(STARTER);
  const given = [...readSources("labs/linked-list/ts/given"), ...readSources("labs/_shared/ts")];
  const job: Request["job"] = {
    program: { language: "ts", submitted: readSources("labs/linked-list/ts/solution"), starter, given, flags: [] },
    inputs: [{ stdin: readFileSync("labs/linked-list/transcript.in", "utf8"), args: [] }],
    limits: defaultLimits,
    mode: "plain",
    careful: false,
  };
  return { job, order: { from: 0, to: 1, cpuSeconds: defaultLimits.cpuSeconds } };
}
