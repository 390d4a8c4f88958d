import { describe, expect, test } from "vitest";
import { mutantsOf } from "../../../grader/mutants/candidates.js";
import { readFunctions } from "../../../grader/source/program.js";
import { statementsIn } from "../../../grader/source/statements.js";

const read = (language, text) =>
  readFunctions({ language, submitted: [{ name: `work.${language}`, text }], given: [], starter: [], flags: [] });
const kindsIn = ({ body }) => statementsIn(body).map(({ kind }) => kind);
const variablesAtEnd = ({ scopes, body }) => scopes.get(body).variables.map(({ text, type }) => `${type} ${text}`);

describe("reading source", () => {
  test("finds C++ methods past initialisers, comments, strings and directives", () => {
    const functions = read(
      "cpp",
      `#define OPEN {
      class Box { public: int size; Box* inner; Box& operator=(const Box& other); };
      Box::Box() : size{0}, inner(nullptr) { puts("}"); /* } */ }
      Box::~Box() { delete inner; }
      Box& Box::operator=(const Box& other) { size = other.size; return *this; }`,
    );
    expect(functions.map(({ name }) => name)).toEqual(["Box", "~Box", "operator"]);
    expect(variablesAtEnd(functions[1])).toEqual(["Box* this", "int size", "Box* inner"]);
  });

  test("sees through C's typedefs", () => {
    const [last] = read(
      "c",
      `typedef struct cell { size_t n; struct cell* rest; } Cell;
      typedef Cell* List;
      List last(List list) { Cell *a = list, **b = &a; do a = a->rest; while (a->rest); return a; }`,
    );
    expect(variablesAtEnd(last)).toEqual(["cell* list", "cell* a", "cell** b"]);
    expect(kindsIn(last)).toEqual(["declaration", "loop", "simple", "jump"]);
  });

  test("reads TypeScript without semicolons", () => {
    const [count] = read(
      "ts",
      `export const count = (head: Node | null): number => {
        let total = 0
        for (let node = head; node; node = node.next)
          total++
        if (total > 9) total = 9
        else total = total +
          1
        return total
      }`,
    );
    expect(kindsIn(count)).toEqual(["declaration", "loop", "simple", "if", "simple", "simple", "jump"]);
    expect(variablesAtEnd(count)).toEqual(["Node* head", "int total"]);
  });

  test("gets through every start of a file, whatever brackets it leaves open", () => {
    const text = `struct N { N* n; }; N* f(N*& a, int k) { for (N* p = a; p; p = p->n) { if (k) { do { k--; } while (k); }
      else switch (k) { case 1: break; } try { g([&] { return; }); } catch (...) {} } return a ? f(a->n, k) : a; }`;
    const counts = Array.from(text, (_, index) => {
      const functions = read("cpp", text.slice(0, index + 1));
      return functions.flatMap((each) => mutantsOf(each, functions)).length;
    });
    expect(counts.at(-1)).toBeGreaterThan(100);
  });
});
