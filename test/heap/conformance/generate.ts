// A seeded heap program, as TypeScript and as C++. A small model keeps it to behaviour that Valgrind defines.
import { declarations, type Field, type Scalar, scalars, type Twin } from "./types.js";

type Family = "new" | "new[]" | "malloc";

interface Block {
  name: string;
  family: Family;
  live: boolean;
  /** Exactly one of these three says what it holds. */
  element?: Scalar;
  isMixed?: boolean;
  hasDestructor?: boolean;
  length: number;
  /** The indexes or fields that were written. */
  written: Set<string | number>;
}

const releasers: Record<Family, (name: string) => Twin> = {
  new: (name) => ({ ts: `h.del(${name});`, cpp: `delete ${name};` }),
  "new[]": (name) => ({ ts: `h.delArray(${name});`, cpp: `delete[] ${name};` }),
  malloc: (name) => ({ ts: `h.free(${name});`, cpp: `free(${name});` }),
};

export function generate(seed: number): Twin {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 8) / 2 ** 24) * bound);
  };
  const pick = <T>(items: T[]) => items[below(items.length)] as T;
  const fields: Field[] = Array.from({ length: 2 + below(6) }, (_, i) => {
    const scalar = pick(scalars);
    const shapes = [
      {},
      {},
      { scalar },
      { scalar },
      { scalar, filler: { length: 1 + below(5) } },
      { filler: { inner: true } },
    ];
    return { name: `f${i}`, ...(i === 0 ? { scalar } : pick(shapes)) } as Field;
  });
  fields.splice(below(fields.length + 1), 0, { name: "link" });
  const values = fields.filter(({ scalar, filler }) => scalar && !filler);
  const links = fields.filter(({ scalar, filler }) => !scalar && !filler);

  const lines: Twin[] = [];
  const blocks: Block[] = [];
  const emit = (ts: string, cpp: string) => lines.push({ ts, cpp });
  const declare = (ts: string, cpp: string, family: Family, holds: Partial<Block>) => {
    const block = { name: `p${blocks.length}`, family, live: true, length: 1, written: new Set<string>(), ...holds };
    blocks.push(block);
    emit(`const ${block.name} = ${ts};`, `auto ${block.name} = ${cpp};`);
  };
  /** An action on a block that fits, or nothing when there is none. */
  const on = (fits: (block: Block) => unknown, act: (block: Block) => unknown) => () => {
    const block = pick(blocks.filter(fits));
    if (block) act(block);
  };
  const isArray = (block: Block) => block.live && block.element;
  const isData = (block: Block) => block.live && !block.hasDestructor;
  const keyIn = (block: Block) => (block.element ? below(block.length) : pick(values).name);
  const part = ({ name }: Block, key: string | number) =>
    typeof key === "number"
      ? { ts: `${name}[${key}]`, cpp: `${name}[${key}]` }
      : { ts: `${name}.${key}`, cpp: `${name}->${key}` };
  const write = (place: Twin) => emit(`${place.ts} = 7;`, `${place.cpp} = 7;`);
  const use = (place: Twin) => emit(`if (${place.ts} > 3) sink = 1;`, `if (${place.cpp} > 3) sink = 1;`);
  const touch = (place: Twin) => pick([write, use])(place);
  const release = (block: Block, family: Family) => {
    lines.push(releasers[family](block.name));
    block.live = false;
  };
  const allIndexes = (length: number) => new Set<string | number>(Array(length).keys());
  const copyWithin = (name: string) =>
    on(
      (block) => isArray(block) && block.length > 2,
      (block) => {
        const size = 2 * (block.element as Scalar).size;
        emit(
          `h.${name}(${block.name}.plus(1), ${block.name}, ${size});`,
          `${name}(${block.name} + 1, ${block.name}, ${size});`,
        );
        for (const to of [2, 1]) block.written[block.written.has(to - 1) ? "add" : "delete"](to);
      },
    );

  const allocateArray = () => {
    const element = pick(scalars);
    const length = 1 + below(6);
    const { ts, cpp, size } = element;
    const choice = below(4);
    if (choice === 0) declare(`h.newValue(h.${ts})`, `new ${cpp}`, "new", { element });
    if (choice === 1) declare(`h.newArray(h.${ts}, ${length})`, `new ${cpp}[${length}]`, "new[]", { element, length });
    const call = choice === 2 ? `malloc(${length * size})` : `calloc(${length}, ${size})`;
    const written = allIndexes(choice === 2 ? 0 : length);
    if (choice > 1) declare(`h.cast(h.${call}, h.${ts})`, `(${cpp}*) ${call}`, "malloc", { element, length, written });
  };
  const allocateMixed = () =>
    below(3) > 0
      ? declare("new Mixed()", "new Mixed", "new", { isMixed: true })
      : declare("h.cast(h.malloc(h.sizeOf(Mixed)), Mixed)", "(Mixed*) malloc(sizeof(Mixed))", "malloc", {
          isMixed: true,
        });
  const link = on(
    (block) => block.live && block.isMixed,
    (from) => {
      const place = part(from, pick(links).name);
      const { name } = pick(blocks);
      emit(`${place.ts} = ${name};`, `${place.cpp} = ${name};`);
    },
  );
  const reallocate = (block: Block) => {
    const element = block.element as Scalar;
    const length = 1 + below(8);
    const call = `realloc(${block.name}, ${length * element.size})`;
    const written = new Set([...block.written].filter((index) => Number(index) < length));
    block.live = false;
    declare(`h.cast(h.${call}, h.${element.ts})`, `(${element.cpp}*) ${call}`, "malloc", { element, length, written });
  };

  const pointInside = on(
    (block) => isData(block) && (block.isMixed || block.length > 4),
    ({ name }) => emit(`globals[2] = h.byteOffset(${name}, 4);`, `globals[2] = (char*) ${name} + 4;`),
  );

  const sound = [
    allocateArray,
    allocateArray,
    allocateMixed,
    allocateMixed,
    link,
    link,
    link,
    () => {
      const length = 1 + below(3);
      const [ts, cpp, family] = pick<[string, string, Family]>([
        ["new Owner()", "new Owner", "new"],
        [`h.newArray(Owner, ${length})`, `new Owner[${length}]`, "new[]"],
        ["h.cast(new VirtualChild(), Virtual)", "(Virtual*) new VirtualChild", "new"],
        ["new PlainChild()", "new PlainChild", "new"],
      ]);
      declare(ts, cpp, family, { hasDestructor: true });
    },
    on(isData, (block) => {
      const key = keyIn(block);
      write(part(block, key));
      block.written.add(key);
    }),
    on(
      (block) => isData(block) && block.written.size > 0,
      (block) => use(part(block, pick([...block.written]))),
    ),
    on(isArray, (block) => {
      const call = `memset(${block.name}, 0, ${block.length * (block.element as Scalar).size});`;
      emit(`h.${call}`, call);
      block.written = allIndexes(block.length);
    }),
    copyWithin("memmove"),
    on((block) => isArray(block) && block.family === "malloc", reallocate),
    on(
      (block) => block.live,
      (block) => release(block, block.family),
    ),
    on(
      (block) => block.live,
      ({ name }) => {
        const line = `globals[${below(3)}] = ${name};`;
        emit(line, line);
      },
    ),
    pointInside,
    () => emit("h.scope(() => h.local(Owner));", "{ Owner owner; }"),
  ];

  const faulty = [
    on(
      (block) => !block.live && !block.hasDestructor,
      (block) => touch(part(block, keyIn(block))),
    ),
    on(isArray, (block) => touch(part(block, pick([-1, block.length, block.length + 1])))),
    on(isData, (block) => use(part(block, keyIn(block)))),
    on(
      (block) => !block.live && !block.hasDestructor,
      (block) => release(block, block.family),
    ),
    on(isData, (block) => release(block, pick<Family>(["new", "new[]", "malloc"]))),
    on(isArray, reallocate),
    on(
      (block) => block.live && block.hasDestructor && block.family === "new[]",
      (block) => release(block, "new"),
    ),
    on(
      (block) => isArray(block) && block.length > 1,
      ({ name }) => emit(`h.free(${name}.plus(1));`, `free(${name} + 1);`),
    ),
    () => emit("h.del(h.local(h.int, 1));", "{ int variable = 1; delete &variable; }"),
    () => emit("h.del(h.cast(new PlainChild(), Plain));", "delete (Plain*) new PlainChild;"),
    () => emit("h.malloc(-8);", "sink = malloc(-8) != 0;"),
    copyWithin("memcpy"),
  ];

  const fatal = [
    () => touch({ ts: `(null as Mixed).${values[0]?.name}`, cpp: `((Mixed*) 0)->${values[0]?.name}` }),
    () =>
      emit(
        "{ const c = new Callback(); h.cast(c, h.long).value = 1000000; c.call(); }",
        "{ auto c = new Callback; *(intptr_t*) c = 1000000; c->call(); }",
      ),
  ];

  const isSound = seed % 4 === 0;
  for (let count = 8 + below(30); count > 0; count--) pick(isSound || below(5) > 0 ? sound : faulty)();
  for (const block of blocks) if (block.live && (isSound || below(4) === 0)) release(block, block.family);
  if (!isSound && below(10) === 0) pick(fatal)();

  const types = declarations(fields);
  const body = (language: keyof Twin) => lines.map((line) => `  ${line[language]}\n`).join("");
  return {
    ts: `${types.ts}\nfunction run() {\n${body("ts")}}\nrun();\n`,
    cpp: `${types.cpp}\nvoid run() {\n${body("cpp")}}\n`,
  };
}
