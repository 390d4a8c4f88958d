import { del, fields, int, ptr, Struct } from "heapgrade/heap";

class Node extends Struct {
  declare value: number;
  declare next: Node | null;

  static {
    fields(Node, { value: int, next: ptr(Node) });
  }

  constructor(value: number, next: Node | null) {
    super();
    this.value = value;
    this.next = next;
  }
}

let head: Node | null = null;
for (let value = 1; value <= 3; value++) {
  head = new Node(value, head);
}

while (head !== null) {
  console.log(head.value);
  const next: Node | null = head.next;
  del(head); // Remove this line, or move it up, and run again.
  head = next;
}
