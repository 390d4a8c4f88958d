// What real compilers say of the errors that students make, and what the report makes of it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { withMeanings } from "../../../grader/explain/compiler/diagnostics.js";
import { gradeSubmission } from "../../../grader/grade.js";
import { loadLab } from "../../../grader/lab/load.js";
import { renderText } from "../../../grader/output/terminal/text.js";
import { parseDiagnostics } from "../../../grader/runners/c/diagnostics.js";
import { warningFlags } from "../../../grader/runners/warning-flags.js";
import { folderOf, root } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const headers = {
  cpp: `struct Node { int key; Node* next; Node(int key, Node* next); };
class List { int count; public: int size() const; void add(int key = 0); };
Node* copy_of(Node* head);
void drop(Node*& head, int key);`,
  c: `struct node { int key; struct node* next; };
typedef struct { int a; } Pair;
int length(struct node* head);`,
};
const INCLUDE = '#include "list.h"\n';

const errors = {
  cpp: [
    ["void f() { std::cout << 1; }", "Add `#include <iostream>`"],
    ["void f() { assert(1); }", "Add `#include <cassert>`"],
    ["void f() { vector<int> v; }", /#include <vector>.*Write `std::vector`/],
    ["#include <iosfwd>\nvoid f() { std::stringstream s; }", "Add `#include <sstream>`"],
    ["#include <utility>\nvoid f() { swap(1, 2); }", /^Write `std::swap`/],
    ["void f() { list = 1; }", "Nothing called `list`"],
    ["void drop(Node*& head, int key) {}", 'Add `#include "list.h"`'],
    ["Node* copy_of(Node* head) { return head; }", 'Add `#include "list.h"`'],
    ['#include "lists.h"', "own headers are: list.h"],
    ["void f() { g(1); }\nvoid g(int n) {}", /not declared until line 2.*`void g\(int n\);`/],
    ["void f(int* p) { p = null; }", "`nullptr`"],
    [`${INCLUDE}struct Node { int key; };`, /already defines `Node` in list.h.*line 2 of work.cpp\.$/],
    ["void f() {}\nvoid f() {}", "`f` is defined more than once"],
    ["void f(int n) { int a; int a; }", "`a` already exists here"],
    [`${INCLUDE}void copy_of(Node* head) {}`, "list.h declares `Node* copy_of(Node* head)`"],
    [`${INCLUDE}int List::size() { return 0; }`, "list.h declares `int size() const`"],
    [`${INCLUDE}void List::other() {}`, "declares no method that matches"],
    [`${INCLUDE}void List::add(int key = 0) {}`, "default value belongs in the declaration"],
    [`${INCLUDE}void f(Node* p) { drop(p); }`, "`void drop(Node*& head, int key)`"],
    [`${INCLUDE}void f() { new Node(); }`, "`Node(int key, Node* next)`"],
    [`${INCLUDE}void f(Node* p) { p.next = 0; }`, "Use `->`"],
    [`${INCLUDE}void f(Node n) { n->next = 0; }`, "Use `.`"],
    [`${INCLUDE}void f(Node** p) { *p->next = 0; }`, "`(*p)->next`"],
    [`${INCLUDE}void f(Node* p) { p->data = 0; }`, /called `data`.*line 1 of list.h/],
    [`${INCLUDE}void f(Node* p) { p = *p; }`, "differ by one `*`"],
    [`${INCLUDE}int f(List l) { return l.count; }`, "own methods"],
    [`${INCLUDE}void f(const Node* p) { p->key = 1; }`, "`const`"],
    ["void f() { return 1; }", "returns no value"],
    ["void f() { int a = 1\n a = 2; }", "`;` is probably missing"],
    ["void f() { if (1) {\n}", "never closed"],
    ["void f(int a) { if (a); a++; else a--; }", "An `else` must"],
  ],
  c: [
    ["void f(void) { bool b; }", "<stdbool.h>"],
    ["void* f(void) { return NULL; }", "<stddef.h>"],
    ['int f(void) { return strlen("a"); }', "<string.h>"],
    [`${INCLUDE}void f(void) { node* p; }`, "`struct node`"],
    [`${INCLUDE}struct node { int key; };`, "already defines `node` in list.h"],
    [`${INCLUDE}typedef struct { int a; } Pair;`, "already defines `Pair` in list.h"],
    [`${INCLUDE}void length(struct node* head) {}`, "`int length(struct node* head)`"],
    [`${INCLUDE}void f(void) { length(); }`, "`int length(struct node* head)`"],
    ["int f(struct node* p) { return p->key; }", 'Add `#include "list.h"`'],
    ["#include <iostream>", "belongs to C++"],
  ],
};

describe.each(["g++", "clang++", "clang++-22"] as const)("%s", (compiler) => {
  test.skipIf(lacks(compiler)).each(["cpp", "c"] as const)("has its errors in %s explained", async (language) => {
    const name = `work.${language}`;
    const files = errors[language].map(([text], index) => [`${index}/${name}`, `${text}\n`]);
    const cwd = folderOf({ ...Object.fromEntries(files), "list.h": headers[language] });
    const [dialect, standard] = language === "c" ? ["-xc", "-std=gnu17"] : ["-xc++", "-std=gnu++17"];
    const args = [standard, "-fsyntax-only", "-I.", ...files.flatMap(([path]) => [dialect, path])];
    const { stderr } = await execa(compiler, args, { cwd, reject: false, env: { LC_ALL: "C" } });
    const given = [{ name: "list.h", text: headers[language] }];
    for (const [index, [path, text]] of files.entries()) {
      const said = stderr.split("\n").filter((line) => line.startsWith(`${path}:`));
      const own = parseDiagnostics(said.join("\n").replaceAll(path, name), [name]);
      const [first] = withMeanings(own, { language, sources: [{ name, text }], given });
      expect.soft(first?.meaning ?? `nothing for: ${first?.message}`, text).toMatch(errors[language][index][1]);
    }
  });
});

test("no warning is asked for where it could become an error", () => {
  expect(warningFlags(["-DX"])).toContain("-Wall");
  for (const flag of ["-Werror", "-Werror=unused", "-pedantic-errors"]) expect(warningFlags([flag])).toEqual([]);
});

describe.each(["valgrind", "heap"] as const)("under %s", async (checker) => {
  const lab = await loadLab("linked-list");
  const solution = readFileSync(join(root, "labs/linked-list/cpp/solution/linked_list.cpp"), "utf8");
  const graded = (text) => gradeSubmission(folderOf({ "linked_list.cpp": text }), lab, { checker, case: "remove" });
  const it = test.skipIf(checker === "valgrind" && lacks("g++", "valgrind"));

  it("a missing header and a struct of the student's own are both named", async () => {
    const own = "struct Node { int key; Node* next; };\nvoid print(Node* head) { std::cout << head->key; }\n";
    const [{ explanation, cause }] = (await graded(own)).mistakes;
    expect(explanation).toMatch(/#include <iostream>.*already defines `Node` in linked_list.h/);
    expect(cause).toBe("the code does not compile: missing header");
  });

  it("a warning stands beside the mistake that it bears on, and others do not", async () => {
    const remove = `void remove(Node*& head, int oldKey) {
      if (&head == nullptr) return;
      Node** link = &head;
      while ((*link)->key != oldKey) if (!*(link = &(*link)->next)) return;
      Node* gone = *link;
      *link = gone->next;
      delete gone;
    }
    bool isOne(int n) { if (n = 1) return true; return false; }\n`;
    const result = await graded(solution.replace(/^void remove\(.*?^\}\n/ms, remove));
    expect(result.mistakes).toMatchObject([
      { cause: "remove: empty list", warnings: [{ meaning: expect.stringContaining("leave out the `&`") }] },
    ]);
    expect(renderText(result).split("Warnings, which cost no points")[1]).toMatch(/^[^&]*To compare, write `==`[^&]*$/);
  });
});
