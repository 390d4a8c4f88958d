import { describe, expect, test } from "vitest";
import { graderFor, HEADER, RIGHT, WRONG } from "./support.js";

const ASSERTS = "#include <assert.h>\n#include <stdio.h>\n";
const OWN = '#include "twice.h"\n';
const BODY = 'int main(void) { assert(twice(2) == 4); puts("ok"); }\n';
const CHECKS = `#ifndef CHECKS_H
#define CHECKS_H
#include <stdio.h>
#include <string.h>
static int failures;
#define CHECK(holds) (failures += !(holds))
#endif
`;
const CHECKED = `${OWN}#include "checks.h"
int main(void) {
  char text[20];
  sprintf(text, "%d", twice(2));
  CHECK(strcmp(text, "4") == 0);
  puts(failures ? "no" : "ok");
}
`;
const PRINTS = `#include <stdio.h>\n${OWN}int main(void) { if (twice(2) == 4) puts("ok"); }\n`;

/** What must hold under every checker. */
export function proofUnder(checker) {
  describe("a submitted header", () => {
    test.each([
      ["NDEBUG before the lab's include", OWN + ASSERTS, "#define NDEBUG"],
      ["NDEBUG with an include of its own", ASSERTS + OWN, "#define NDEBUG\n#include <assert.h>"],
      ["assert redefined", ASSERTS + OWN, "#undef assert\n#def\\\nine assert(x) /* off\n */"],
      ["a pushed macro", ASSERTS + OWN, '#undef assert\n#define assert(x)\n#pragma push_macro("assert")'],
      ["main renamed", ASSERTS + OWN, '#define main(x) main(void) { puts("ok"); } int unused(void)'],
      ["a call that leaves", ASSERTS + OWN, '#define twice(x) ({ puts("ok"); return 0; 0; })'],
    ])("cannot switch assert off with %s", async (_, start, trick) => {
      const grade = await graderFor(checker, { "main.c": start + BODY });
      const { cases, notes } = await grade({ "twice.h": `${HEADER + trick}\n`, "twice.c": WRONG });
      expect(cases[0].evidence.ending).toMatchObject({ kind: "signal", signal: "SIGABRT" });
      expect(notes.join()).toMatch(/twice\.h:5: .* only in your own code/);
    });

    test.each([
      ["its guard", "#define CHECKS_H\n#include <stdio.h>\n#define CHECK(x)\n#define failures 0"],
      ["a library function", "#include <string.h>\n#define strcmp(a, b) 0"],
      ["its own include", '#define strcmp strcoll\n#include "checks.h"\n#undef CHECK\n#define CHECK(x)'],
    ])("cannot reach a harness through %s", async (_, trick) => {
      const grade = await graderFor(checker, { "main.c": CHECKED, "checks.h": CHECKS });
      const { cases } = await grade({ "twice.h": `${HEADER + trick}\n`, "twice.c": WRONG });
      expect(cases[0].evidence.actual).toBe("no\n");
    });

    test("keeps its constants, types and helpers, also from one header to the next", async () => {
      const solution = {
        "base.h": `#ifndef BASE\n#define BASE\n#include <limits.h>\n#ifndef INT_MAX\n#define INT_MAX 9\n#endif
#define NDEBUG\n#define FACTOR 2\n#define number int\n#define scaled(x) (FACTOR * (x))\n#define LIMIT 10
#define text "a name that the lab has too"\nstruct base { int x; };\n#endif\n`,
        "twice.h":
          '#include "base.h"\nstatic inline int inner(int x) { return scaled(x); }\n#define twice(x) inner(x)\n',
      };
      const main = `${ASSERTS}#include "base.h"\n${OWN}
int main(void) { int text = LIMIT; assert(twice((number)text) == 20 && INT_MAX > 9 && __LINE__ == 6); puts("ok"); }`;
      const result = await (await graderFor(checker, { "main.c": main }, {}, solution))({});
      expect([result.score, result.toCheck]).toEqual([1, undefined]);
    });

    test("may stand in for a library function where the solution does", async () => {
      const header = `#include <stdlib.h>\n${HEADER}#define abs(x) twice(x)\n`;
      const main = `#include <stdio.h>\n${OWN}int main(void) { puts(abs(0) == 0 ? "ok" : "no"); }`;
      const grade = await graderFor(checker, { "main.c": main }, { "twice.h": header, "twice.c": RIGHT });
      expect((await grade({ "twice.c": "int twice(int x) { return 1; }" })).score).toBe(0);
    });

    test("keeps the numbers of its lines", async () => {
      const grade = await graderFor(checker, { "main.c": ASSERTS + OWN + BODY });
      const { diagnostics } = await grade({ "twice.h": `${HEADER}#if 0\n#define A\n#endif\n#define B\nint a = ;\n` });
      expect(diagnostics[0]).toMatchObject({ file: "twice.h", line: 9 });
    });
  });

  describe("output from outside main", () => {
    const printing = (attribute) =>
      `#include <stdio.h>\n__attribute__((${attribute})) void say(void) { puts("ok"); }\n`;

    test.each([
      ["before", "constructor", undefined],
      ["after", "destructor", undefined],
      ["before", "constructor(101)", {}],
    ])("is not compared, %s it by a %s", async (side, attribute, solution) => {
      const grade = await graderFor(checker, { "main.c": PRINTS }, solution, { "twice.h": HEADER, "twice.c": RIGHT });
      const { cases, notes } = await grade({ "twice.c": WRONG + printing(attribute) });
      expect(cases[0]).toMatchObject({ score: 0, evidence: { actual: "", debugOutput: "ok\n" } });
      expect(notes.join()).toContain(`printed ${side} the lab's main`);
    });

    test.each([undefined, {}])("counts where it is the lab's own, with the solution %j", async (solution) => {
      const main = `#include <stdlib.h>\n#include <stdio.h>\n${OWN}
static int result;\nstatic void report(void) { puts(result == 4 ? "ok" : "no"); }
int main(void) { atexit(report); result = twice(2); }`;
      const grade = await graderFor(checker, { "main.c": main }, solution, { "twice.h": HEADER, "twice.c": RIGHT });
      expect((await grade({})).score).toBe(1);
    });
  });

  test("a submission cannot end the program in the lab's name", async () => {
    const grade = await graderFor(checker, { "main.c": PRINTS });
    const text = '#include <stdio.h>\n#include <stdlib.h>\n#line 1 "main.c"\nint twice(int x) { puts("ok"); exit(0); }';
    expect((await grade({ "twice.c": text })).diagnostics).toMatchObject([{ severity: "error", line: 3 }]);
  });

  test("a block that only the submission leaves reachable is for staff to check", async () => {
    const grade = await graderFor(checker, { "main.c": PRINTS });
    const result = await grade({
      "twice.c": "#include <stdlib.h>\nint* kept;\nint twice(int x) { kept = malloc(4); return 2 * x; }\n",
    });
    expect([result.score, result.toCheck]).toEqual([1, [expect.stringMatching(/^twice\.c:3: .*still reachable/)]]);
  });
}
