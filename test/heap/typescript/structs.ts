import { fields, int, ptr, Struct } from "../../../heap/index.js";

export class Node extends Struct {
  declare key: number;
  declare next: Node | null;
  static {
    fields(Node, { key: int, next: ptr(Node) });
  }

  constructor(key?: number, next?: Node | null) {
    super();
    if (key !== undefined) this.key = key;
    if (next !== undefined) this.next = next;
  }
}

export const listOf = (...keys: number[]) =>
  keys.reduceRight<Node | null>((next, key) => new Node(key, next), null) as Node;
