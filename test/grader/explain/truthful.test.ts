// A report says only what the runs showed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { statisticsOf } from "../../../grader/batch/statistics.js";
import { gradescopeResults } from "../../../grader/course-platforms/gradescope/results.js";
import { markUntouched } from "../../../grader/explain/untouched.js";
import { gradeSubmission } from "../../../grader/grade.js";
import { loadLab } from "../../../grader/lab/load.js";
import { memcheck } from "../../../grader/memcheck.js";
import { renderReports } from "../../../grader/output/class/student-reports.js";
import { renderClassPage } from "../../../grader/output/pages/class-page.js";
import { linesAround } from "../../../grader/output/pages/excerpt.js";
import { renderText } from "../../../grader/output/terminal/text.js";
import { summarise } from "../../../grader/result/class-result.js";
import { folderOf, root } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";
import { judged, leak, own, run, stopped, trial } from "../judge/fixtures.js";
import { classOf, student } from "../output/pages/classes.js";

const lab = await loadLab("linked-list");
const solution = readFileSync(join(root, "labs/linked-list/ts/solution/linked-list.ts"), "utf8");
const withBody = (name, head, body) => {
  const text = solution.replace(
    new RegExp(`^export function ${name}\\(.*?^\\}`, "ms"),
    `export function ${name}(${head}) {\n${body}\n}`,
  );
  return gradeSubmission(folderOf({ "linked-list.ts": text }), lab, { case: name });
};
const removing = (...lines) => withBody("remove", "head: any, key: number", lines.join("\n"));
const FIRST = "if (head.value.key === key) { const gone = head.value; head.value = gone.next; del(gone); return; }";
const EMPTY = "if (head.value === null) return;";
const REST =
  "for (let p = head.value; p.next; p = p.next)\nif (p.next.key === key) { const gone = p.next; p.next = gone.next; del(gone); return; }";
const once = (...lines) => {
  const results = [];
  return () => {
    results[0] ??= removing(...lines);
    return results[0];
  };
};
const bugs = {
  empty: once(FIRST, REST),
  absent: once(EMPTY, FIRST, REST.replace("p.next;", "p;")),
  leaks: once(EMPTY, FIRST.replace("del(gone);", ""), REST),
};

describe("hints", () => {
  test("fit the situation and the kind of mistake, or are left out", async () => {
    const told = async (bug) => (await bug).mistakes.map(({ hint }) => hint);
    expect(await told(bugs.empty())).toEqual(["The list may be empty."]);
    expect(await told(bugs.absent())).toEqual([expect.stringContaining("key is absent")]);
    expect(await told(bugs.leaks())).toEqual([undefined]);
  });

  test("a plain hint goes with its own case, and not with a leak that another case shows", () => {
    const leaking = run({ findings: [leak([own(4)])] });
    const hintWith = (small, large) =>
      judged([
        { hint: small, runs: [[trial("remove([1], 1)"), leaking]] },
        { hint: large, runs: [[trial("remove([1, 2, 3], 1)"), leaking]] },
      ]).mistakes[0].hint;
    expect([hintWith("Small.", "Large."), hintWith(undefined, "Large.")]).toEqual(["Small.", undefined]);
  });

  test("one for a situation that no input is in is refused", async () => {
    const yaml = `schemaVersion: 1
name: one
languages: { cpp: { submit: [a.cpp] } }
cases:
  - { name: a, stdout: "", situations: [empty list], hints: [{ situation: empty lst, text: Look. }] }`;
    await expect(loadLab(folderOf({ "lab.yaml": yaml }))).rejects.toThrow(/lab.yaml:5.*Did you mean "empty list"/);
  });
});

