// The types that generated programs use, written in both languages. Each program has a struct of random layout.

export interface Twin {
  ts: string;
  cpp: string;
}

export interface Scalar extends Twin {
  size: number;
}

export const scalars: Scalar[] = [
  { ts: "char", cpp: "char", size: 1 },
  { ts: "short", cpp: "short", size: 2 },
  { ts: "int", cpp: "int", size: 4 },
  { ts: "long", cpp: "long", size: 8 },
  { ts: "float", cpp: "float", size: 4 },
  { ts: "double", cpp: "double", size: 8 },
  { ts: "uint16", cpp: "uint16_t", size: 2 },
];

export interface Field {
  name: string;
  /** Absent for a `void*`. */
  scalar?: Scalar;
  /** Fields that only shape the layout. */
  filler?: { inner: true } | { length: number };
}

export function declarations(fields: Field[]): Twin {
  const tsType = ({ scalar, filler }: Field) =>
    filler && "inner" in filler
      ? "Inner"
      : filler
        ? `h.array(h.${scalar?.ts}, ${filler.length})`
        : `h.${scalar?.ts ?? "voidPtr"}`;
  const cppField = ({ name, scalar, filler }: Field) =>
    filler && "inner" in filler
      ? `Inner ${name};`
      : `${scalar?.cpp ?? "void*"} ${name}${filler ? `[${filler.length}]` : ""};`;
  return {
    ts: `import * as h from "heapgrade/heap";
class Inner extends h.Struct { static { h.fields(Inner, { a: h.short, b: h.int, c: h.char }); } }
class Mixed extends h.Struct { static { h.fields(Mixed, { ${fields.map((field) => `${field.name}: ${tsType(field)}`).join(", ")} }); } }
class Owner extends h.Struct {
  static { h.fields(Owner, { data: h.ptr(h.int) }); }
  constructor() { super(); this.data = h.newArray(h.int, 3); }
  destructor() { h.delArray(this.data); }
}
${["Plain", "Virtual"]
  .map(
    (name) => `class ${name} extends h.Struct {
  static { h.fields(${name}, { id: h.int, tag: h.char }${name === "Virtual" ? ', { virtual: ["destructor"] }' : ""}); }
  destructor() {}
}
class ${name}Child extends ${name} {
  static { h.fields(${name}Child, { small: h.char, owner: Owner }); }
  constructor() { super(); h.construct(this.owner, Owner); }
}`,
  )
  .join("\n")}
class Callback extends h.Struct { static { h.fields(Callback, { call: h.fnPtr() }); } }
const globals = h.global(h.array(h.voidPtr, 3));
let sink = 0;`,
    cpp: `struct Inner { short a; int b; char c; };
struct Mixed { ${fields.map(cppField).join(" ")} };
struct Owner { int* data; Owner() : data(new int[3]) {} ~Owner() { delete[] data; } };
struct Plain { int id; char tag; ~Plain() {} };
struct PlainChild : Plain { char small; Owner owner; };
struct Virtual { int id; char tag; virtual ~Virtual() {} };
struct VirtualChild : Virtual { char small; Owner owner; };
struct Callback { void (*call)(); };
void* globals[3];
volatile double sink;`,
  };
}
