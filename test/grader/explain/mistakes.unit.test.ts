import { describe, expect, test } from "vitest";
import { withoutHidden } from "../../../grader/result/hidden.js";
import {
  detail,
  driver,
  error,
  judged,
  judgedOne,
  leak,
  library,
  own,
  run,
  stopped,
  trial,
} from "../judge/fixtures.js";

const call = "remove([1], 2)";
const segfault = { kind: "signal", signal: "SIGSEGV", stack: [own(5)] };
const nullRead = (line, label) =>
  stopped(segfault, {
    findings: [error("InvalidRead", "null-pointer", [own(line)], { call: label, subject: "Node.key" })],
  });
const summary = (result) => result.mistakes.map(({ title, places }) => [title, ...places.map(({ line }) => line)]);
const ofFindings = (...findings) => summary(judgedOne(run({ findings })));
const answers = (...rows) => ({
  runs: rows.map(([label, expected, stdout]) => [trial(label, expected), run({ stdout })]),
});

describe("one mistake is explained once", () => {
  test("across cases, by its smallest input", () => {
    const labels = ["remove([1, 2, 3], 9)", call, "remove([1, 2], 9)"];
    const result = judged(labels.map((label) => ({ runs: [[trial(label), nullRead(5, label)]] })));
    expect(result.mistakes).toMatchObject([
      {
        title: "null pointer read in remove",
        status: "crashed",
        evidence: { label: call },
        cases: ["case 1", "case 2", "case 3"],
      },
    ]);
    expect(result.mistakes[0].explanation).toContain("`remove([1], 2)` reads `Node.key` through a null pointer");
  });

  test("an uninitialised value that is reported four times, and then crashes the driver", () => {
    const details = [detail("origin", library("operator new"), own(7))];
    const uses = ["UninitCondition", "UninitValue", "UninitCondition", "SyscallParam"].map((kind, index) =>
      error(kind, "uninitialised", [library(`printf${index}`), driver(9)], { details }),
    );
    const result = judgedOne(
      stopped(segfault, { findings: [...uses, error("InvalidRead", "wild-pointer", [driver(9)])] }),
    );
    expect(summary(result)).toEqual([["uninitialised value in remove", 7]]);
    expect(result.mistakes[0].findings).toHaveLength(5);
  });

  test("a dangling link that the driver reads, prints and deletes again", () => {
    const details = [detail("freed", library("operator delete"), own(6)), detail("allocated", driver(2))];
    const findings = [
      error("InvalidRead", "use-after-free", [driver(9)], { details }),
      error("InvalidFree", "double-free", [library("operator delete"), driver(12)], { details }),
    ];
    expect(summary(judgedOne(run({ findings, stdout: "garbage" })))).toEqual([["dangling pointer in remove", 6]]);
  });

  test("a mismatched delete, and the leaks of the destructors that it skipped", () => {
    const mismatch = { allocatedWith: "new[]", releasedWith: "delete" };
    const bad = error("MismatchedFree", "mismatched-free", [own(8)], {
      mismatch,
      details: [detail("allocated", own(4))],
    });
    expect(ofFindings(bad, leak([own(20, "Card::Card()"), own(4)]))).toEqual([["mismatched delete in remove", 8, 4]]);
  });

  test("a lost head and the nodes lost through it", () => {
    expect(ofFindings(leak([own(4)], { kind: "Leak_IndirectlyLost" }), leak([own(3)]))).toEqual([
      ["memory leak of blocks from remove", 3],
    ]);
  });

  test("a broken link that changes the answer and loses blocks, pinned to where it broke", () => {
    const lost = leak([driver(2)], { call }, { how: "overwritten", holder: "Node.next", stack: [own(9)] });
    expect(summary(judgedOne(run({ stdout: "[1]", findings: [lost] }), "[1, 2]"))).toEqual([
      ["wrong result in remove", 9],
    ]);
  });

  test("an endless function, whichever limit it meets and wherever", () => {
    const endings = [
      { kind: "limit", limit: "steps", value: 9, stack: [own(3)] },
      { kind: "limit", limit: "memoryMB", value: 9, stack: [own(4)] },
      { kind: "stack-overflow", stack: [own(4), own(5), own(5)] },
    ];
    const result = judged(endings.map((ending) => ({ runs: [[trial(call), stopped(ending, { endedIn: call })]] })));
    expect(summary(result)).toEqual([["step limit in remove", 3]]);
  });

  test("a wrong answer that also spoils the transcript", () => {
    const transcript = answers(["all", "size: 3\nremove(a,1): [2, 1]\n", "size: 3\nremove(a,1): [2]\n"]);
    const result = judged([{ group: "transcript", ...transcript }, answers(["remove([1, 1], 1)", "[1]", "[]"])]);
    expect(result.mistakes).toMatchObject([{ title: "wrong result in remove", cases: ["case 1", "case 2"] }]);
  });

  test("a leak in a function under test that another one calls", () => {
    const inner = leak([own(3, "swap()")], { call: "swap(0, 1)" });
    const outer = leak([own(3, "swap()"), own(9, "sort()")], { call: "sort([2, 1, 3])" });
    const cases = [outer, inner].map((lost) => ({ runs: [[trial(lost.call), run({ findings: [lost] })]] }));
    expect(summary(judged(cases))).toEqual([["memory leak in swap", 3]]);
  });

  test("a destructor that neither prints nor frees", () => {
    const result = judgedOne(
      run({ stdout: "~Base\n", findings: [leak([own(3, "Derived::Derived()")])] }),
      "~Derived\n~Base\n",
    );
    expect(result.cases[0].status).toBe("wrong-output");
    expect(result.mistakes).toMatchObject([{ explanation: expect.stringContaining("virtual destructor") }]);
  });

  test("a missing function, with its signature", () => {
    const ending = {
      kind: "missing-function",
      name: "remove",
      signature: "void remove(Node*&, int)",
      found: "remove(Node*, int)",
    };
    const { mistakes } = judged([1, 2].map(() => ({ runs: [[trial(call), stopped(ending)]] })));
    expect(mistakes).toMatchObject([
      { explanation: expect.stringMatching(/void remove\(Node\*&, int\).*remove\(Node\*, int\)/) },
    ]);
  });
});

