// A course's lab with 20 Catch2 tests: as the course builds it with make, and as a lab of ours.
import { randomInt } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "./measure.js";

const STACK = "test/grader/frameworks/courses/cpp";
const NAMES = Array.from({ length: 20 }, (_, index) => `a stack of ${index + 1}`);

const TESTS = NAMES.map(
  (name, index) => `TEST_CASE("${name}") {
  Stack stack;
  for (int i = 0; i <= ${index}; i++) stack.push(i);
  REQUIRE(stack.size() == ${index + 1});
  REQUIRE(stack.peek() == ${index});
  for (int i = ${index}; i >= 0; i--) REQUIRE(stack.pop() == i);
}
`,
);

const MAKEFILE = `CXXFLAGS = -g -O0
tests: main.o tests.o stack.o
\t$(CXX) $^ -o $@
tests.o stack.o: stack.h
`;

/** Each of the two saves an edit to stack.cpp, and gives the commands that then check it. */
export function catch2Lab(folder: string): { byHand(): Command[]; grade(): Command[] } {
  const given = join(folder, "lab/cpp/given");
  const course = join(folder, "course");
  const student = join(folder, "student");
  for (const place of [given, course, student]) mkdirSync(place, { recursive: true });
  for (const place of [given, course]) {
    copyFileSync("/usr/include/catch2/catch.hpp", join(place, "catch.hpp"));
    writeFileSync(join(place, "main.cpp"), '#define CATCH_CONFIG_MAIN\n#include "catch.hpp"\n');
    writeFileSync(join(place, "tests.cpp"), `#include "catch.hpp"\n#include "stack.h"\n${TESTS.join("")}`);
  }
  for (const place of [course, student]) copyFileSync(join(STACK, "stack.h"), join(place, "stack.h"));
  writeFileSync(join(course, "Makefile"), MAKEFILE);
  const languages = { cpp: { submit: ["stack.cpp", "stack.h"] } };
  const lab = {
    schemaVersion: 1,
    name: "stack",
    languages,
    framework: "catch2",
    cases: NAMES.map((name) => ({ name })),
  };
  writeFileSync(join(folder, "lab/lab.yaml"), JSON.stringify(lab));

  const afterEdit = (place: string, ...commands: string[][]): Command[] => {
    writeFileSync(
      join(place, "stack.cpp"),
      `${readFileSync(join(STACK, "stack.cpp"), "utf8")}int edit = ${randomInt(2 ** 31)};\n`,
    );
    return commands.map((words) => ({ words, cwd: place }));
  };
  return {
    byHand: () => afterEdit(course, ["make"], ["valgrind", "--leak-check=full", "--error-exitcode=1", "./tests"]),
    grade: () => afterEdit(student, [process.execPath, resolve("dist/grade.js"), ".", "--lab", join(folder, "lab")]),
  };
}
