import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { gradeIntake } from "../../../grader/grade.js";
import { solutionOf } from "../../../grader/intake/solution.js";
import { loadLab } from "../../../grader/lab/load.js";
import { root } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const files = {
  list: ["linked-list", "ts", "linked-list.ts"],
  cppList: ["linked-list", "cpp", "linked_list.cpp"],
  deque: ["deque", "ts", "deque.ts"],
};

/** Grades a lab's solution after some replacements. `marked` holds the lines that end in `// bug`. */
async function gradeWith([labName, language, name], replacements, { checker = "heap", change = (lab) => lab } = {}) {
  let text = readFileSync(join(root, "labs", labName, language, "solution", name), "utf8");
  for (const [from, to] of replacements) {
    expect(text).toContain(from);
    text = text.replace(from, to);
  }
  const lab = await loadLab(labName);
  const submitted = solutionOf(lab, language).map((file) => (file.name === name ? { name, text } : file));
  const intake = { language, submitted, notes: [], diagnostics: [], ifBuildFails: [] };
  const result = await gradeIntake(intake, change(lab), { checker });
  const marked = text.split("\n").flatMap((line, index) => (line.endsWith("// bug") ? [index + 1] : []));
  return { ...result, marked, lines: result.mistakes.map(({ places }) => places[0]?.line) };
}

const stopsEarly = [
  "node !== null; node = node.next) {\n    if (node.key === oldKey)",
  "node !== null && node.next !== null; node = node.next) { // bug\n    if (node.key === oldKey)",
];

describe("a bug that one mutant fixes", () => {
  test("gets its line and what happened there, but not the mutant", async () => {
    const { mistakes, lines, marked } = await gradeWith(files.list, [stopsEarly]);
    expect(lines).toEqual(marked);
    expect(mistakes[0].explanation).toContain(`On this input, the condition on line ${marked[0]} is false.`);
    expect(mistakes[0].explanation).not.toContain("node.next");
  });

  test("is one mistake, though it shows as a crash on one input and a wrong result on another", async () => {
    const flipped = [
      "if (previous === null) head.value = node.next;",
      "if (previous !== null) head.value = node.next; // bug",
    ];
    const { cases, mistakes, lines, marked } = await gradeWith(files.list, [flipped]);
    expect(mistakes[0].explanation).toMatch(
      /Among them is `remove\(.*`, for which your code gives `\[.*\]` where `\[.*\]` is expected/,
    );
    expect(new Set(cases.map(({ status }) => status)).size).toBeGreaterThan(2);
    expect(lines).toEqual(marked);
  });

  test("is one mistake in a helper, however many groups call it", async () => {
    const { cases, lines, marked } = await gradeWith(files.deque, [["this.count--;", "this.count++; // bug"]]);
    expect(cases.filter(({ status }) => status !== "passed").length).toBeGreaterThan(1);
    expect(lines).toEqual(marked);
  });

  test("in a hidden case alone stays hidden, and hidden inputs are not counted for a visible one", async () => {
    const hide = (isHidden) => (lab) => ({
      ...lab,
      cases: lab.cases.map((each) => ({ ...each, hidden: isHidden(each) })),
    });
    const all = await gradeWith(files.list, [stopsEarly], { change: hide(() => true) });
    expect(all.mistakes.map(({ hidden }) => hidden)).toEqual([true]);
    const some = await gradeWith(files.list, [stopsEarly], {
      change: hide(({ name }) => !name.includes("an equal key")),
    });
    const { failed } = some.cases.find(({ hidden }) => !hidden).trials;
    expect(some.mistakes[0].explanation).toContain(`made this input and ${failed - 1} others pass`);
  });
});

test("an endless recursion and a wrong result are both shown, at the one line that fixes them", async () => {
  const heading = "export function insertAfter(head: Node | null, oldKey: number, newKey: number): void {";
  const body = `${heading}
  if (head === null) return;
  if (head.key === oldKey) head.next = new Node(newKey, head.next); // bug
  insertAfter(head.next, oldKey, newKey);
}
function unused(head: Node | null, oldKey: number, newKey: number): void {`;
  const { mistakes, lines, marked } = await gradeWith(files.list, [[heading, body]]);
  expect(mistakes.map(({ title }) => title)).toEqual(["insert_after never returns", "wrong result in insert_after"]);
  for (const line of lines) expect(line - marked[0]).toBeOneOf([0, 1]);
});

