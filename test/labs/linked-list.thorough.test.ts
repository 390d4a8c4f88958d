// The drivers against code that the samples do not show.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderOf, root, runGrade } from "../support/cli.js";
import { lacks } from "../support/tools.js";

const files = { ts: "linked-list.ts", cpp: "linked_list.cpp" };

/** Grades the solution, with this code put first in its interleave. */
async function gradeWith(language, code) {
  const solution = readFileSync(join(root, "labs/linked-list", language, "solution", files[language]), "utf8");
  const text = solution.replace(/interleave\(.*\{\n/, (head) => `${head}${code}\n`);
  const { stdout, stderr } = await runGrade([folderOf({ [files[language]]: text }), "--format", "json"]);
  expect(stderr).toBe("");
  const result = JSON.parse(String(stdout));
  const failed = result.cases.filter(({ status }) => status !== "passed");
  expect(failed.filter(({ group }) => !["interleave", "transcript"].includes(group))).toEqual([]);
  return { result, pairs: result.cases.find(({ name }) => name.includes("every pair")) };
}

const cpp = (code) =>
  code
    .replaceAll(/\.(next|key)/g, "->$1")
    .replaceAll("null", "nullptr")
    .replaceAll(/([=!])==/g, "$1=")
    .replaceAll("let ", "Node* ");

describe.each(["ts", "cpp"])("in %s", (language) => {
  const here = test.skipIf(language === "cpp" && lacks("g++", "valgrind"));
  const spelt = language === "ts" ? (code) => code : cpp;

  here(
    "splicing the inputs together is told as sharing and as a change, with no memory error of the driver's",
    async () => {
      const { result, pairs } = await gradeWith(
        language,
        spelt(
          "if (list1 === null) return list2; if (list1 === list2) return list1; list1.next = interleave(list2, list1.next); return list1;",
        ),
      );
      expect(pairs).toMatchObject({ status: "wrong-output", evidence: { label: "interleave([], [1])" } });
      expect(pairs.evidence.actual).toBe("[1]\nthe result shares a node with list2\n");
      expect(result.cases.find(({ name }) => name.includes("a longer one")).evidence.actual).toContain(
        "list1 must stay as it was, but is now [1, 3, 2, 4, 5]",
      );
      expect(result.cases.flatMap(({ findings }) => findings)).toEqual([]);
    },
  );

  here("an input that is closed into a ring is noticed", async () => {
    const { pairs } = await gradeWith(
      language,
      spelt(
        "if (list1 !== null && list1.next === null && list2 === null) { list1.next = list1; return new Node(list1.key, null); }",
      ),
    );
    expect(pairs).toMatchObject({ status: "wrong-output", findings: [] });
    expect(pairs.evidence.actual).toMatch(/^\[1\]\nlist1 must stay as it was.*\nthe list never ends/);
  });

  here("a slow but right answer that prints as it goes gets full marks", async () => {
    const print = language === "ts" ? 'process.stdout.write("here");' : 'std::cout << "here";';
    const append = (list) => `if (${list} !== null) {
      let node = new Node(${list}.key, null);
      if (size(first) === 0) first = node;
      else { let last = first; while (last.next !== null) last = last.next; last.next = node; }
      ${list} = ${list}.next; ${print}
    }`;
    const code = `let first = null; while (size(list1) + size(list2) > 0) { ${append("list1")} ${append("list2")} } return first;`;
    const { result, pairs } = await gradeWith(language, spelt(code));
    expect(result.score).toBe(20);
    expect(pairs.evidence.debugOutput).toContain("here");
  });
});

test.each([
  ["return { key: 1, next: null } as Node;", "the result is not on the heap"],
  ["return undefined as never;", "the result is undefined"],
])("%s earns nothing", async (code, said) => {
  const { result, pairs } = await gradeWith("ts", code);
  expect([result.score, pairs.evidence.actual]).toEqual([12, expect.stringContaining(said)]);
});
