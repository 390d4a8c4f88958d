// Builds a list, walks it ten times and deletes it. Arguments: the number of nodes, and "leak" to skip the deleting.
import { del, fields, int, ptr, Struct } from "heapgrade/heap";

class Node extends Struct {
  declare key: number;
  declare next: Node | null;
  static {
    fields(Node, { key: int, next: ptr(Node) });
  }

  constructor(key: number, next: Node | null) {
    super();
    this.key = key;
    this.next = next;
  }
}

const count = Number(process.argv[2] ?? 1_000_000);
const leaks = process.argv[3] === "leak";
let head: Node | null = null;
for (let i = 0; i < count; i++) head = new Node(i, head);

let sum = 0;
for (let walk = 0; walk < 10; walk++) {
  for (let node: Node | null = head; node !== null; node = node.next) sum += node.key;
}

while (head !== null && !leaks) {
  const next: Node | null = head.next;
  del(head);
  head = next;
}
console.log(sum);
