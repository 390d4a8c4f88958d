import { join } from "node:path";
import { execa } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as h from "../../../heap/index.js";
import { folderOf } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

const structOf = (types, options?) => {
  class S extends h.Struct {}
  h.fields(S, types, options);
  return S;
};

const integers = { "signed char": h.char, "unsigned short": h.uint16, int: h.int, unsigned: h.uint32, long: h.long };

/** Each gives a field's type, its C declaration, and where in it to store a number. */
const field = fc
  .tuple(fc.constantFrom(...Object.keys(integers)), fc.nat(9), fc.nat(40))
  .map(([c, form, number]) => (name: string) => {
    const type = integers[c];
    const width = number % (8 * h.sizeOf(type) + 1);
    if (form < 5 && width === 0) return { type: h.bits(type, 0), c: `${c} : 0` };
    if (form < 5) return { type: h.bits(type, width), c: `${c} ${name} : ${width}`, place: name };
    if (form === 5) return { type: h.array(h.array(type, 3), 2), c: `${c} ${name}[2][3]`, place: `${name}[1][2]` };
    if (form === 6) return { type: h.array(h.ptr(h.array(type, 3)), 2), c: `${c} (*${name}[2])[3]` };
    if (form === 7) return { type: h.longDouble, c: `long double ${name}` };
    return { type, c: `${c} ${name}`, place: name };
  });

test.skipIf(lacks("g++"))(
  "structs and unions with bit-fields and arrays have the bytes that the compiler gives",
  async () => {
    const options = fc.constantFrom({}, {}, {}, { union: true }, { packed: true });
    const samples = fc.sample(fc.tuple(fc.array(field, { minLength: 1, maxLength: 7 }), options), {
      seed: 1,
      numRuns: 200,
    });
    const ours: string[] = [];
    const blocks = samples.map(([makers, options]) => {
      const parts = makers.map((make, i) => make(`f${i}`));
      const places = parts.flatMap(({ place }) => place ?? []);
      const stores = places.map((place, i) => `s.${place} = ${(i + 1) * -123_456_789};`).join("");
      const S = structOf(Object.fromEntries(parts.map(({ type }, i) => [`f${i}`, type])), options);
      h.checkHeap(() => {
        const s = h.global(S);
        const values = new Function("s", `${stores} return [${places.map((place) => `s.${place}`)}]`)(s);
        const bytes = Array.from({ length: h.sizeOf(S) }, (_, i) => h.cast(s, h.uint8)[i]);
        ours.push([...values, ...bytes].join(" "));
      });
      const keyword = options.union ? "union" : options.packed ? "struct __attribute__((packed))" : "struct";
      return `{ static ${keyword} { ${parts.map(({ c }) => `${c};`).join(" ")} } s; ${stores}
      ${places.map((place) => `printf("%ld ", (long) s.${place});`).join("")} dump(&s, sizeof s); }`;
    });
    const cwd = folderOf({
      "main.cpp": `#include <stdio.h>
      void dump(void* s, int n) { for (int i = 0; i < n; i++) printf(i + 1 < n ? "%d " : "%d\\n", ((unsigned char*) s)[i]); }
      int main() { ${blocks.join("\n")} }`,
    });
    await execa("g++", ["-w", "main.cpp", "-o", "main"], { cwd });
    const theirs = (await execa(join(cwd, "main"))).stdout.split("\n");
    for (const [i, block] of blocks.entries()) expect(ours[i], block).toBe(theirs[i]);
  },
);

test("a struct can hold arrays of pointers to itself, and to one that is declared later", () => {
  class A extends h.Struct {
    static {
      const later = h.ptr(() => B);
      h.fields(A, {
        grid: h.array(h.array(h.ptr(A), 2), 2),
        rows: h.ptr(h.array(later, 3)),
        link: h.ptr(h.ptr(later)),
      });
    }
  }
  class B extends h.Struct {}
  const { findings } = h.checkHeap(() => {
    const a = new A();
    a.grid[1][0] = a;
    a.rows = h.newArray(h.array(h.ptr(B), 3), 2);
    a.rows[1][2] = new B();
    expect(a.grid[1][0]).toBe(a);
    h.delArray(a.rows);
    h.del(a);
  });
  expect(findings).toMatchObject([{ kind: "Leak_DefinitelyLost", subject: "B" }]);
});

test("a flexible array reaches to the end of its block, and is named in findings", () => {
  const Text = structOf({ length: h.int, chars: h.array(h.char, 0) });
  const { findings } = h.checkHeap(() => {
    const text = h.cast(h.malloc(h.sizeOf(Text) + 8), Text);
    text.chars[6] = text.chars[7];
    text.chars[8] = 0;
    h.free(text);
  });
  expect(findings.map(({ kind, subject }) => [kind, subject])).toEqual([
    ["UninitValue", "S.chars[7]"],
    ["InvalidWrite", "S"],
  ]);
});

test("a union destroys none of its members", () => {
  let destroyed = 0;
  class Part extends h.Struct {
    destructor() {
      destroyed++;
    }
  }
  h.checkHeap(() => h.del(new (structOf({ part: Part, either: structOf({ a: Part, b: Part }, { union: true }) }))()));
  expect(destroyed).toBe(1);
});

test.each([
  [(S) => h.fields(S, { inner: S }), /cannot contain itself/],
  [(S) => h.fields(S, { inner: h.array(S, 2) }), /cannot contain itself/],
  [() => h.fields(class {}, {}), /needs a class that extends Struct/],
  [() => h.fields(class extends structOf({ a: h.int }) {}, { b: h.int }, { union: true }), /union with inheritance/],
  [() => h.bits(h.double, 3), /needs an integer type/],
  [() => h.bits(h.char, 9), /from 0 to 8 bits, not 9/],
  [() => h.array(h.bits(h.int, 3), 2), /only be a field of a struct/],
  [() => h.offsetOf(structOf({ flag: h.bits(h.int, 3) }), "flag"), /S.flag is a bit-field, which has no address/],
])("what C cannot declare is refused (%#)", (declare, message) => {
  expect(() => declare(class S extends h.Struct {})).toThrow(message);
});