describe("two mistakes stay two", () => {
  test("an overrun in one function, and a null pointer in another", () => {
    const findings = [
      error("InvalidWrite", "out-of-bounds", [own(3, "fill()")]),
      error("InvalidRead", "null-pointer", [own(5)]),
    ];
    expect(summary(judgedOne(stopped(segfault, { findings })))).toEqual([
      ["out-of-bounds write in fill", 3],
      ["null pointer read in remove", 5],
    ]);
  });

  test("null reads on two lines of one function", () => {
    const runs = [
      ["remove([], 1)", 2],
      [call, 5],
    ].map(([label, line]) => [trial(label), nullRead(line, label)]);
    expect(judged([{ runs }]).mistakes.map(({ evidence, places }) => [evidence.label, places[0].line])).toEqual([
      ["remove([], 1)", 2],
      [call, 5],
    ]);
  });

  test("one item too many, and one too few", () => {
    const result = judged([answers(["remove([1], 1)", "[]", "[1]"], ["remove([2, 1, 1], 1)", "[2, 1]", "[2]"])]);
    expect(result.mistakes.map(({ explanation }) => /too \w+/.exec(explanation)[0])).toEqual(["too many", "too few"]);
  });

  test("a leak that also happens alone is not blamed on a wrong answer", () => {
    const findings = [leak([own(3)], { call })];
    const runs = [run({ findings, stdout: "no" }), run({ findings })].map((each) => [trial(call), each]);
    expect(
      judged([{ runs }])
        .mistakes.map(({ status }) => status)
        .sort(),
    ).toEqual(["leak", "wrong-output"]);
  });

  test("unrelated errors in one run", () => {
    const titles = ofFindings(
      error("InvalidWrite", "out-of-bounds", [own(3)], { details: [detail("allocated", own(2))] }),
      error("UninitCondition", "uninitialised", [own(6)], { details: [detail("origin", own(5))] }),
      error("InvalidFree", "double-free", [own(9)], { details: [detail("freed", own(8))] }),
      error("MismatchedFree", "mismatched-free", [own(11)]),
      leak([own(14)]),
    ).map(([title]) => title.replace(" in remove", ""));
    expect(titles).toEqual([
      "out-of-bounds write",
      "uninitialised value",
      "double delete",
      "mismatched delete",
      "memory leak of blocks from remove",
    ]);
  });
});

