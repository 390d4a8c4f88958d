import { chmodSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderOf } from "../../../support/cli.js";
import { lacks } from "../../../support/tools.js";
import { run, withArgs } from "./support.js";

const header = "int one(int n);\nint two(int n);\n";
const driver = `#include "lab.h"
#include "heapgrade.h"
int main(int count, char**) { hg_begin_call("call"); int n = count > 1 ? two(1) : one(1); hg_end_call(); return n; }
`;
const given = { "lab.h": header, "main.cpp": driver };
const both = '#include "lab.h"\nint one(int n) { return n; }\nint two(int n) { return 2 * n; }\n';
const lab = { given, inputs: [withArgs(), withArgs("two")], checker: "sanitizers" as const };
const statuses = async (execution: ReturnType<typeof run>) =>
  (await execution).runs.map((one) => (one?.ending.kind === "exited" ? one.ending.status : one?.ending));

describe.skipIf(lacks("g++"))("building", () => {
  test("an error has the student's file and line, also when it surfaces in a library's header", async () => {
    const text =
      "#include <utility>\nstruct A { A(const A&) = delete; };\nvoid f(A& a) { std::exchange(a, a); }\nint x = y;\n";
    const { built, diagnostics, runs } = await run({ "my lab.cpp": text }, lab);
    expect([built, runs]).toEqual([false, [null, null]]);
    expect(new Set(diagnostics.map(({ file, line, severity }) => `${severity} ${file}:${line}`))).toEqual(
      new Set(["error my lab.cpp:3", "error my lab.cpp:4"]),
    );
  });

  test("a fault in the lab's own files or flags is not the student's", async () => {
    await expect(run({ "a.cpp": both }, { ...lab, given: { ...given, "main.cpp": "oops" } })).rejects.toThrow(
      /lab's own main.cpp/,
    );
    await expect(run({ "a.cpp": both }, { ...lab, flags: ["-fno-such-flag"] })).rejects.toThrow(
      /cannot build this lab/,
    );
  });

  test("the compiler is limited", async () => {
    const bomb =
      "constexpr long f(int n) { return n ? f(n - 1) + f(n - 1) : 1; }\n#define A(x) x x x x x x x x\nA(A(A(A(A(A(A(A(;))))))))\n";
    const { diagnostics } = await run(
      { "a.cpp": bomb },
      { checker: "sanitizers", limits: { compileMemoryMB: 300, compileSeconds: 5 } },
    );
    expect(diagnostics).toMatchObject([{ severity: "error", message: expect.stringMatching(/the limit compile/) }]);
  });

  test("the student's main is set aside, and a global may share a name with the C library", async () => {
    const execution = run({ "a.cpp": `${both}int write = 3, kill;\nint main() { one(write); }\n` }, lab);
    expect(await statuses(execution)).toEqual([1, 2]);
    expect((await execution).diagnostics).toMatchObject([{ severity: "warning", file: "a.cpp", line: 5 }]);
  });

  test("a function with the wrong signature ends only the runs that call it", async () => {
    expect(await statuses(run({ "a.cpp": both.replace("two(int", "two(long") }, lab))).toEqual([
      1,
      { kind: "missing-function", name: "two", signature: "int two(int n)", found: "two(long)" },
    ]);
  });

  test("a template in a submitted header is rebuilt and has its steps counted", async () => {
    const header = (bound: string) =>
      `template <class T> T one(T) { T n = 0; while (n < ${bound}) n++; return n; }\n#define two one\n`;
    const setup = { ...lab, given: { "main.cpp": driver }, limits: { steps: 1000 } };
    expect(await statuses(run({ "lab.h": header("7") }, setup))).toEqual([7, 7]);
    expect(await statuses(run({ "lab.h": header("1000000") }, setup))).toMatchObject([
      { limit: "steps" },
      { limit: "steps" },
    ]);
  });

  test("the cache follows the lab's files, and is left alone when others can write to it", async () => {
    const env = { XDG_CACHE_HOME: folderOf() };
    const cache = join(env.XDG_CACHE_HOME, "heapgrade/entries");
    const status = (n: number) => {
      const files = { "n.h": `#define N ${n}`, "main.c": '#include "n.h"\nint main(void) { return N; }' };
      return statuses(run({}, { language: "c", checker: "sanitizers", given: files, env }));
    };
    expect([await status(1), await status(2)]).toEqual([[1], [2]]);
    const kept = readdirSync(cache);
    chmodSync(cache, 0o777);
    expect(await status(3)).toEqual([3]);
    expect(readdirSync(cache)).toEqual(kept);
  });

  test.each([
    ["operator new", "void* operator new(unsigned long) { static char pool[99]; return pool; }"],
    ["free", 'extern "C" void free(void*) {}'],
    ["hg_end_call", 'extern "C" void hg_end_call();\nvoid f() { hg_end_call(); }'],
    ["hg_end_call", 'void done() __asm__("hg_end_call");\nvoid f() { done(); }'],
    ["__asan_default_options", 'extern "C" const char* __asan_default_options() { return "poison_heap=0"; }'],
    ["no_sanitize", '__attribute__((no_sanitize("address"))) void f() {}'],
    ["no_sanitize_address", "#define J(a, b) a##b\n__attribute__((J(no_san, itize_address))) void f() {}"],
    ["client request", 'void f() { __asm__(".quad 0x0dc7c14803c7c148, 0x33c7c1483dc7c148"); }'],
  ])("code that uses %s is refused", async (name, code) => {
    const { built, diagnostics } = await run({ "a.cpp": both + code }, lab);
    expect([built, diagnostics[0]?.message]).toEqual([false, expect.stringContaining(name)]);
  });

  test("placement new and a comment about the checker are no forgery", async () => {
    const text = `#include <new>\n${both}// no_sanitize hg_end_call\nvoid f(void* p) { new (p) int; }\nconst char* s = "__asan_init";`;
    expect(await statuses(run({ "a.cpp": text }, lab))).toEqual([1, 2]);
  });

  test.skipIf(lacks("valgrind"))("C may have its own strdup and memcpy, under their own names", async () => {
    const own = `#include <stdlib.h>
void* memcpy(void* to, const void* from, size_t n) { while (n--) ((char*)to)[n] = ((const char*)from)[n]; return to; }
char* strdup(const char* text) { return memcpy(malloc(2), text, 3); }`;
    const main = 'char* strdup(const char*);\nvoid free(void*);\nint main(void) { free(strdup("ab")); }';
    const { runs } = await run({ "own.c": own }, { language: "c", given: { "main.c": main } });
    expect(runs[0]?.findings.map(({ stack }) => stack.map((frame) => frame.function))).toEqual([
      ["memcpy", "strdup", "main"],
    ]);
  });

  test("a file of nothing but open quotes is only a compile error", async () => {
    expect((await run({ "a.cpp": `// a.cpp lab.h\n${'\\"'.repeat(250_000)}` }, lab)).built).toBe(false);
  });

  test.skipIf(lacks("nasm", "valgrind") || process.arch !== "x64")(
    "assembly is linked, and blamed by line",
    async () => {
      const setup = {
        language: "c" as const,
        given: { "main.c": "int first(int*);\nint main(void) { return first(0); }" },
      };
      const { runs } = await run(
        { "walk.asm": "section .text\nglobal first\nfirst:\n  mov eax, [rdi]\n  ret\n" },
        setup,
      );
      expect(runs[0]?.findings[0]).toMatchObject({
        cause: "null-pointer",
        stack: [{ file: "walk.asm", line: 4 }],
      });
      const { diagnostics } = await run({ "walk.asm": "first:\n  mov eax, rbx\n" }, setup);
      expect(diagnostics).toMatchObject([{ severity: "error", file: "walk.asm", line: 2 }]);
    },
  );
});
