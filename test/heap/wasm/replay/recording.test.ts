// What a replay of C and C++ reads from the debug information, with no help from the program.
import { beforeAll, describe, expect, it } from "vitest";
import { blocksAt } from "../../../../grader/output/pictures/heap.js";
import { drawHeap } from "../../../../grader/output/pictures/terminal.js";
import { replayCompiled } from "../../../../grader/runners/wasm/replay.js";
import { built, lineOf, options } from "./support.js";

async function replay(name: string, ...faults: string[]) {
  const inputs = (faults.length > 0 ? faults : [""]).map((fault) => ({ stdin: "", args: [fault], steps: 100_000 }));
  const replays = await replayCompiled(await built(name), inputs, "recording", options);
  return replays.map((each) => each.run);
}

const lossIn = (run) => run.findings.find(({ kind }) => kind === "Leak_DefinitelyLost").leak.loss;
const lineIn = ({ stack }) => stack.find(({ file }) => file).line;
const text = ({ kind, text }) => text ?? kind;

describe("faults", () => {
  const leaks = [
    ["unlinked", "overwritten", "head", "Node"],
    ["nulled", "overwritten", "first", "Node"],
    ["handed-back", "out-of-scope", "first", "Node"],
    ["destructor", "out-of-scope", "Stack.top", "Node"],
    ["scoped", "out-of-scope", "helper", "Node"],
    ["thrown", "out-of-scope", "numbers", "int[3]"],
    ["holder", "holder-freed", "Node.next", "Node"],
    ["cleared", "overwritten", null, "Node"],
    ["untyped", "overwritten", "payload", "double[3]"],
    ["late", "overwritten", "Node.next", "Node"],
  ];
  const errors = [
    ["null", "null-pointer", "Node.next"],
    ["freed", "use-after-free", "Node.next"],
    ["unset", "uninitialised", "Node.next"],
    ["overrun", "out-of-bounds", "int[4]"],
    ["local-overrun", "out-of-bounds", "int[4]"],
    ["too-small", "out-of-bounds", "Node.next"],
    ["twice", "double-free", "Node"],
  ];
  const names = [...leaks, ...errors, ["as-base"], ["cycle"], ["none"]].map(([name]) => name);
  const runs = {};
  beforeAll(async () => {
    const all = await replay("faults.cpp", ...names);
    for (const [index, name] of names.entries()) runs[name] = all[index];
  }, 120_000);

  it.each(leaks)("%s: gives the line that lost the block, and draws it", (name, how, holder, subject) => {
    const loss = lossIn(runs[name]);
    expect({ ...loss, line: lineIn(loss) }).toMatchObject({ how, holder, line: lineOf("faults.cpp", `${name}: here`) });
    expect(runs[name].findings.at(-1).subject).toBe(subject);
    expect(drawHeap(runs[name].recording).join("\n")).toContain("LOST");
  });

  it.each(errors)("%s: names the field", (name, cause, subject) => {
    const { findings, recording } = runs[name];
    expect(findings[0]).toMatchObject({ cause, subject });
    expect(recording.steps[recording.faultStep].faults[0]).toContain(`(${subject})`);
  });

  it("names the base class whose destructor should be virtual", () => {
    expect(runs["as-base"].findings[0]).toMatchObject({ cause: "wrong-delete-type", subject: "Derived" });
    expect(lossIn(runs["as-base"])).toMatchObject({ holder: "Derived.owned", deletedAs: "Base" });
  });

  it("finds and draws the ring that a loop walks", () => {
    expect(runs.cycle.ending).toMatchObject({ kind: "limit", cycle: { field: "Node.next", blocks: 2 } });
    expect(drawHeap(runs.cycle.recording).join("\n")).toContain("cycle");
  });

  it("keeps only the part round the fault, of a long run", () => {
    expect(runs.late.recording.truncated).toBe(true);
    expect(runs.late.recording.steps.length).toBeLessThan(100);
  });

  it("finds nothing wrong with a run that is right", () => {
    expect(runs.none).toMatchObject({ findings: [], recording: { faultStep: null, truncated: false } });
  });
});

it.each([
  ["tree.c", "loses the node", ["int[6]", "node"]],
  ["table.c", "loses the word", ["Entry", "Entry*[4]", "Table", "char[4]"]],
  ["table.cpp", "loses the entry", ["Entry", "Table<string, int>", "vector<Entry*>"]],
])("works out the types of the blocks of %s", { timeout: 120_000 }, async (name, comment, types) => {
  const [run] = await replay(name);
  expect(lineIn(lossIn(run))).toBe(lineOf(name, comment));
  const blocks = run.recording.steps.flatMap(({ changed }) => changed);
  expect([...new Set(blocks.map(({ type }) => type))].sort()).toEqual(types);
});

it("draws the library's containers and smart pointers as what they hold", { timeout: 180_000 }, async () => {
  const [{ recording }] = await replay("library.cpp");
  expect(new Set(recording.steps.map(({ at }) => at.file))).toEqual(new Set(["library.cpp"]));
  const step = recording.steps.findIndex(({ at }) => at.line === lineOf("library.cpp", "return middle"));
  const blocks = blocksAt(recording, step);
  const spelled = (value, depth = 0) =>
    value.kind !== "pointer" || depth > 1
      ? text(value)
      : `(${blocks
          .get(value.block)
          .cells.map((cell) => spelled(cell.value, depth + 1))
          .join(" ")})`;
  const variables = recording.steps[step].variables.map(({ name, value }) => [name, spelled(value)]);
  expect(Object.fromEntries(variables)).toEqual({
    numbers: "(1 2 3)",
    flags: "(true false true)",
    halves: "(0.5 1.5 2.5)",
    words: '("short" "a word too long to fit inside")',
    letters: "('a' 'b')",
    sorted: "('x' 'y' 'z')",
    prices: '("bun" 1 "tea" 2.5)',
    edges: "(1 (2 3))",
    pile: "(4)",
    line: "(5)",
    two: "(6 7)",
    some: "(8)",
    nested: "('n' 5 100 ('c' 1 2 empty))",
    root: "(2 black (1 black null null) null)",
    first: '("first" ("second" pointer))',
    middle: "2",
  });
});

it("traces each statement, with how each condition came out", { timeout: 120_000 }, async () => {
  const [{ trace }] = await replayCompiled(await built("flow.cpp"), [{ stdin: "", args: [] }], "trace", options);
  const steps = trace.steps.filter(({ at }) => at?.function.startsWith("count"));
  expect(steps.map(({ at, outcome }) => `${at.line}${{ true: "+", false: "-" }[outcome] ?? ""}`).join(" ")).toBe(
    "9 10 10+ 11+ 11 10 10+ 11- 12+ 13 16 17+ 16 17- 18+ 18- 19",
  );
  expect(steps.at(-1).variables).toMatchObject({ head: { kind: "pointer" }, limit: { text: "5" }, n: { text: "0" } });
});
