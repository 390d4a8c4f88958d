import { join } from "node:path";
import { expect, test } from "vitest";
import { memcheck } from "../../../grader/memcheck.js";
import { renderMemcheckText } from "../../../grader/output/terminal/memcheck-text.js";
import { folderOf } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";
import { expectCause } from "./classics.js";

test.each(["vector-grew.cpp", "needs-less-than.cpp"])("%s is named by its cause", (name) => expectCause(name, "heap"));

test
  .skipIf(lacks("g++", "valgrind"))
  .each([
    "assigned-over.cpp",
    "dropped-result.c",
    "index.c",
    "literal.c",
    "needs-less-than.cpp",
    "no-room.c",
    "null-file.c",
    "sizeof-a-pointer.c",
    "which-is-null.c",
  ])("%s is named by its cause under Valgrind too", (name) => expectCause(name, "valgrind"));

test("one bug that makes many errors takes about a screen, and --verbose has them all", async () => {
  const source = `struct Node { Node* left; Node* right; };
    Node* grow(int depth) { return depth == 0 ? nullptr : new Node{grow(depth - 1), grow(depth - 1)}; }
    void cut(Node* node) {
      if (!node) return;
      cut(node->left);
      cut(node->right);
      delete node;
    }
    struct Tree { Node* root = grow(4); ~Tree() { cut(root); } };
    int main() { Tree one; Tree two = one; }`;
  const result = await memcheck([join(folderOf({ "main.cpp": source }), "main.cpp")], { checker: "heap" });
  const [brief, whole] = [false, true].map((verbose) => renderMemcheckText(result, { verbose }));
  expect(brief.split("\n").length).toBeLessThan(70);
  expect(whole.match(/Invalid (read|free)/g)).toHaveLength(result.findings.length);
  expect(brief.match(/ERROR SUMMARY.*/)[0]).toBe(whole.match(/ERROR SUMMARY.*/)[0]);
});
