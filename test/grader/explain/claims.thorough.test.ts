// What a report claims is checked against a model of the program, over many that are made at random.
import { join } from "node:path";
import { expect, test } from "vitest";
import { memcheck } from "../../../grader/memcheck.js";
import { blocksAt } from "../../../grader/output/pictures/heap.js";
import { folderOf } from "../../support/cli.js";

const PROGRAMS = 80;
const NAMES = ["a", "b", "c"];
const HEAD = [
  "#include <stdlib.h>",
  "typedef struct Node { int key; struct Node *next; } Node;",
  "void join(Node *from, Node *to) { from->next = to; }",
  "void set(Node **slot, Node *to) { *slot = to; }",
];

/** Writes one function, a statement to a line, and works out what each line does to the heap. */
function generate(seed, lines) {
  let state = seed * 7919 + 13;
  const pick = (items) => {
    state = (state * 48271) % 2147483647;
    return items[state % items.length];
  };
  const variables = { a: null, b: null, c: null };
  const nodes = [];
  const model = { nodes, variables, crash: undefined };
  const write = (text) => {
    const line = lines.push(text);
    const reached = new Set(Object.values(variables));
    for (const node of reached) if (node) reached.add(node.next);
    for (const node of nodes) if (!node.isFreed && !reached.has(node)) node.lostAt ??= line;
    for (const { next, isFreed } of nodes) if (next && !isFreed) next.wasLinked = true;
    return line;
  };
  lines.push(`void program${seed}(void) {`, "Node *a = 0, *b = 0, *c = 0;");
  for (let count = 0; count < 14 && !model.crash; count++) {
    const [x, y] = [pick(NAMES), pick(NAMES)];
    const kind = pick(["make", "make", "make", "copy", "set", "step", "link", "link", "join", "free"]);
    const followed = { step: y, link: x }[kind];
    if (followed && !variables[followed]) {
      if (seed % 3 === 0 && count > 5)
        model.crash = { name: followed, line: write(kind === "step" ? `${x} = ${y}->next;` : `${x}->next = ${y};`) };
    } else if (kind === "make") {
      variables[x] = { key: nodes.length + 1, next: null };
      nodes.push(variables[x]);
      variables[x].madeAt = write(`${x} = calloc(1, sizeof(Node));`);
      write(`${x}->key = ${nodes.length};`);
    } else if ((kind === "copy" || kind === "set") && x !== y) {
      // Through a pointer, the variable is no local one of the function that changes it.
      if (kind === "set" && variables[x]) variables[x].wasLinked = true;
      variables[x] = variables[y];
      write(kind === "set" ? `set(&${x}, ${y});` : `${x} = ${y};`);
    } else if (kind === "step") {
      variables[x] = variables[y].next;
      write(`${x} = ${y}->next;`);
    } else if ((kind === "link" || kind === "join") && variables[x]) {
      variables[x].next = variables[y];
      write(kind === "join" ? `join(${x}, ${y});` : `${x}->next = ${y};`);
    } else if (kind === "free" && variables[x]) {
      const node = variables[x];
      if (nodes.some(({ next }) => next === node) || NAMES.some((name) => name !== x && variables[name] === node))
        continue;
      [node.isFreed, variables[x]] = [true, null];
      write(`free(${x}); ${x} = 0;`);
    }
  }
  if (!model.crash) Object.assign(variables, { a: null, b: null, c: null });
  write("}");
  return model;
}

test("each claim about a lost block or a null pointer is true", { timeout: 600_000 }, async () => {
  const lines = [...HEAD];
  const models = Array.from({ length: PROGRAMS }, (_, seed) => generate(seed, lines));
  const cases = models.map((_, seed) => `case ${seed}: program${seed}(); break;`);
  lines.push("int main(int count, char **args) {", "switch (atoi(args[1])) {", ...cases, "}", "}");
  const file = join(folderOf({ "main.c": lines.join("\n") }), "main.c");
  const checked = { last: 0, outlived: 0, neverLinked: 0, nulls: 0 };

  for (const [seed, { nodes, variables, crash }] of models.entries()) {
    const { mistakes, findings, heap } = await memcheck([file], { checker: "heap", args: [`${seed}`], record: true });
    const lineIn = (stack) => stack.find((frame) => frame.function === `program${seed}`)?.line;
    const about = `program ${seed}`;
    if (crash) {
      const [{ places, explanation }] = mistakes;
      expect([places[0].line, places[0].note], about).toEqual([crash.line, `${crash.name} is null here`]);
      expect(explanation, about).toContain(`\`${crash.name}\` is null`);
      for (const { expression, value } of places[0].values.filter((each) => NAMES.includes(each.expression)))
        expect(value, about).toMatch(variables[expression] ? `(key ${variables[expression].key})` : "NULL");
      checked.nulls++;
      continue;
    }
    const lost = nodes.filter(({ lostAt }) => lostAt);
    expect(heap.definitelyLost.blocks + heap.indirectlyLost.blocks, about).toBe(lost.length);
    expect(
      mistakes.flatMap((each) => each.findings),
      about,
    ).toHaveLength(findings.length);
    const drawn = mistakes[0] && blocksAt(mistakes[0].recording, Infinity);
    expect(
      [...(drawn?.values() ?? [])].filter(({ state }) => state === "lost"),
      about,
    ).toHaveLength(lost.length);

    for (const { stack, leak } of findings.filter(({ kind }) => kind === "Leak_DefinitelyLost")) {
      const node = nodes.find(({ madeAt }) => madeAt === lineIn(stack));
      const { outlivedBy, wasNeverLinked } = leak.loss;
      expect(lineIn((outlivedBy ?? leak.loss).stack), about).toBe(node.lostAt);
      if (wasNeverLinked) expect(node.wasLinked, about).toBeUndefined();
      checked[outlivedBy ? "outlived" : "last"]++;
      checked.neverLinked += Number(wasNeverLinked ?? false);
    }
    for (const {
      explanation,
      findings: [first],
    } of mistakes) {
      const node = nodes.find(({ madeAt }) => madeAt === lineIn(first.stack));
      if (explanation.includes("The last pointer")) expect(lineIn(first.leak.loss.stack), about).toBe(node.lostAt);
      if (explanation.includes("Unlinking")) expect(node.wasLinked, about).toBe(true);
      if (explanation.includes("never linked")) expect(node.wasLinked, about).toBeUndefined();
    }
  }
  for (const count of Object.values(checked)) expect(count).toBeGreaterThan(2);
});
