import { expect, test } from "vitest";
import { readFunctions } from "../../../grader/source/program.js";
import { Routine } from "../../../grader/source/routine.js";

const text = `struct Node { int key; Node* next; };
int* first(Node*& head, int count) {
  int keys[3] = {1, 2, 3}, *at = keys;
  for (int i = 0; i < count; i++)
    (*head).next->key = keys[i + 1];
  *at = count;
  return keys;
}`;
const [routine] = readFunctions({ language: "cpp", submitted: [{ name: "a.cpp", text }], given: [] }).map(
  (each) => new Routine(each),
);

test("a function's variables, with their types and lines", () => {
  expect(routine.variables.map((each) => [each.text, each.type, each.isReference, each.isWritable, each.line])).toEqual(
    [
      ["head", "Node*", true, true, 2],
      ["count", "int", false, true, 2],
      ["keys", "int*", false, false, 3],
      ["at", "int*", false, true, 3],
      ["i", "int", false, true, 4],
    ],
  );
});

test("what it assigns, and what may change in a loop", () => {
  expect(routine.assignments.map(({ target }) => target)).toEqual(["keys", "at", "i", "(*head).next->key", "*at"]);
  const [loop] = routine.around(5, "loop");
  expect(["i", "count"].map((name) => routine.mayChange(name, loop))).toEqual([true, false]);
});
