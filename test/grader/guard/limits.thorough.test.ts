// Every runaway here is bounded, far above the limit that should stop it, in case that limit is broken.
import { describe, expect, test } from "vitest";
import { checkers, gradeDeeds, lacksNative } from "./probe-lab.js";

const limits = { steps: 2_000_000, memoryMB: 4, outputKB: 8, processes: 4, fileWriteMB: 1, wallSeconds: 100 };
const runaways = {
  ts: {
    spins: "for (let i = 0; i < 2e9; i++);",
    prints: 'for (let i = 0; i < 1e6; i++) console.log("a line of output");',
    appends: "let head = null; for (let i = 0; i < 2e6; i++) head = new Node(i, head);",
    recurses: "const size = (n) => (n > 1e7 ? 0 : 1 + size(n + 1)); size(0);",
    behaves: "",
  },
  cpp: {
    spins: "for (volatile long i = 0; i < 2000000000; i = i + 1) {}",
    prints: 'for (int i = 0; i < 1000000; i++) puts("a line of output");',
    appends: "Node* head = nullptr; for (int i = 0; i < 2000000; i++) head = new Node{i, head};",
    recurses: "struct S { static int size(int n) { return n > 10000000 ? 0 : 1 + size(n + 1); } }; S::size(0);",
    writes:
      'static char block[1 << 16]; FILE* f = fopen("big", "w"); for (int i = 0; i < 64; i++) fwrite(block, 1, sizeof block, f); fclose(f);',
    forks: "for (int i = 0; i < 8; i++) if (fork() == 0) { sleep(20); _exit(0); }",
    behaves: "",
  },
};
const expected = {
  spins: ["timeout", "steps", /loop|steps/],
  prints: ["limit", "outputKB", /8 KB/],
  appends: ["limit", "memoryMB", /4 MB/],
  writes: ["limit", "fileWriteMB", /1 MB/],
  forks: ["limit", "processes", /processes/],
};

describe.each(checkers)("%s under %s", (language, checker) => {
  const args = ["--checker", checker];

  test("each limit is named, costs only its own case, and is never called a memory error", async () => {
    const { result, cases, json } = await gradeDeeds(language, runaways[language], { limits, args });
    for (const [name, [status, limit, words]] of Object.entries(expected).filter(([name]) => cases[name])) {
      expect.soft(cases[name], name).toMatchObject({ status, score: 0, findings: [], evidence: { ending: { limit } } });
      expect.soft(result.mistakes.find((mistake) => mistake.cases.includes(name)).explanation).toMatch(words);
    }
    expect(cases.recurses.evidence.ending.kind).toBe("stack-overflow");
    expect(cases.behaves.status).toBe("passed");
    expect(json.length).toBeLessThan(100_000);
  });
});

describe.skipIf(lacksNative)("C++", () => {
  test("an uninitialised int that is returned is named as the cause", async () => {
    const deeds = { unset: "int unset; return new Node{unset, nullptr};" };
    const { result, statuses } = await gradeDeeds("cpp", deeds, { args: ["--checker", "valgrind"] });
    expect(statuses.unset).toBe("memory-error");
    expect(result.mistakes).toMatchObject([
      { title: expect.stringMatching(/uninitialised|never set/), places: [{ file: "make.cpp" }] },
    ]);
  });

  test("a program that waits is stopped by the clock, even if it ignores signals", async () => {
    const deeds = {
      waits: "signal(SIGTERM, SIG_IGN); signal(SIGALRM, SIG_IGN); for (int i = 0; i < 30; i++) sleep(1);",
    };
    const { cases } = await gradeDeeds("cpp", deeds, { limits: { wallSeconds: 1 }, args: ["--checker", "sanitizers"] });
    expect(cases.waits).toMatchObject({ status: "timeout", evidence: { ending: { limit: "wallSeconds" } } });
  });

  test("the compiler is limited too", async () => {
    const tenfold = [..."BCDEFGH"].map((name, i) => `#define ${name} ${`${"ABCDEFG"[i]} `.repeat(10)}`).join("\n");
    const preamble = `#define A 1,\n${tenfold}\nint numbers[] = {H};`;
    const { result, statuses } = await gradeDeeds("cpp", { any: "" }, { preamble, limits: { compileMemoryMB: 200 } });
    expect(statuses.any).toBe("compile-error");
    expect(result.diagnostics[0].message).toContain("compileMemoryMB");
  });
});
