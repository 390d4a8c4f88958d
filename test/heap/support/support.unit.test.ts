import { posix as nodePosix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as bytes from "../../../heap/support/bytes.js";
import * as posix from "../../../heap/support/posix.js";

const settings = { seed: 1, numRuns: 1000 };
const path = fc.array(fc.constantFrom("/", "/", ".", "..", "a", "b.h", ".c"), { maxLength: 8 }).map((p) => p.join(""));

test("paths are treated as Node treats them", () => {
  fc.assert(
    fc.property(path, path, (a, b) => {
      expect(posix.normalize(a)).toBe(nodePosix.normalize(a));
      expect(posix.join(a, b)).toBe(nodePosix.join(a, b));
      expect(posix.resolve(a, b)).toBe(nodePosix.resolve("/", a, b));
      expect(posix.relative(a, b)).toBe(nodePosix.relative(`/${a}`, `/${b}`));
      expect(posix.basename(a)).toBe(nodePosix.basename(a));
      expect(posix.extname(a)).toBe(nodePosix.extname(a));
      const tidy = nodePosix.normalize(a);
      expect(posix.dirname(tidy)).toBe(nodePosix.dirname(tidy));
      expect(posix.basename(`${tidy}x.h`, ".h")).toBe(nodePosix.basename(`${tidy}x.h`, ".h"));
    }),
    settings,
  );
});

test("bytes become text as a Buffer's do, and come back", () => {
  const marked = Uint8Array.of(0xef, 0xbb, 0xbf, 65);
  const long = Uint8Array.from({ length: 20_000 }, (_, at) => at);
  fc.assert(
    fc.property(fc.uint8Array(), (some) => {
      const buffer = Buffer.from(some);
      expect(bytes.toUtf8(some)).toBe(buffer.toString());
      expect(bytes.toHex(some)).toBe(buffer.toString("hex"));
      expect(bytes.toBase64(some)).toBe(buffer.toString("base64"));
      expect(buffer.equals(bytes.fromBase64(bytes.toBase64(some)))).toBe(true);
    }),
    { ...settings, examples: [[marked], [long]] },
  );
});
