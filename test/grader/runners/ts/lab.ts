import { execute } from "../../../support/typescript.js";

export const node = `import { fields, int, ptr, Struct } from "heapgrade/heap";
export class Node extends Struct {
  declare key: number;
  declare next: Node | null;
  static { fields(Node, { key: int, next: ptr(Node) }); }
  constructor(key: number, next: Node | null) { super(); this.key = key; this.next = next; }
}`;

const driver = `import { readInput, underTest, write } from "heapgrade/driver";
import { work } from "./work.js";
import { Node } from "./node.js";
write(String(underTest("work()", () => work(readInput()))));
`;

export const imports = 'import * as h from "heapgrade/heap"; import { Node } from "./node.js";';

/** A small lab whose driver prints what the student's `work` returns. */
export const labSetup = (source: string, rest = {}) => ({
  given: { "main.ts": driver, "node.ts": node },
  starter: { "work.ts": "export function work(input: string): unknown {\n}\n" },
  submitted: { "work.ts": source },
  ...rest,
});

/** Line 1 is the function's heading, so the body starts at line 2. */
export const workOf = (...body: string[]) =>
  `${imports} export function work(input: string): unknown {\n${body.join("\n")}\n}`;

export const runWork = async (...body: string[]) => (await execute(labSetup(workOf(...body)))).runs[0];
