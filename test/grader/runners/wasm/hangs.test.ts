import { expect, test } from "vitest";
import { run } from "../native/support.js";

const onHeap = { language: "c", checker: "heap" } as const;
const limits = { cpuSeconds: 0.3 };
const inputs = (...texts: string[]) => texts.map((stdin) => ({ stdin, args: [] }));
const start =
  "#include <stdio.h>\n#include <string.h>\nchar block[1 << 22];\nvoid hang(void) { for (;;) memset(block, 1, sizeof block); }\n";

test("a hang before the input is read stands for every input", async () => {
  const main = `${start}int main(void) { hang(); return getchar(); }`;
  const many = inputs(...Array.from({ length: 500 }, String));
  const { runs } = await run({ "main.c": main }, { ...onHeap, inputs: many, limits });
  expect(runs.map((run) => run?.ending.limit)).toEqual(Array(500).fill("cpuSeconds"));
});

test("a hang inside the library that repeats is stopped early, and costs no other input", async () => {
  const main = `${start}int main(void) { if (getchar() == 'h') hang(); }`;
  const { runs } = await run({ "main.c": main }, { ...onHeap, inputs: inputs("h", "h", "h", "x"), limits });
  const hung = { kind: "limit", limit: "cpuSeconds", value: 0.3 };
  expect(runs.map((run) => run?.ending)).toMatchObject([hung, hung, { ...hung, stoppedEarly: true }, { status: 0 }]);
  expect(runs[1]?.ending).not.toHaveProperty("stoppedEarly");
});
