import { del, type Ref } from "heapgrade/heap";
import { Node } from "./node.js";

function lengthOf(head: Node | null): number {
  let length = 0;
  while (head !== null) {
    length++;
    head = head.next;
  }
  return length;
}

function nodeAt(head: Node | null, index: number): Node {
  for (let i = 0; i < index; i++) head = head!.next;
  return head!;
}

function indexOf(head: Node | null, key: number): number {
  let index = 0;
  for (let node = head; node !== null; node = node.next) {
    if (node.key === key) return index;
    index++;
  }
  return -1;
}

function removeAt(head: Ref<Node | null>, index: number): void {
  const gone = nodeAt(head.value, index);
  if (index === 0) head.value = gone.next;
  else nodeAt(head.value, index - 1).next = gone.next;
  del(gone);
}

export function deleteLastElement(head: Ref<Node | null>): void {
  const length = lengthOf(head.value);
  if (length > 0) removeAt(head, length - 1);
}

export function remove(head: Ref<Node | null>, oldKey: number): void {
  const index = indexOf(head.value, oldKey);
  if (index >= 0) removeAt(head, index);
}

export function insertAfter(head: Node | null, oldKey: number, newKey: number): void {
  const index = indexOf(head, oldKey);
  if (index < 0) return;
  const node = nodeAt(head, index);
  node.next = new Node(newKey, node.next);
}

export function interleave(list1: Node | null, list2: Node | null): Node | null {
  const length1 = lengthOf(list1);
  const length2 = lengthOf(list2);
  const longest = Math.max(length1, length2);
  let result: Node | null = null;
  for (let i = longest - 1; i >= 0; i--) {
    if (i < length2) result = new Node(nodeAt(list2, i).key, result);
    if (i < length1) result = new Node(nodeAt(list1, i).key, result);
  }
  return result;
}
