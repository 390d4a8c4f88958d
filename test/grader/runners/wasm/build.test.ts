import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderOf, root } from "../../../support/cli.js";
import { run, type Setup, withArgs } from "../native/support.js";

const onHeap = (files: Record<string, string>, setup: Setup = {}) =>
  run(files, { checker: "heap", language: Object.keys(files)[0].endsWith(".c") ? "c" : "cpp", ...setup });
const outputOf = async (...args: Parameters<typeof onHeap>) => {
  const { runs, diagnostics } = await onHeap(...args);
  return runs[0]?.stdout ?? diagnostics;
};

const driver = `#include <stdio.h>
#include "heapgrade.h"
#include "pair.h"
int main(int, char** words) { hg_begin_graded_call("it"); printf("%d", words[1][0] == '1' ? first(1) : second(2)); }`;
const lab = {
  given: { "main.cpp": driver, "pair.h": "int first(int n);\nint second(int n);\n" },
  inputs: [withArgs("1"), withArgs("2")],
};
const both = "int first(int n) { return n; }\nint second(int n) { return n; }\n";

describe("errors", () => {
  test("one in the student's code has its file and line, and no module is run", async () => {
    expect(await onHeap({ "a.cpp": `${both}int third() { return nothing; }` }, lab)).toMatchObject({
      built: false,
      runs: [null, null],
      diagnostics: [{ severity: "error", file: "a.cpp", line: 3, message: expect.stringContaining("nothing") }],
    });
  });

  test.each([
    ["a misspelt header", { "a.c": "#include <stdoi.h>" }, "'stdoi.h' file not found"],
    ["a forgotten header", { "a.cpp": 'int main() { return strlen(""); }' }, "undeclared identifier 'strlen'"],
    ["a misspelt function", { "a.c": "int main(void) { prinft(); }" }, "prinft is used but never defined."],
    ["a missing brace", { "a.c": "void f(void) {\nint main(void) {}" }, "not allowed here"],
    ["a wrong operator", { "a.cpp": "struct P {} p, q;\nint main() { return p < q; }" }, "invalid operands"],
    ["no main", { "a.c": "int x;" }, "There is no main function"],
    ["two definitions", { "a.c": "int x = 1; int main(void) {}", "b.c": "int x = 2;" }, "x is defined more than once."],
    ["a file that includes itself", { "a.c": '#include "a.h"', "a.h": '#include "a.h"' }, "nested too deeply"],
    ["a file of the machine's", { "a.c": `#include "${join(root, "LICENSE")}"` }, "file not found"],
  ])("%s is the student's", async (_, files, message) => {
    expect(await outputOf(files)).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining(message) }),
    );
  });

  test("one in the lab's files is not, unless the student's header came first", async () => {
    const given = (text: string) => ({ given: { "main.cpp": text } });
    const header = { "a.h": "#define count 1 2\n" };
    await expect(onHeap(header, given("int main() { return x; }"))).rejects.toThrow(/lab's own main.cpp.*main.cpp:1/);
    await expect(onHeap(header, given('int y = x;\n#include "a.h"\n'))).rejects.toThrow(/lab's own main.cpp/);
    expect((await onHeap(header, given('#include "a.h"\nint main() { return count; }'))).built).toBe(false);
  });

  test("the compiler's time and memory are limited, and passing either is not charged", async () => {
    const doubling = Array.from({ length: 20 }, (_, n) => `#define M${n + 1} M${n} M${n}`).join("\n");
    const files = { "a.c": `#define M0 1,\n${doubling}\nint a[] = {M20};` };
    await expect(onHeap(files, { limits: { compileMemoryMB: 48, compileSeconds: 120 } })).rejects.toThrow(
      "compileMemoryMB",
    );
    await expect(onHeap(files, { limits: { compileMemoryMB: 512, compileSeconds: 0.1 } })).rejects.toThrow(
      /compileSeconds|may be overloaded/,
    );
  });
});

