import { expect, test } from "vitest";
import { bugsIn, kinds } from "../../bench/planted/plant.js";

const source = `int sum(Node* head, Node* stop) {
  int total = 0;
  while (head != stop) {
    total += head->key;
    head = head->next;
  }
  return total;
}`;

test("the benchmark plants each kind of bug, and says truly which lines it changed", () => {
  const bugs = bugsIn({ name: "work.cpp", text: source });
  expect(new Set(bugs.map(({ kind }) => kind))).toEqual(new Set(kinds));
  const before = source.split("\n");
  for (const { text, lines } of bugs) {
    expect(text.split("\n").flatMap((line, index) => (line === before[index] ? [] : [index + 1]))).toEqual(lines);
  }
});