test.each(["steps", "cpuSeconds", "wallSeconds"])("running out of %s is not worded as a memory error", (limit) => {
  const [mistake] = judgedOne(stopped({ kind: "limit", limit, value: 9, stack: [own(3)] })).mistakes;
  expect(mistake.status).toBe("timeout");
  expect(mistake.title + mistake.explanation).not.toMatch(/memory|leak|invalid/i);
});

test("a driver's remark that cites a line is pinned there", () => {
  expect(summary(judgedOne(run({ stdout: "list.cpp:14: the cell is wrong" })))).toEqual([
    ["wrong result in remove", 14],
  ]);
});

test.each([
  ["[1, 2]", "[2, 1]", "the right items in the wrong order"],
  ["[1, 2]", "[1, 3]", "`3` in place of `2`"],
  ["node 0", "null", "gives `null` where `node 0` is expected"],
  ["a\nb\nc", "a\nc", "never prints `b`"],
  ["a\nc", "a\nc\nc", "a line too many: `c`"],
  ["a\nb", "b\na", "`a` must come before `b`"],
  ["a b", "A b", "capital letters"],
])("%j against %j is told as %s", (expected, stdout, told) => {
  expect(judgedOne(run({ stdout }), expected).mistakes[0].explanation).toContain(told);
});

test("an endless loop round a cycle says so", () => {
  const ending = { kind: "limit", limit: "steps", value: 9, stack: [own(3)], cycle: { field: "Node.next", blocks: 2 } };
  expect(judgedOne(stopped(ending)).mistakes[0].explanation).toMatch(/cycle.*`Node.next`.*2 blocks/);
});

test("nothing of a hidden case reaches a student, even through a mistake that a visible case shares", () => {
  const secretly = (line) => [
    trial("remove(SECRET)", "SECRET"),
    run({
      stdout: "SECRET",
      debugOutput: "SECRET",
      stderr: "SECRET",
      findings: [leak([own(line)], { call: "remove(SECRET)" })],
    }),
  ];
  const visible = [trial("remove([1, 2, 3, 4, 5, 6, 7, 8], 2)"), run({ findings: [leak([own(3)], { call })] })];
  const thrown = stopped({ kind: "exception", message: "SECRET", stack: [own(4, "SECRET()")] });
  const result = judged([
    { name: "SECRET one", hidden: true, runs: [secretly(3), secretly(8)] },
    { name: "SECRET two", hidden: true, hint: "Think of zero.", runs: [[trial("SECRET"), thrown]] },
    { runs: [visible] },
  ]);
  const shown = withoutHidden(result);
  expect(JSON.stringify(result)).toContain("SECRET");
  expect(JSON.stringify(shown)).not.toContain("SECRET");
  expect(shown.cases.map(({ score }) => score)).toEqual([1, 0, 1]);
  expect(shown.mistakes).toMatchObject([
    { status: "leak", cases: ["hidden case 1", "case 3"], places: [{ line: 3 }] },
    { title: "crashed in a hidden case", hint: "Think of zero." },
  ]);
  expect(shown.mistakes[0].hint).toBeUndefined();
});