describe("what cannot run here is named, and not graded", () => {
  test.each([
    ["threads (pthread_create)", "a.c", "#include <pthread.h>\nint main(void) { return pthread_create(0, 0, 0, 0); }"],
    ["other processes (fork)", "a.c", "#include <unistd.h>\nint main(void) { return fork(); }"],
    ["other processes (fork)", "a.cpp", "#include <unistd.h>\nint main() { return fork(); }"],
    ["other processes (system)", "a.c", '#include <stdlib.h>\nint main(void) { system("clear"); system("true"); }'],
    ["signals (signal)", "a.c", "#include <signal.h>\nint main(void) { signal(SIGINT, SIG_IGN); }"],
    ["signals (sigaction)", "a.c", "#include <signal.h>\nstruct sigaction action;"],
    ["getuid", "a.cpp", "#include <unistd.h>\nint main() { return getuid(); }"],
    ["assembly", "a.c", 'int main(void) { int x; __asm__("movl $1, %0" : "=r"(x)); }'],
    ["assembly", "a.c", 'int main(void) { int x; __asm__("rdtsc" : "=a"(x)); }'],
    ["assembly (a.asm)", "a.asm", "ret"],
    ["<boost/any.hpp>", "a.cpp", "#include <boost/any.hpp>"],
    ["an array of variable length", "a.cpp", "int main(int n, char**) { int a[n] = {1}; }"],
    ["a function inside a function", "a.c", "int main(void) { int one(void) { return 1; } }"],
    ["a library function in a constant", "a.cpp", "#include <math.h>\nconst int N = pow(2, 3);\nint a[N];"],
    [
      "the sizes that types have",
      "a.cpp",
      "#include <stddef.h>\nint f(size_t) { return 1; }\nint f(unsigned) { return 2; }",
    ],
    ["the sizes that types have", "a.c", '_Static_assert(sizeof(void*) == 8, "");'],
  ])("%s in %s", async (what, name, text) => {
    await expect(onHeap({ [name]: text })).rejects.toThrow(`This program uses ${what}`);
  });

  test("a native library, but only if it is needed", async () => {
    const flags = ["-lz", "-lm"];
    await expect(onHeap({ "a.c": "int crc32(); int main(void) { return crc32(); }" }, { flags })).rejects.toThrow(
      "a native library (-lz)",
    );
    expect(await outputOf({ "a.c": "#include <sys/wait.h>\nint main(void) {}" }, { flags })).toBe("");
  });
});