test("a bug that no mutant fixes gets the path that the run took, and no claim", async () => {
  const body = `export function interleave(list1: Node | null, list2: Node | null): Node | null {
  if (list1 === null || list2 === null) return null; // bug
  return new Node(list1.key, new Node(list2.key, interleave(list1.next, list2.next)));
}
function unused(list1: Node | null, list2: Node | null): Node | null {`;
  const heading = "export function interleave(list1: Node | null, list2: Node | null): Node | null {";
  const { mistakes, lines, marked } = await gradeWith(files.list, [[heading, body]]);
  expect([lines, mistakes[0].lookIn[0].function]).toEqual([[undefined], "interleave"]);
  expect(mistakes[0].explanation).toContain(`the lines that run are ${marked[0]} (true).`);
  expect(mistakes[0].explanation).not.toContain("tried small changes");
});

test("two bugs in one function are two mistakes", async () => {
  const { lines, marked } = await gradeWith(files.list, [
    ["if (node.key === oldKey) {", "if (node.key >= oldKey) { // bug"],
    ["node.next = new Node(newKey, node.next);", "node.next = new Node(oldKey, node.next); // bug"],
  ]);
  expect(lines.toSorted()).toEqual(marked);
});

test.skipIf(lacks("g++", "valgrind"))(
  "a wrong result in C++ gets its line when Valgrind gave the grade",
  async () => {
    const wrongKey = [
      "node->next = new Node(newKey, node->next);",
      "node->next = new Node(oldKey, node->next); // bug",
    ];
    const { checker, lines, marked } = await gradeWith(files.cppList, [wrongKey], { checker: "valgrind" });
    expect([checker, lines]).toEqual(["valgrind", marked]);
  },
  120_000,
);

test("a result that shares a node points at the statement that hands it over", async () => {
  const heading = "export function interleave(list1: Node | null, list2: Node | null): Node | null {";
  const body = `${heading}
  if (list1 === null && list2 === null) return null;
  if (list1 === null) {
    return list2; // bug
  }
  return new Node(list1.key, interleave(list2, list1.next));
}
function unused(list1: Node | null, list2: Node | null): Node | null {`;
  const { lines, marked } = await gradeWith(files.list, [[heading, body]]);
  expect(lines).toEqual(marked);
});

test.skipIf(lacks("g++", "valgrind"))("an unset local variable is shown at its declaration", async () => {
  const heading = "Node* interleave(Node* list1, Node* list2) {";
  const body = `Node* merge(Node* list1, Node* list2);
${heading}
  // result is only set for lists with nodes
  Node* result; // bug
  if (list1 || list2) result = merge(list1, list2);
  return result;
}
Node* merge(Node* list1, Node* list2) {`;
  const { mistakes, marked } = await gradeWith(files.cppList, [[heading, body]], { checker: "valgrind" });
  expect(mistakes.flatMap(({ places }) => places)).toContainEqual(
    expect.objectContaining({ line: marked[0], note: "declared here, with no value" }),
  );
});

test("mutants are tried in a C file that does not include stdlib.h", async () => {
  const wrongSign = ["for (size_t i = 0; i < count; i++) {", "for (size_t i = 0; i > count; i++) { // bug"];
  const { mistakes, lines, marked } = await gradeWith(["generic-list", "c", "defaults.c"], [wrongSign], {
    change: (lab) => ({ ...lab, cases: lab.cases.filter(({ group }) => group === "default_insert_array") }),
  });
  expect(lines).toEqual(marked);
  expect(mistakes[0].explanation).toContain("tried small changes");
});

describe("a bug that needs more than a small change", () => {
  const heading = "export function remove(head: Ref<Node | null>, oldKey: number): void {";
  const removing = (body) =>
    gradeWith(files.list, [
      [heading, `${heading}\n${body}\n}\n${heading.replace("export function remove", "function unused")}`],
    ]);

  test("gets no line, but what its inputs share", async () => {
    const { mistakes, lines } = await removing(`if (head.value === null) return;
      if (head.value.next === null && head.value.key === oldKey) { del(head.value); head.value = null; return; }
      for (let at = head.value; at.next !== null; at = at.next) {
        const gone = at.next;
        if (gone.key === oldKey) { at.next = gone.next; del(gone); return; }
      }`);
    expect(lines).toEqual([undefined]);
    expect(mistakes[0].explanation).toContain("the key is in the first node and the list has two or more nodes");
  });

  test("is not merged with others by a mutant that passes only on equal keys, and a crashed condition has no outcome", async () => {
    const { mistakes } = await removing(`if (head.value.key === oldKey) head.value = head.value.next;
      for (let at = head.value; at !== null && at.next !== null; at = at.next) {
        const gone = at.next;
        if (gone.key === oldKey) { at.next = gone.next; del(gone); return; }
      }`);
    expect(mistakes.map(({ status }) => status).sort()).toEqual(["crashed", "leak", "wrong-output"]);
    const { explanation } = mistakes.find(({ status }) => status === "crashed");
    expect(explanation).toContain("`head.value` is null");
    expect(explanation).not.toMatch(/is (true|false)/);
  });
});
