import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { execute } from "../../support/typescript.js";

const folder = join(import.meta.dirname, "programs");
const run = (source: string) => execute({ submitted: { "main.ts": source } });

test.each(readdirSync(folder))(
  "%s has no type warning, is clean, and prints what its first line says",
  async (name) => {
    const source = readFileSync(join(folder, name), "utf8");
    const { diagnostics, runs } = await run(source);
    expect(diagnostics).toEqual([]);
    const stdout = /^\/\/ Prints: (.*\n)/.exec(source)[1];
    expect(runs[0]).toMatchObject({ ending: { kind: "exited", status: 0 }, findings: [], stdout });
  },
);

test("declarations that disagree with their layout still get a warning each", async () => {
  const wrong = [
    "h.fields(A, { key: h.bool });",
    "h.fields(A, { key: h.int64 });",
    "h.fields(A, { key: h.ptr(h.int) });",
    "h.fields(A, { next: h.int });",
    "h.fields(A, { next: h.ptr(B) });",
    "h.fields(A, { row: h.array(h.bool, 2) });",
    'h.fields(A, { other: "int" });',
    'h.fields(A, {}, { virtual: ["drwa"] });',
    "h.fields(class {}, {});",
    'h.offsetOf(A, "nxet");',
    'h.ref(new A(), "secret").value = "text";',
    'h.local(h.int, "text" as string);',
  ];
  const { diagnostics } = await run(`import * as h from "heapgrade/heap";
    class A extends h.Struct { declare key: number; declare next: A | null; declare row: h.Pointer<number>; private declare secret: number; draw() {} }
    class B extends h.Struct { declare name: number } function never() {
    ${wrong.join("\n")} }`);
  expect(wrong.filter((_, i) => !diagnostics.some(({ line }) => line === i + 4))).toEqual([]);
  expect(diagnostics.filter(({ line }) => line < 4)).toEqual([]);
  expect(diagnostics.at(-1).message).toMatch(/^Argument of type 'string' is not assignable/);
});