describe("names mean what they would on Linux", () => {
  test("the student's main is set aside, and a global may share a name with the C library", async () => {
    const { runs, diagnostics } = await onHeap({ "a.cpp": `${both}int write, stdout;\nint main() { return 3; }` }, lab);
    expect(runs.map(({ stdout }) => stdout)).toEqual(["1", "2"]);
    expect(diagnostics).toMatchObject([
      { severity: "warning", line: 4, message: expect.stringContaining("set aside") },
    ]);
  });

  test("a function with the wrong signature ends only the runs that call it", async () => {
    const { runs } = await onHeap({ "a.cpp": "int first(int n) { return n; }\nint second(long n) { return n; }" }, lab);
    expect(runs.map(({ ending }) => ending)).toEqual([
      { kind: "exited", status: 0 },
      { kind: "missing-function", name: "second", signature: "int second(int n)", found: "second(long)" },
    ]);
  });

  test("in C, main may have any of its forms, and a call need not match the definition", async () => {
    const show = '#include <stdio.h>\nvoid show(int n) { printf("%d", n); }';
    for (const head of [
      "void main()",
      "void main(int n, char** words)",
      "int main(int n, char** words, char** environment)",
    ])
      expect(await outputOf({ "a.c": `${head} { show(7); }`, "b.c": show })).toBe("7");
  });

  test("the lab's flags for the source count, and those for the machine and -Werror do not", async () => {
    const flags = [..."-Iinclude -D SIZE=3 -O2 -m64 -static -Wall -Werror -Wlogical-op -Wl,--wrap=malloc".split(" ")];
    const given = {
      "include/twice.h": "#define TWICE (2 * SIZE)",
      "wrap.c":
        '#include <stdio.h>\nvoid* __real_malloc(size_t);\nvoid* __wrap_malloc(size_t n) { printf("%zu", n); return __real_malloc(n); }',
    };
    const source = "#include <stdlib.h>\n#include <twice.h>\nint main(void) { int unused; free(malloc(TWICE)); }";
    expect(await outputOf({ "src/a.c": source }, { given, flags })).toBe("6");
  });

  test("a format for a 64-bit number works whichever name the number's type has", async () => {
    const source = `#include <stdint.h>
#include <stdio.h>
int main(void) {
  uint64_t large;
  long small;
  sscanf("5000000000 -7", "%lu %lld", &large, &small);
  printf("é %lu %5lld %lx %d", large, small, large, 1);
}`;
    const { runs, diagnostics } = await onHeap({ "a.c": source });
    expect([runs[0], diagnostics]).toMatchObject([{ stdout: "é 5000000000    -7 12a05f200 1", findings: [] }, []]);
  });

  test("C++ that only g++ takes: no type for main, a cleared array of variable length, a wrong unused template", async () => {
    const source = `#include <stdio.h>
template <class T> struct Box { int n; void unused() const { n = this->absent; } ~Box() { puts("end"); } };
thread_local Box<int> box;
main() { int n = 3; int a[n][n] = {0}; printf("%d ", a[2][2] + box.n); }`;
    expect((await onHeap({ "a.cpp": source })).runs).toMatchObject([{ stdout: "0 end\n", findings: [] }]);
  });

  test("as in g++'s library, an operator< need not be const, and a number ends at a letter", async () => {
    const source = `#include <algorithm>
#include <iostream>
struct Heat { double degrees; char unit; bool operator<(const Heat& other) { return degrees < other.degrees; } };
int main() {
  Heat all[3];
  for (Heat& one : all) std::cin >> one.degrees >> one.unit;
  std::sort(all, all + 3);
  for (Heat one : all) std::cout << one.degrees << one.unit << " ";
  float none = INT_MAX;
  std::cin >> none;
  std::cout << none << std::cin.fail();
  std::cin.clear();
  std::cout << std::cin.rdbuf();
}`;
    const { runs, diagnostics } = await onHeap(
      { "a.cpp": source },
      { inputs: [{ stdin: "98.6F -.5e1C 0x bad", args: [] }] },
    );
    expect(runs).toMatchObject([{ stdout: "-5C 0x 98.6F 01bad", findings: [] }]);
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ line: 9, message: expect.stringContaining("<climits>") }),
    );
  });

  test("an uncaught exception is named by its type", async () => {
    const source = `namespace deck { struct Empty {}; }
      int main(int, char** words) { if (words[1][0] == '1') throw deck::Empty(); throw 2; }`;
    const { runs } = await onHeap({ "a.cpp": source }, { inputs: lab.inputs });
    expect(runs.map(({ ending }) => ending)).toMatchObject([{ message: "deck::Empty" }, { message: "int" }]);
  });

  test.each([
    ["operator new", "void* operator new(decltype(sizeof 0)) { static char pool[99]; return pool; }"],
    ["free", 'extern "C" void free(void*) {}'],
    ["hg_end_call", 'void done() __asm__("hg_end_call");\nvoid f() { done(); }'],
    ["no_sanitize_address", "#define J(a, b) a##b\n__attribute__((J(no_san, itize_address))) void f() {}"],
    [
      "heapgrade.missing",
      '__attribute__((import_module("heapgrade"), import_name("missing"))) void g(int);\nvoid f() { g(0); }',
    ],
  ])("code that uses %s is refused", async (name, code) => {
    const { built, diagnostics } = await onHeap({ "a.cpp": both + code }, lab);
    expect([built, diagnostics[0]?.message]).toEqual([false, expect.stringContaining(name)]);
  });
});

test("the cache follows every file that was read, never holds the student's code, and may be unusable", async () => {
  const env = { XDG_CACHE_HOME: folderOf() };
  const main = '#include <stdio.h>\n#include "n.h"\nint own(void);\nint main(void) { printf("%d", N + own()); }';
  const own = (n: number) => ({ "a.c": `int own(void) { return ${n}; }\nchar* secret = "the student's own";` });
  const sum = (n: number, header: string) => outputOf(own(n), { env, given: { "main.c": main, "n.h": header } });
  expect([await sum(1, "#define N 10"), await sum(1, "#define N 20"), await sum(2, "#define N 10")]).toEqual([
    "11",
    "21",
    "12",
  ]);

  const entries = readdirSync(env.XDG_CACHE_HOME, { recursive: true, withFileTypes: true }).filter((one) =>
    one.isFile(),
  );
  const kept = entries.map(({ parentPath, name }) => readFileSync(join(parentPath, name), "latin1")).join();
  expect([kept.includes("main.c"), kept.includes("the student's own")]).toEqual([true, false]);

  env.XDG_CACHE_HOME = join(folderOf(), "a file");
  writeFileSync(env.XDG_CACHE_HOME, "");
  expect(await sum(3, "#define N 30")).toBe("33");
});
