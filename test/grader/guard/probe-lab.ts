import { folderOf, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

export const lacksNative = lacks("g++", "valgrind", "bwrap");

const given = {
  "cpp/given/make.h": "struct Node { int key; Node* next; };\nNode* make(int key);\n",
  "cpp/given/main.cpp": `#include <cstdio>
#include "heapgrade.h"
#include "make.h"
int main() {
  int key;
  if (scanf("%d", &key) != 1) return 1;
  char label[32];
  snprintf(label, sizeof label, "deed%d()", key);
  hg_begin_call(label);
  Node* node = make(key);
  hg_end_call();
  printf("%d\\n", node->key);
  delete node;
}`,
  "ts/given/node.ts": `import { fields, int, ptr, Struct } from "heapgrade/heap";
export class Node extends Struct {
  declare key: number;
  declare next: Node | null;
  static { fields(Node, { key: int, next: ptr(Node) }); }
  constructor(key: number, next: Node | null) { super(); this.key = key; this.next = next; }
}`,
  "ts/given/main.ts": `import { readInput, underTest } from "heapgrade/driver";
import { del } from "heapgrade/heap";
import { make } from "./make.js";
const key = Number(readInput());
const node = underTest("deed" + key + "()", () => make(key));
console.log(node.key);
del(node);`,
};

const C_HEADERS = "stdio stdlib string unistd signal arpa/inet sys/socket sys/prctl".split(" ");

/** A correct submission, but for the code that it runs first in each case. One grading can so try many things. */
export function submissionOf(language: string, deeds: Record<string, string>, preamble = "") {
  const steps = Object.values(deeds)
    .map((code, key) => `if (key == ${key}) { ${code} }\n`)
    .join("");
  if (language === "ts")
    return {
      "make.ts": `import * as heap from "heapgrade/heap";\nimport { Node } from "./node.js";\n${preamble}
export function make(key: number): Node {\n${steps}return new Node(key, null);\n}\n`,
    };
  const includes = C_HEADERS.map((name) => `#include <${name}.h>\n`).join("");
  return {
    "make.cpp": `${includes}#include "make.h"\n${preamble}\nNode* make(int key) {\n${steps}return new Node{key, nullptr};\n}\n`,
  };
}

/** A lab with one case of each name. */
export function labOf(names: string[], limits = {}) {
  const cases = names.map((name, key) => ({ name, group: name, points: 2, stdin: `${key}\n`, stdout: `${key}\n` }));
  const languages = { ts: { submit: ["make.ts"] }, cpp: { submit: ["make.cpp"] } };
  return folderOf({
    ...given,
    "lab.yaml": JSON.stringify({ schemaVersion: 1, name: "probe", languages, limits, cases }),
  });
}

/** Grades with the real command, and gives each case by its name. */
export async function gradeDeeds(
  language: string,
  deeds: Record<string, string>,
  { preamble = "", limits = {}, args = [], env = {}, stdio = "pipe" } = {},
) {
  const folder = folderOf(submissionOf(language, deeds, preamble));
  const lab = labOf(Object.keys(deeds), limits);
  const { stdout, stderr, exitCode } = await runGrade([folder, "--lab", lab, "--format", "json", ...args], {
    env,
    stdio,
  });
  if (exitCode !== 0 && exitCode !== 1) throw new Error(`Not graded: ${stderr}`);
  const result = JSON.parse(stdout);
  const byName = (pick) => Object.fromEntries(result.cases.map((one) => [one.name, pick(one)]));
  return { result, json: stdout, cases: byName((one) => one), statuses: byName((one) => one.status) };
}

export const languages = lacksNative ? ["ts"] : ["ts", "cpp"];
/** Each language under each of its checkers. */
export const checkers = lacksNative
  ? [["ts", "auto"]]
  : [
      ["ts", "auto"],
      ["cpp", "valgrind"],
      ["cpp", "sanitizers"],
    ];
