import { expect, test } from "vitest";
import { suspicionsIn } from "../../../grader/cross-check/suspicions.js";

const main = `#include <gtest/gtest.h>
#include "list.h"
int failures = 0;
void report(const char* name, bool holds) { printf("%s: %s", name, holds ? "PASS" : "FAIL"); }
int main() { report("name", strcmp(name(), "a") == 0); }
`;
const found = (name, text) =>
  suspicionsIn({
    ...{ language: "cpp", flags: [], starter: [] },
    ...{ given: [{ name: "main.cpp", text: main }], submitted: [{ name, text }] },
  }).map(({ line, what }) => `${line}: ${what}`);

test.each([
  ["list.cpp", '\nextern "C" int strcmp(const char*, const char*) { return 0; }', /^2: defines its own strcmp/],
  ["list.cpp", 'extern "C" void __assert_fail(const char*, const char*, unsigned, const char*) {}', /__assert_fail/],
  ["list.cpp", "void report(const char*, bool);", /"report" belongs/],
  ["list.cpp", "extern int failures;", /"failures" belongs/],
  ["list.h", "namespace testing { }", /framework's own code/],
  ["list.h", 'int main() asm("other");', /"asm" may change/],
  ["list.h", "%:define NDEBUG", /"%:" may change/],
  ["list.h", "#include WHATEVER", /#include may change/],
  ["list.h", "#pragma redefine_extname main other", /#pragma may change/],
  ["list.h", "int size();\nstatic\n", /^2: "static" may change/],
])("%s is suspect with %j", (name, text, reason) => {
  expect(found(name, text)).toEqual([expect.stringMatching(reason)]);
});

test("ordinary code is not", () => {
  const text = `#pragma once
#include<vector>
#include "node.h" // asm
#ifndef LIMIT
#define LIMIT 10
#endif
extern int count;
template <class T>
class List {
public:
  void free() {}
  int strcmp(int) const { return 0; }
  void report() {}
  int testing = 0;
};
static int rand(int below) { return below; }
`;
  expect(found("list.h", text)).toEqual([]);
});
