import { expect, test } from "vitest";
import * as h from "../../../heap/index.js";
import { listOf, Node } from "./structs.js";

const found = (program: () => void) => h.checkHeap(program).findings;

test("a use after delete names the field and all three places, and the program goes on", () => {
  let key: number | undefined;
  const [finding, ...rest] = found(() => {
    const node = listOf(7);
    h.del(node);
    key = node.key;
  });
  expect(finding).toMatchObject({ kind: "InvalidRead", cause: "use-after-free", subject: "Node.key" });
  expect(finding.details.map(({ role }) => role)).toEqual(["freed", "allocated"]);
  expect(finding.details[1].stack[1].file).toBe("structs.ts");
  expect([key, rest]).toEqual([7, []]);
});

test("repeats in one context are counted once", () => {
  const report = h.checkHeap(() => {
    const numbers = h.newArray(h.int, 1);
    for (let i = 0; i < 500; i++) numbers[1] = i;
    h.delArray(numbers);
  });
  expect(report.text).toContain("ERROR SUMMARY: 500 errors from 1 contexts");
});

test("following a null pointer ends the program, and leaves leaks unmeasured", () => {
  const { findings, heap, clean, text } = h.checkHeap(() => listOf(1).next.next);
  expect(findings).toMatchObject([{ message: "Invalid read of size 8", cause: "null-pointer", subject: "Node.next" }]);
  expect(findings[0].stack[0].file).toBe("findings.test.ts");
  expect(text).toContain("Address 0x8 is not stack'd");
  expect([clean, heap.definitelyLost]).toEqual([false, null]);
});

test("an index that lands in another block is still out of bounds", () => {
  const findings = found(() => {
    const [first, second] = [h.local(h.array(h.int, 4)), h.local(h.array(h.int, 4))];
    first[second.minus(first)] = 1;
  });
  expect(findings).toMatchObject([{ kind: "InvalidWrite", cause: "out-of-bounds", subject: "int[4]" }]);
});

test("a stack variable dies with its scope", () => {
  expect(found(() => h.scope(() => h.local(h.int, 1)).value)).toMatchObject([{ cause: "dead-variable" }]);
});

test.each([h.memcpy, h.memmove])("%o carries unset bytes along, to be reported when they are read", (copy) => {
  const [from, to] = [h.global(h.array(Node, 1)), h.global(h.array(Node, 1))];
  expect(found(() => copy(to, h.local(Node, 1), 16))).toEqual([]);
  expect(found(() => [to[0].key, from[0].next])).toEqual([]);
  expect(found(() => to[0].next)).toMatchObject([{ kind: "UninitValue", subject: "Node.next" }]);
});

const makers = { new: () => h.newValue(h.int), "new[]": () => h.newArray(h.int, 2), malloc: () => h.malloc(8) };
const releasers = { delete: h.del, "delete[]": h.delArray, free: h.free };
for (const [i, [allocatedWith, make]] of Object.entries(makers).entries()) {
  for (const [j, [releasedWith, release]] of Object.entries(releasers).entries()) {
    test(`${allocatedWith} then ${releasedWith}`, () => {
      const expected = i === j ? [] : [{ kind: "MismatchedFree", mismatch: { allocatedWith, releasedWith } }];
      expect(found(() => release(make()))).toMatchObject(expected);
    });
  }
}

test("a lost list is one definite block and the rest indirect, lost where its link was overwritten", () => {
  const { heap, findings } = h.checkHeap(() => {
    const head = listOf(1, 2, 3, 4);
    head.next = null;
    h.del(head);
  });
  expect(heap).toMatchObject({ definitelyLost: { bytes: 16, blocks: 1 }, indirectlyLost: { bytes: 32, blocks: 2 } });
  expect(findings.at(-1)).toMatchObject({
    message: "48 (16 direct, 32 indirect) bytes in 1 blocks are definitely lost in loss record 2 of 2",
    leak: { loss: { how: "overwritten", holder: "Node.next" } },
  });
});

test("a lost ring is blamed on the last pointer into it", () => {
  const findings = found(() => {
    const ring = listOf(1, 2);
    ring.next.next = ring;
    h.del(new Node(0, ring));
  });
  expect(findings.at(-1)?.leak?.loss).toMatchObject({ how: "holder-freed", holder: "Node.next" });
});

test("one check does not report the leaks of another", () => {
  expect(h.checkHeap(() => listOf(1)).clean).toBe(false);
  expect(h.checkHeap(() => {}).text).toContain("All heap blocks were freed -- no leaks are possible");
});

test("a block that realloc moved says so", () => {
  const [finding] = found(() => {
    const old = h.cast(h.calloc(1, 4), h.int);
    h.free(h.realloc(old, 8));
    old.value = 1;
  });
  expect(finding.details.map(({ stack }) => stack[0].function)).toEqual(["realloc", "calloc"]);
});
