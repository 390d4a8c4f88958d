import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeSource } from "../../../grader/support/decode.js";
import { buildFiles, bytesOf } from "../../../grader/support/program-files.js";

const latin1 = (text: string) => Buffer.from(text, "latin1");
const fileOf = (bytes: Buffer) => ({ name: "a.cpp", ...decodeSource(bytes) });
const compiled = (bytes: Buffer) => Buffer.from(buildFiles([fileOf(bytes)])[0].read()).toString("latin1");

test.each([
  ["a string", 'puts("\xd6\xd0\xce\xc4");'],
  ["a character", "char c = '\xe9';"],
  ["a raw string", 'auto s = R"(\x80\n\x9f)";'],
  ["a macro's string", '#define NAME "\xe7\xe3o"'],
  ["UTF-8 beside a legacy line", 'puts("\xc3\xa9");\nputs("a\xe9");'],
])("%s keeps its bytes", (_, source) => {
  expect(compiled(latin1(source))).toBe(source);
});

test.each(['L"é"', "L'é'", 'u8"é"', 'uR"(é)"', "int größe;"])("%s reaches the compiler as UTF-8", (source) => {
  expect(compiled(latin1(source))).toBe(Buffer.from(source).toString("latin1"));
});

test("lines of any bytes are written out as they were read", () => {
  const line = fc.array(fc.integer({ min: 0x5d, max: 0xee }), { maxLength: 6 });
  const property = fc.property(fc.array(line), (lines) => {
    const bytes = Buffer.from(lines.flatMap((each) => [0x20, ...each, 10]));
    expect(Buffer.from(bytesOf(fileOf(bytes)))).toEqual(bytes);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
