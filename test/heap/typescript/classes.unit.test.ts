import { expect, test } from "vitest";
import * as h from "../../../heap/index.js";

function windows(virtual: string[]) {
  const log: string[] = [];
  class Label extends h.Struct {
    static {
      h.fields(Label, { text: h.ptr(h.char) });
    }
    constructor(text = `label ${log.length}`) {
      super();
      this.text = h.strdup(text);
      log.push(text);
    }
    destructor() {
      log.push(`~${h.readString(this.text)}`);
      h.free(this.text);
    }
  }
  class Window extends h.Struct {
    static {
      h.fields(Window, { width: h.int }, { virtual });
    }
    constructor() {
      super();
      this.width = 3;
      log.push("Window");
    }
    draw() {
      return "window";
    }
    destructor() {
      log.push("~Window");
    }
  }
  class Titled extends Window {
    static {
      h.fields(Titled, { title: Label, status: Label });
    }
    constructor() {
      super();
      h.construct(this.title, Label, "title");
      h.construct(this.status, Label, "status");
    }
    draw() {
      return `titled ${super.draw()}`;
    }
    destructor() {
      log.push("~Titled");
    }
  }
  return { log, Label, Window, Titled };
}

test("a virtual destructor undoes construction in reverse, through a base pointer too", () => {
  const { log, Window, Titled } = windows(["destructor"]);
  expect(h.checkHeap(() => h.del(h.cast(new Titled(), Window))).findings).toEqual([]);
  expect(log).toEqual(["Window", "title", "status", "~Titled", "~status", "~title", "~Window"]);
  expect([h.sizeOf(Window), h.sizeOf(Titled)]).toEqual([16, 32]);
});

test("a non-virtual destructor leaks the derived part, and the leak says why", () => {
  const { log, Window, Titled } = windows([]);
  const { findings, heap } = h.checkHeap(() => h.del(h.cast(new Titled(), Window)));
  expect(log.slice(3)).toEqual(["~Window"]);
  expect(heap.definitelyLost).toEqual({ bytes: 13, blocks: 2 });
  expect(findings[0].leak?.loss).toMatchObject({ holder: "Titled.title.text", deletedAs: "Window" });
});

test.each([
  [["draw"], "titled window"],
  [[], "window"],
])("with the virtual methods %j, a call through the base draws a %s", (virtual, drawn) => {
  const { Window, Titled } = windows(virtual);
  h.checkHeap(() => expect(h.cast(h.local(Titled), Window).draw()).toBe(drawn));
});

test("a base pointer gives back the derived object, and a copy as the base slices it", () => {
  const { Window, Titled } = windows(["draw"]);
  h.checkHeap(() => {
    const titled = h.local(Titled);
    expect(h.local(h.ptr(Window), titled).value === titled).toBe(true);
    const sliced = h.newCopy(Window, titled);
    expect([sliced.draw(), sliced.width]).toEqual(["window", 3]);
  });
});

test("a virtual call on a deleted object is an invalid read", () => {
  const { Window } = windows(["draw"]);
  const { findings } = h.checkHeap(() => {
    const window = new Window();
    h.del(window);
    window.draw();
  });
  expect(findings).toMatchObject([{ message: "Invalid read of size 8", cause: "use-after-free" }]);
});

test("array delete destroys the last element first, and plain delete only the first", () => {
  const { log, Label } = windows([]);
  expect(h.checkHeap(() => h.delArray(h.newArray(Label, 2))).clean).toBe(true);
  expect(log.splice(0)).toEqual(["label 0", "label 1", "~label 1", "~label 0"]);
  const { findings } = h.checkHeap(() => h.del(h.newArray(Label, 2)));
  expect(log.slice(2)).toEqual(["~label 0"]);
  expect(findings[0]).toMatchObject({ kind: "InvalidFree", cause: "mismatched-free" });
});

test("a shallow copy frees the same block twice", () => {
  const { Label } = windows([]);
  const { findings } = h.checkHeap(() => h.assign(h.local(Label), h.local(Label)));
  expect(findings.map(({ cause }) => cause)).toEqual(["use-after-free", "double-free", "leak"]);
});
