import { chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { loadLab } from "../../../grader/lab/load.js";
import { command, folderOf, root, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const page = ["start/lab", "guides/importing", "guides/cases"]
  .map((name) => readFileSync(join(root, `docs/${name}.md`), "utf8"))
  .join("");

function blocksUnder(heading) {
  const section = page.split(/^## /m).find((text) => text.startsWith(heading));
  return [...section.matchAll(/^( *)```(\w+)\n([\s\S]*?)^\1```/gm)].map(([, indent, kind, text]) => ({
    kind,
    text: text.replace(new RegExp(`^${indent}`, "gm"), ""),
  }));
}

/** Runs each shell block, and saves each YAML block under the name in its first line. */
async function follow(heading, cwd) {
  const bin = folderOf({ grade: `#!/bin/sh\nexec "${process.execPath}" "${command}" "$@"\n` });
  chmodSync(join(bin, "grade"), 0o755);
  let printed = "";
  for (const { kind, text } of blocksUnder(heading)) {
    if (kind === "yaml") writeFileSync(join(cwd, text.split("\n")[0].slice(2)), text);
    if (kind !== "sh") continue;
    printed += (await execa("sh", ["-ec", text], { cwd, env: { PATH: bin + delimiter + process.env.PATH } })).stdout;
  }
  return printed;
}

const queue = (body) => `#include "queue.h"\n\nbool enqueue(Queue& queue, int value) {\n${body}\n}\n`;
const course = {
  "queue/queue.h": "struct Queue { int* values; int length; };\nbool enqueue(Queue& queue, int value);\n",
  "queue/main.cpp": `#include <iostream>
#include "queue.h"
int main() {
  Queue queue{new int[CAPACITY], 0};
  for (int value = 1; value <= 5; value++) std::cout << enqueue(queue, value) << " ";
  std::cout << "\\nC++" << __cplusplus / 100 << std::endl;
  delete[] queue.values;
}
`,
  "queue/queue.cpp": queue("  return false;"),
  "queue/answer/queue.cpp": queue(
    "  if (queue.length == CAPACITY) return false;\n  queue.values[queue.length++] = value;\n  return true;",
  ),
  "queue/expected.txt": "1 1 1 1 0\r\nC++2014\r\n",
};

test.skipIf(lacks("g++", "valgrind"))("the guide turns a course's lab into one of ours", async () => {
  const cwd = folderOf(course);
  expect(await follow("Turn an existing", cwd)).toMatch(
    /solution: 10\/10, twice alike[\s\S]*starter: builds, and gets 0\/10/,
  );
  expect(existsSync(join(cwd, "queue-handout.zip"))).toBe(true);
});

test.skipIf(lacks("g++", "valgrind", "make"))("the guide imports the same lab", async () => {
  const cwd = folderOf({
    ...course,
    "queue/queue.cpp": course["queue/answer/queue.cpp"],
    "queue/Makefile": "CXXFLAGS = -std=c++14 -Wall -DCAPACITY=4\nmain: main.cpp queue.cpp\n",
  });
  expect(await follow("Import a lab", cwd)).toContain("queue-lab passed in cpp.");
  expect(readFileSync(join(cwd, "queue-lab/lab.yaml"), "utf8")).toContain("stdoutFile: tests/expected.txt");
});

test.skipIf(lacks("g++", "valgrind"))("the page's next two commands work", async () => {
  expect(await follow("Start from", folderOf())).toContain("my-lab passed in cpp.");
});

test("the page's generator suits the lab that `grade lab new` writes", async () => {
  const lab = folderOf();
  await runGrade(["lab", "new", lab, "--lang", "ts"]);
  writeFileSync(join(lab, "cases.ts"), blocksUnder("Generated cases")[0].text);
  const yaml = join(lab, "lab.yaml");
  writeFileSync(yaml, readFileSync(yaml, "utf8").replace("randomScripts", "pushes"));
  expect((await loadLab(lab)).cases[2].trials).toHaveLength(10);
  expect(await runGrade([join(lab, "ts/solution"), "--lab", lab])).toMatchObject({ exitCode: 0 });
});
