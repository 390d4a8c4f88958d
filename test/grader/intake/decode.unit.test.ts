import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText } from "../../../grader/support/decode.js";

const text = "int a; // café – “x”\nint b;\n";
const utf16 = (source) => Buffer.from(source, "utf16le");
const latin1 = (source) => Buffer.from(source, "latin1");

test.each([
  ["UTF-8 with a BOM", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE", utf16(`\uFEFF${text}`)],
  ["UTF-16BE", utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16LE with no BOM", utf16(text)],
  ["UTF-16BE with no BOM", utf16(text).swap16()],
  ["UTF-32", Buffer.from(Uint32Array.from(`\uFEFF${text}`, (char) => char.codePointAt(0)).buffer)],
  ["Windows-1252", latin1("int a; // caf\xe9 \x96 \x93x\x94\nint b;\n")],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CRLF twice over", Buffer.from(text.replaceAll("\n", "\r\r\n"))],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ["padding with zeros", Buffer.from(text + "\0".repeat(100))],
  ["a closing Ctrl-Z", Buffer.from(`${text}\x1a`)],
])("reads %s", (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

test("one legacy line does not spoil the UTF-8 in the others", () => {
  expect(decodeText(Buffer.concat([Buffer.from('puts("é");\n'), latin1("// \xe9\n")]))).toBe('puts("é");\n// é\n');
});

test("a Shift JIS comment does not end in a backslash, which would hide the next line", () => {
  expect(decodeText(latin1('// \x95\x5c\r\nputs("\xe9\\n");'))).toBe('// \uFFFD\nputs("é\\n");');
});

test("any bytes give text with no CR, and are left unchanged", () => {
  const start = fc.constantFrom(
    [],
    [0xff, 0xfe],
    [0xfe, 0xff],
    [0xff, 0xfe, 0, 0],
    [0, 0, 0xfe, 0xff],
    [0xef, 0xbb, 0xbf],
  );
  const property = fc.property(start, fc.uint8Array({ maxLength: 200 }), (mark, rest) => {
    const bytes = Uint8Array.from([...mark, ...rest]);
    expect(decodeText(bytes)).not.toContain("\r");
    expect([...bytes]).toEqual([...mark, ...rest]);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});
