import { expect, test } from "vitest";
import * as h from "../../../heap/index.js";
import { listOf, Node } from "./structs.js";

const clean = (program: () => void) => {
  const report = h.checkHeap(program);
  expect(report.findings, report.text).toEqual([]);
  return report.heap;
};

class Point extends h.Struct {
  static {
    h.fields(Point, { x: h.short, y: h.double });
  }
}
class Shape extends h.Struct {
  static {
    h.fields(Shape, { tag: h.char, corners: h.array(Point, 2), name: h.array(h.char, 3), data: h.voidPtr, on: h.bool });
  }
}

test("structs are laid out as on x86-64", () => {
  expect(["tag", "corners", "name", "data", "on"].map((field) => h.offsetOf(Shape, field))).toEqual([0, 8, 40, 48, 56]);
  expect([Shape, Point, Node, h.array(h.array(h.int, 3), 2), class Empty extends h.Struct {}].map(h.sizeOf)).toEqual([
    64, 16, 16, 24, 1,
  ]);
});

test.each([
  [h.char, 200, -56],
  [h.uint8, -1, 255],
  [h.short, 40_000, -25_536],
  [h.int, 2 ** 31, -(2 ** 31)],
  [h.int, -2.9, -2],
  [h.uint32, -1, 2 ** 32 - 1],
  [h.long, -(2 ** 40) - 3, -(2 ** 40) - 3],
  [h.uint64, -1n, 2n ** 64n - 1n],
  [h.float, 0.1, Math.fround(0.1)],
  [h.bool, true, true],
])("a value is stored as C would store it (%#)", (type, stored, read) => {
  clean(() => expect(h.local(type, stored).value).toBe(read));
});

test("pointers to one place are identical, however they were reached", () => {
  clean(() => {
    const head = listOf(1, 2);
    const second = head.next;
    expect(h.cast(h.byteOffset(head, 8), h.ptr(Node)).value === second).toBe(true);
    expect(h.ref(head, "next") === h.cast(h.byteOffset(head, 8), h.ptr(Node))).toBe(true);
    expect(h.cast(h.byteOffset(head, 0), Node) === head).toBe(true);
    const numbers = h.newArray(h.int, 4);
    expect(numbers.plus(3).plus(-3) === numbers).toBe(true);
    expect(numbers.plus(3).minus(numbers)).toBe(3);
    const slot = h.local(h.voidPtr, numbers.plus(1));
    expect(slot.value === numbers.plus(1)).toBe(true);
    expect(h.samePointer(h.ref(head, "key"), head)).toBe(true);
    h.delArray(numbers);
    h.del(second);
    h.del(head);
  });
});

test("a reference changes the field that it names", () => {
  clean(() => {
    const head = listOf(1, 2);
    const link = h.ref(head, "next");
    h.del(link.value);
    link.value = null;
    expect(head.next).toBeNull();
    h.del(head);
  });
});

test("nested structs and inline arrays are part of their owner's bytes", () => {
  clean(() => {
    const shape = h.local(Shape);
    shape.corners[0].x = 5;
    shape.corners[1] = shape.corners[0];
    h.writeString(shape.name, "ab");
    expect(h.cast(h.byteOffset(shape, 24), h.short).value).toBe(5);
    expect(h.readString(h.byteOffset(shape, 40))).toBe("ab");
  });
});

test("a function pointer gives back its function", () => {
  clean(() => expect(h.local(h.fnPtr(), Math.max).value(2, 3)).toBe(3));
});

test("realloc keeps the contents, and counts as a free and an allocation", () => {
  const heap = clean(() => {
    const text = h.realloc(h.strdup("abc"), 10);
    expect(h.readString(text)).toBe("abc");
    h.free(text);
  });
  expect(heap).toMatchObject({ allocs: 2, frees: 2, bytesAllocated: 14 });
});

test("the nth allocation fails on request, and a failed realloc keeps its block", () => {
  clean(() => {
    h.failAllocation(2);
    const first = h.malloc(4);
    expect(h.realloc(first, 8)).toBeNull();
    h.free(first);
    h.failAllocation(1);
    expect(() => new Node()).toThrow(h.BadAlloc);
  });
});

test("a freed address is used again, but only after 64 MB more have been freed", () => {
  const addresses: number[] = [];
  clean(() => {
    for (let i = 0; i < 70; i++) {
      const block = h.malloc(1_000_000 + i);
      addresses.push(h.addressOf(block));
      h.free(block);
    }
  });
  expect(addresses.lastIndexOf(addresses[0])).toBeGreaterThanOrEqual(64);
});

test.each([
  [(node) => (node.next = { key: 1, next: null }), /Node.next has the type Node\*, and cannot hold a plain object/],
  [(node) => (node.next = h.local(h.int)), /cannot hold a pointer to int/],
  [(node) => (node.next = undefined), /cannot hold undefined/],
  [(node) => (node.key = "1"), /Node.key has the type int, and cannot hold a string/],
  [(node) => (node.nxet = null), /nxet/],
  [() => h.del({}), /Expected a pointer or null/],
  [() => h.local(h.array(h.int, 2))[0.5], /whole number, not 0.5/],
])("what C++ would not compile throws a clear error (%#)", (misuse, message) => {
  expect(() => h.checkHeap(() => misuse(h.local(Node, 1, null)))).toThrow(message);
});

test("every index reaches its own element", () => {
  const indexes = Array.from({ length: 1100 }, (_, i) => i - 50);
  clean(() => {
    const middle = h.local(h.array(h.int, indexes.length)).plus(50);
    for (const i of indexes) middle[i] = i;
    expect(indexes.map((i) => middle.plus(i).value)).toEqual(indexes);
    expect(indexes.map((i) => middle[i])).toEqual(indexes);
  });
});

test("a leak is traced to the overwriting of an unaligned pointer", () => {
  const { findings } = h.checkHeap(() => {
    const record = h.malloc(9);
    const slot = h.cast(h.byteOffset(record, 1), h.ptr(Node));
    slot.value = listOf(1);
    slot.value = null;
    h.free(record);
  });
  expect(findings).toMatchObject([{ leak: { loss: { how: "overwritten" } } }]);
});

test("ints and pointers keep their values and their checks at any alignment", () => {
  for (let offset = 0; offset <= 12; offset++) {
    const { findings } = h.checkHeap(() => {
      const [block, node] = [h.malloc(18), listOf(1)];
      const number = h.cast(h.byteOffset(block, offset), h.int);
      const pointer = h.cast(h.byteOffset(block, offset), h.ptr(Node));
      number.value = -7;
      expect(number.value).toBe(-7);
      pointer.value;
      pointer.value = node;
      expect(pointer.value).toBe(node);
      h.del(node);
      h.free(block);
    });
    const expected = offset + 8 <= 18 ? ["UninitValue"] : ["InvalidRead", "InvalidWrite", "InvalidRead"];
    expect(
      findings.map(({ kind }) => kind),
      `offset ${offset}`,
    ).toEqual(expected);
  }
});

test.each([2 ** 32, -(2 ** 32), 2 ** 34, 2 ** 54, 2 ** 62, -(2 ** 62)])(
  "an address that is %d from a block is wild",
  (distance) => {
    for (const use of [(far) => far.key, (far) => far.next, (far) => (far.key = 1), (far) => (far.next = null)]) {
      const { findings } = h.checkHeap(() => use(h.cast(h.byteOffset(listOf(1), distance), Node)));
      expect(findings).toMatchObject([{ cause: "wild-pointer" }]);
    }
  },
);
