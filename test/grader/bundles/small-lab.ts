import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { folderOf, runGrade } from "../../support/cli.js";

export const SECRET = "86421";

/** Worth 3 points, of which the hidden case has 2. */
export const smallLab = () =>
  folderOf({
    "lab.yaml": `schemaVersion: 1
name: twice
languages:
  ts: { submit: [twice.ts] }
  cpp: { submit: [twice.cpp] }
cases:
  - { name: twice 2, group: "Part1: small", stdin: "2", stdout: "4" }
  - { name: twice ${SECRET}, group: large, points: 2, hidden: true, stdin: "${SECRET}", stdout: "172842" }
`,
    "ts/given/main.ts": `import { readInput, write } from "heapgrade/driver";
import { twice } from "./twice.js";
write(String(twice(Number(readInput()))));`,
    "ts/solution/twice.ts": "export const twice = (n: number) => n + n; // MODEL ANSWER",
    "cpp/given/main.cpp": `#include <stdio.h>
int twice(int n);
int main() { int n = 0; if (scanf("%d", &n) == 1) printf("%d", twice(n)); }`,
    "cpp/starter/twice.cpp": "int twice(int n) { return n; }",
    "cpp/solution/twice.cpp": "int twice(int n) { return n + n; } // MODEL ANSWER",
  });

export const work = {
  correct: { "twice.ts": "export const twice = (n: number) => 2 * n;" },
  squares: { "twice.ts": "export const twice = (n: number) => { console.error(n); return n * n; };" },
  broken: { "twice.ts": "export const twice = (n: number => 2 * n;" },
  empty: {},
  leaks: { "twice.cpp": "int twice(int n) { return *new int(2 * n); }" },
};

export const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const unpacked = new Map();

/** Packs the small lab as a zip, and unpacks it into `folder` as a platform would. Returns what `pack` said. */
export async function unpack(target, folder) {
  if (!unpacked.has(target)) unpacked.set(target, await packAndUnzip(target));
  const { files, said } = unpacked.get(target);
  for (const { name, bytes, mode } of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes, { mode });
  }
  return said;
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => ({ name, stats: statSync(join(folder, name)) }))
    .filter(({ stats }) => stats.isFile())
    .map(({ name, stats }) => ({ name, bytes: readFileSync(join(folder, name)), mode: stats.mode }));

async function packAndUnzip(target) {
  const [zip, folder] = [join(folderOf(), "bundle.zip"), folderOf()];
  const { exitCode, stdout, stderr } = await runGrade(["lab", "pack", smallLab(), "--for", target, "--out", zip]);
  expect(exitCode, stderr).toBe(0);
  await execa("python3", ["-c", UNZIP, zip, folder]);
  return { files: filesIn(folder), said: stdout };
}

const UNZIP = `import os, sys, zipfile
archive = zipfile.ZipFile(sys.argv[1])
for entry in archive.infolist():
    os.chmod(archive.extract(entry, sys.argv[2]), entry.external_attr >> 16 & 0o777)`;

/** A PATH on which these shell scripts come before the real commands. */
export function pathWith(commands) {
  const folder = folderOf(
    Object.fromEntries(Object.entries(commands).map(([name, body]) => [name, `#!/bin/sh\n${body}\n`])),
  );
  for (const name of Object.keys(commands)) chmodSync(join(folder, name), 0o755);
  return `${folder}${delimiter}${process.env.PATH}`;
}
