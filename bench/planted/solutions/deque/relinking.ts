import { del, fields, int, ptr, Struct } from "heapgrade/heap";
import { Node } from "./node.js";

export class Deque extends Struct {
  declare head: Node | null;
  declare tail: Node | null;
  declare count: number;

  static {
    fields(Deque, { head: ptr(Node), tail: ptr(Node), count: int });
  }

  constructor() {
    super();
    this.count = 0;
    this.head = this.tail = null;
  }

  destructor(): void {
    while (this.head) {
      const gone = this.head;
      this.head = gone.next;
      del(gone);
    }
  }

  pushFront(value: number): void {
    this.head = new Node(value, null, this.head);
    if (this.head.next) this.head.next.previous = this.head;
    else this.tail = this.head;
    this.count += 1;
  }

  pushBack(value: number): void {
    this.tail = new Node(value, this.tail, null);
    if (this.tail.previous) this.tail.previous.next = this.tail;
    else this.head = this.tail;
    this.count += 1;
  }

  popFront(): number {
    const value = this.head!.value;
    this.discard(this.head!);
    return value;
  }

  popBack(): number {
    const value = this.tail!.value;
    this.discard(this.tail!);
    return value;
  }

  private discard(node: Node): void {
    const left = node.previous;
    const right = node.next;
    if (left) left.next = right;
    if (right) right.previous = left;
    if (node === this.head) this.head = right;
    if (node === this.tail) this.tail = left;
    this.count -= 1;
    del(node);
  }

  removeDuplicates(): void {
    let node = this.head;
    while (node) {
      const following = node.next;
      let earlier = this.head!;
      while (earlier.value !== node.value) earlier = earlier.next!;
      if (earlier !== node) this.discard(node);
      node = following;
    }
  }

  reverse(): void {
    let left = this.head!;
    let right = this.tail!;
    for (let i = 0; i < Math.floor(this.count / 2); i++) {
      const value = left.value;
      left.value = right.value;
      right.value = value;
      left = left.next!;
      right = right.previous!;
    }
  }

  largest(): number {
    let best = this.head!.value;
    for (let node = this.head!.next; node; node = node.next) {
      if (node.value > best) best = node.value;
    }
    return best;
  }

  removeEnds(): void {
    if (this.count > 0) this.popFront();
    if (this.count > 0) this.popBack();
  }

  rotate(steps: number): void {
    if (this.count < 2) return;
    for (let i = 0; i < steps % this.count; i++) {
      const moved = this.head!;
      this.head = moved.next;
      this.head!.previous = null;
      moved.previous = this.tail;
      moved.next = null;
      this.tail!.next = moved;
      this.tail = moved;
    }
  }
}
