import { expect, test } from "vitest";
import { bugsIn, changedLine, everyBugIn, withBug, withBugs } from "../../../grader/mutants/bugs.js";

const text = `struct Node { int key; Node* next; };
int sum(Node* head) {
  int total = 0;
  while (head != nullptr) {
    total += head->key;
    head = head->next;
  }
  return total;
}
void pop(Node*& head) {
  assert(head != nullptr);
  Node* old = head;
  if (old)
    head = old
      ->next;
  delete old;
}`;
const files = [{ name: "list.cpp", text }];
const program = { language: "cpp", submitted: files, given: [], starter: [], flags: [] };
const shown = (bugs) => bugs.map((bug) => `${bug.kind} ${bug.line} ${changedLine(bug).after}`);

test("wrong results, dropped links and dropped frees are planted, each written as a person would", () => {
  expect(shown(bugsIn(program))).toEqual(
    expect.arrayContaining([
      "result 3 int total = 1;",
      "result 4 while (head == nullptr) {",
      "result 5 total -= head->key;",
      "result 8 return (total + 1);",
      "link 6 ",
      "link 14 ;",
      "free 16 ",
    ]),
  );
});

test("each bug shows on the line that it names, and no line moves", () => {
  const before = text.split("\n");
  const bugs = everyBugIn(program);
  expect(bugs.filter(({ mutant }) => mutant.kind === "order").length).toBeGreaterThan(0);
  for (const bug of bugs) {
    const after = withBug(files, bug)[0].text.split("\n");
    expect(after).toHaveLength(before.length);
    expect(after.slice(0, bug.line - 1)).toEqual(before.slice(0, bug.line - 1));
    expect(changedLine(bug).after).not.toBe(changedLine(bug).before);
  }
});

test("a few bugs are of every kind", () => {
  expect(
    bugsIn(program, 3)
      .map(({ kind }) => kind)
      .sort(),
  ).toEqual(["free", "link", "result"]);
});

test("none is in an assert, drops the last return, or is in a function that the starter has", () => {
  expect(shown(bugsIn(program, Infinity)).filter((bug) => / 11 |8 $/.test(bug))).toEqual([]);
  const starter = [{ name: "list.cpp", text: `${text.slice(0, text.indexOf("void"))}void pop(Node*& head) {}` }];
  expect(new Set(bugsIn({ ...program, starter }).map(({ mutant }) => mutant.within.name))).toEqual(new Set(["pop"]));
});

test("a result gets bugs also where its type is only known from the function's", () => {
  const text =
    "int size() { return items.size(); }\nbool empty() { return items.empty(); }\nint slot(int key) { return key % 7; }";
  expect(shown(bugsIn({ ...program, submitted: [{ name: "set.cpp", text }] }))).toEqual(
    expect.arrayContaining([
      "result 1 int size() { return (items.size()) + 1; }",
      "result 2 bool empty() { return !(items.empty()); }",
      "result 3 int slot(int key) { return key / 7; }",
    ]),
  );
});

test("several bugs go into one file", () => {
  const bugs = bugsIn(program).filter((bug) => ["result 3 int total = 1;", "free 16 "].includes(shown([bug])[0]));
  expect(withBugs(files, bugs)[0].text).toBe(text.replace("total = 0", "total = 1").replace("delete old;", ""));
});
