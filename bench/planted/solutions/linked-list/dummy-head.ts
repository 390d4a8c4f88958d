import { del, type Ref } from "heapgrade/heap";
import { Node } from "./node.js";

export function deleteLastElement(head: Ref<Node | null>): void {
  if (head.value === null) return;
  const dummy = new Node(0, head.value);
  let before = dummy;
  while (before.next!.next !== null) {
    before = before.next!;
  }
  del(before.next);
  before.next = null;
  head.value = dummy.next;
  del(dummy);
}

export function remove(head: Ref<Node | null>, oldKey: number): void {
  const dummy = new Node(0, head.value);
  let before = dummy;
  while (before.next !== null) {
    const current: Node = before.next;
    if (current.key === oldKey) {
      before.next = current.next;
      del(current);
      break;
    }
    before = current;
  }
  head.value = dummy.next;
  del(dummy);
}

export function insertAfter(head: Node | null, oldKey: number, newKey: number): void {
  let current = head;
  let done = false;
  while (current !== null && !done) {
    if (current.key === oldKey) {
      const added = new Node(newKey, null);
      added.next = current.next;
      current.next = added;
      done = true;
    }
    current = current.next;
  }
}

export function interleave(list1: Node | null, list2: Node | null): Node | null {
  const dummy = new Node(0, null);
  let last = dummy;
  while (list1 !== null && list2 !== null) {
    last.next = new Node(list1.key, null);
    last = last.next;
    last.next = new Node(list2.key, null);
    last = last.next;
    list1 = list1.next;
    list2 = list2.next;
  }
  let rest = list1 !== null ? list1 : list2;
  while (rest !== null) {
    last.next = new Node(rest.key, null);
    last = last.next;
    rest = rest.next;
  }
  const result = dummy.next;
  del(dummy);
  return result;
}