describe("the smallest input", () => {
  test("is found among those that a crash caused to be skipped, and no score changes", async () => {
    const { mistakes, cases } = await withBody(
      "insertAfter",
      "head: any, oldKey: number, newKey: number",
      `if (head.key === oldKey) { head.next = new Node(newKey, head.next); return; }
      for (let p = head; p.next; p = p.next)
        if (p.key === oldKey) { p.next = new Node(newKey, p.next); return; }`,
    );
    expect(mistakes.map(({ evidence }) => evidence.label)).toEqual([
      "insert_after([], 1, 1)",
      expect.stringMatching(/^insert_after\(\[[12], [12]\], /),
    ]);
    expect(mistakes[1]).toMatchObject({ cause: "insert_after: key only in the last node" });
    expect(cases[1]).toMatchObject({ status: "crashed", trials: { run: 2, failed: 2 } });
  });

  test("is not claimed while smaller inputs are untried", () => {
    const crash = stopped({ kind: "signal", signal: "SIGABRT", stack: [own(3)] });
    const result = judged([
      {
        runs: [
          [trial("remove([], 1)"), crash],
          [trial("remove([1], 1)"), null],
        ],
      },
      { runs: [[trial("remove([1, 2, 3], 1)"), run({ stdout: "no\n" })]] },
    ]);
    expect(renderText(result).match(/\w+ input(?= +remove)/g)).toEqual(["Smallest input", "Failing input"]);
  });
});

describe("not started", () => {
  const marked = (text, name = "list.cpp") => {
    const place = { function: "f", file: name, line: 1, note: "" };
    const mistake = { title: "wrong", status: "crashed", places: [place], cases: [], findings: [] };
    return markUntouched([mistake], [{ name, text }])[0].untouched ?? false;
  };
  test.each([
    ["void f(Node* p) {}", true],
    ["Node* f(Node* p)\n{\n  // Later.\n  return NULL;\n}", true],
    ["int List::f(int n) const { (void)n; return -1; }", true],
    ['void f() { throw std::logic_error("todo"); }', true],
    ["std::vector<int> f() { return std::vector<int>(); }", true],
    ["Node* f(Node* p) { return p->next; }", false],
    ["void f(Node*& p) { p = NULL; }", false],
    ["List::List() : head(0) {}", false],
    ["struct A { void f() {} };\nstruct B : A { void f() { g(); } };", false],
  ])("%s: %s", (text, isUnstarted) => expect(marked(text)).toBe(isUnstarted));

  test("is said of a stub from any starter", async () => {
    const result = await withBody("interleave", "a: any, b: any", "return null;");
    expect(result.mistakes).toMatchObject([{ title: "interleave is not started", untouched: true }]);
  });

  test("is not said of a starter whose bugs are the task", async () => {
    const result = await gradeSubmission(join(root, "labs/deque/ts/starter"), await loadLab("deque"));
    expect(renderText(result)).toContain("(0 of 5 cases passed; 5 mistakes to fix)");
    expect(result.mistakes.filter(({ hint }) => hint)).toHaveLength(5);
  });
});

describe("a run that is stopped", () => {
  test("never returns only if nothing in it counts towards an end", async () => {
    const ring = "const n = new Node(1, null); n.next = n; let p: any = n;\n";
    const titles = async (...lines) => (await removing(...lines)).mistakes.map(({ title }) => title);
    expect(await titles("for (let i = 0; i < 1e7; i++);")).toEqual(["step limit in remove"]);
    expect(await titles(ring, "for (let i = 0; i < 1e7; i++) p = p.next;")).toEqual(["step limit in remove"]);
    expect(await titles(ring, "while (p) p = p.next;")).toEqual(["remove never returns"]);
    expect(await titles("let n = 0;", "while (head.value) n++;")).toEqual(["remove never returns"]);
    expect(await titles("let n = 0;", "while (n !== 5_000_000) n++;")).toEqual(["step limit in remove"]);
    const deep = "const down = (n: number): number => (n === 0 ? 0 : 1 + down(n - 1));";
    expect(await titles(deep, "down(90_000);")).toEqual(["stack overflow in remove"]);
  });

  describe.each(["valgrind", "heap"] as const)("under %s", (checker) => {
    const it = test.skipIf(checker === "valgrind" && lacks("g++", "valgrind"));
    const source = `#include <stdio.h>
      int main(int count, char** args) {
        int x = 0, turns = 0;
        while (x != -1 && ++turns < 1000000) {
          scanf("%d", &x);
          if (count > 1 && x == 2)
            for (int i = 0; i < 1000000;) i++;
        }
      }`;
    const explained = async (stdin, args = []) => {
      const file = join(folderOf({ "main.c": source }), "main.c");
      return (await memcheck([file], { checker, stdin, args, limits: { steps: 50_000 } })).mistakes[0];
    };
    it("is reading past the end of its input only if the input has ended", async () => {
      expect(await explained("1 2\n")).toMatchObject({
        title: "reading past the end of the input in main",
        places: expect.arrayContaining([expect.objectContaining({ line: 5 })]),
      });
      expect(await explained("1 x 2\n")).toMatchObject({
        title: "step limit in main",
        explanation: expect.stringContaining("text that does not fit"),
      });
      expect((await explained("1 2", ["inner"])).title).toBe("step limit in main");
    });
  });
});

describe("a class", () => {
  test("is counted by cause", async () => {
    const results = await Promise.all([bugs.empty(), bugs.absent(), bugs.absent(), bugs.leaks()]);
    const students = results.map((result, index) => ({ ...student(index + 1), grade: summarise(result) }));
    expect(statisticsOf(students, false).mistakes.map(({ title, students }) => [title, students.length])).toEqual([
      ["remove: key absent", 2],
      ["remove: empty list", 1],
      ["remove: key in the first node", 1],
    ]);
    expect(renderClassPage(classOf(students))).toContain("Seen as null pointer read in remove (2)");
  });

  test("is counted by the smallest failing input where the lab names no situations", () => {
    const runs = [
      [trial("remove([], 1)"), run()],
      [trial("remove([1], 2)"), run({ stdout: "no\n" })],
    ];
    expect(judged([{ runs }]).mistakes[0].cause).toBe("wrong result in remove: remove([1], 2)");
  });

  test("gets the terminal report back, and staff get everything", async () => {
    const result = await bugs.leaks();
    const { feedbackText, text } = renderReports(result, "a");
    expect(feedbackText).toBe(`a\n\n${renderText(result)}`);
    expect(text).toContain("Memory report:");
    const rows = JSON.parse(gradescopeResults(result)).tests.map(({ output }) => output);
    expect(rows.filter((row) => row.includes("Smallest input"))).toHaveLength(1);
    expect(rows.join()).not.toContain("HEAP SUMMARY");
  });
});

test("an excerpt keeps to its function, with no comment above it", () => {
  const text =
    "int a() { return 1; }\n// Says what f does.\n// At length.\nvoid f() {\n  g();\n  h();\n  i();\n}\n\n// Next.";
  const shown = (line) => [...linesAround([line], { name: "a.cpp", text })];
  expect([shown(4), shown(5), shown(8)]).toEqual([
    [4, 5, 6, 7, 8],
    [4, 5, 6, 7],
    [6, 7, 8],
  ]);
});
