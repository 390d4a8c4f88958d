import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NotGraded } from "../../../../grader/errors.js";
import { parseDiagnostics } from "../../../../grader/runners/c/diagnostics.js";
import { parseRecords, recordOfLostRun } from "../../../../grader/runners/native/record.js";
import { readSanitizerOutput } from "../../../../grader/runners/native/sanitizers/report.js";
import { symbolize } from "../../../../grader/runners/native/symbolize.js";
import { readValgrindOutput } from "../../../../grader/runners/native/valgrind/report.js";

const symbolizer = await symbolize({ path: "/scratch", must: () => expect.unreachable() }, ["list.cpp"], []);
const finished = { ...recordOfLostRun(0, "returned", 0), finished: 1, liveBlocks: 1 };
const seeded = { seed: 7, numRuns: 300 };

const marker = (text: string) => `<clientmsg>\n  <tid>1</tid>\n  <text>heapgrade ${text}\n  </text>\n</clientmsg>\n`;
const stack =
  "<stack><frame><ip>0x401</ip><fn>f(A&amp;)</fn><dir>/program</dir><file>list.cpp</file><line>7</line></frame></stack>";
const error = (kind: string, rest = "") =>
  `<error><unique>0x1</unique><kind>${kind}</kind><what>Text</what>${stack}${rest}</error>\n`;
const leak = `<error><kind>Leak_DefinitelyLost</kind><xwhat><text>4,800 (16 direct, 4,784 indirect) bytes</text>
<leakedbytes>4,800</leakedbytes><leakedblocks>1</leakedblocks></xwhat>${stack}</error>`;
const xml = (body: string, version = "3.19.0") =>
  `<valgrindoutput><line>Using Valgrind-${version}</line>${marker("ready 0")}${body}${marker("run 0")}`;
const leakCheck = marker("leaks 0") + leak + marker("checked 16");
const whole = xml(
  error("InvalidRead", `<auxwhat>Address 0x4d8ac80 is 8 bytes inside a block of size 16 free'd</auxwhat>${stack}`) +
    leakCheck,
);
const findingsIn = (output: string) => readValgrindOutput(output).runs.get(0)?.findings(finished, symbolizer);

const asan = `heapgrade ready 0
==7==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x602 at pc 0x401
WRITE of size 4 at 0x602 thread T0
    #0 0x100003f1c  (/private/tmp/x/program:arm64+0x100003f1c)

0x602 is located 0 bytes after 16-byte region [0x5f2,0x602)
allocated by thread T0 here:
    #0 0x401
heapgrade run 0
`;

describe("Valgrind's XML", () => {
  test("keeps each stack with its heading, and a leak's direct bytes apart", () => {
    const frames = [{ function: "f(A&)", file: "list.cpp", line: 7 }];
    expect(findingsIn(whole)).toMatchObject([
      { cause: "use-after-free", stack: frames, details: [{ role: "freed", stack: frames }] },
      { leak: { bytes: 16, blocks: 1, indirectBytes: 4784 } },
    ]);
  });

  test("a newer version may add kinds, repeat a mismatch as a wrong size, and leave a tag open", () => {
    const errors = error("MismatchedFree") + error("MismatchedAllocateDeallocateSize") + error("FdBadClose");
    const output = xml(`${errors}<leak_summary><still_reachable></leak_summary>${leakCheck}`, "3.26.0");
    expect(findingsIn(output)?.map(({ kind }) => kind)).toEqual([
      "MismatchedFree",
      "FdBadClose",
      "Leak_DefinitelyLost",
    ]);
    expect(readValgrindOutput(output).unchecked).toEqual(readValgrindOutput(whole).unchecked);
  });

  test("an older version's leak check at exit is not counted twice", () => {
    expect(findingsIn(xml(leakCheck + leak))).toHaveLength(1);
  });

  test("blocks left with no leak report are no verdict", () => {
    for (const body of [
      "",
      marker("leaks 0") + leak,
      marker("leaks 0") + marker("checked 0"),
      leakCheck.replace("checked 16", "checked 32"),
    ])
      expect(() => findingsIn(xml(body))).toThrow(NotGraded);
  });

  test("errors that two children wrote into one another still fail the run", () => {
    const [first, second] = error("InvalidRead").split("<stack>");
    const checked = readValgrindOutput(xml(`${first}${first}<stack><stack>${second}${second}`)).runs.get(0);
    const record = { ...finished, liveBlocks: 0, errors: 2, forked: true as const };
    expect(checked?.findings(record, symbolizer)).toMatchObject([
      { message: expect.stringContaining("Several processes") },
    ]);
  });

  test("a failure of Valgrind's own is no verdict", () => {
    const checked = readValgrindOutput(xml("\nvalgrind: the 'impossible' happened:\n")).runs.get(0);
    expect(() => checked?.findings(recordOfLostRun(0, "running", 1), symbolizer)).toThrow(/Valgrind itself failed/);
  });

  test("cut off anywhere, it holds no run", () => {
    for (let end = 0; end < whole.trimEnd().length; end++)
      expect(readValgrindOutput(whole.slice(0, end)).runs.size).toBe(0);
  });
});

test("a newer sanitizer's wording and macOS's frames are read", () => {
  const checked = readSanitizerOutput(asan).runs.get(0);
  expect(checked?.addresses(finished)).toContain(0x100003f1c);
  expect(checked?.findings(finished, symbolizer)).toMatchObject([
    {
      kind: "InvalidWrite",
      cause: "out-of-bounds",
      details: [{ message: "Address is 0 bytes after a block of size 16 alloc'd" }],
    },
  ]);
});

test("on macOS the sanitizers say that they miss a delete of the wrong size", () => {
  expect(readSanitizerOutput(asan, "darwin").unchecked).toContain("MismatchedAllocateDeallocateSize");
  expect(readSanitizerOutput(asan, "linux").unchecked).not.toContain("MismatchedAllocateDeallocateSize");
});

test.each([
  ["Valgrind's", whole, readValgrindOutput],
  ["the sanitizers'", asan, readSanitizerOutput],
] as const)("%s report, damaged in any way, gives findings or NotGraded", (_, text, read) => {
  const place = fc.nat(text.length);
  const piece = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.tuple(place, place).map(([a, b]) => text.slice(a, b)),
  );
  const property = fc.property(place, fc.nat(40), piece, (at, cut, inserted) => {
    try {
      for (const checked of read(text.slice(0, at) + inserted + text.slice(at + cut)).runs.values())
        for (const finding of checked.findings(finished, symbolizer)) expect(finding.cause).toBeTypeOf("string");
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(NotGraded);
    }
  });
  fc.assert(property, seeded);
});

test("stray bytes are neither a record nor a diagnostic", () => {
  const property = fc.property(fc.string({ unit: "binary" }), (text) => {
    expect([parseRecords(text), parseDiagnostics(text, ["a.cpp"])]).toEqual([[], []]);
  });
  fc.assert(property, seeded);
});
