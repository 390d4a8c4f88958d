import { del, type Ref, ref } from "heapgrade/heap";
import { Node } from "./node.js";

export function deleteLastElement(head: Ref<Node | null>): void {
  const node = head.value;
  if (node === null) {
    return;
  }
  if (node.next === null) {
    del(node);
    head.value = null;
  } else {
    deleteLastElement(ref(node, "next"));
  }
}

export function remove(head: Ref<Node | null>, oldKey: number): void {
  head.value = without(head.value, oldKey);
}

function without(node: Node | null, oldKey: number): Node | null {
  if (node === null) {
    return null;
  }
  if (node.key === oldKey) {
    const rest = node.next;
    del(node);
    return rest;
  }
  node.next = without(node.next, oldKey);
  return node;
}

export function insertAfter(head: Node | null, oldKey: number, newKey: number): void {
  if (head === null) {
    return;
  }
  if (head.key !== oldKey) {
    insertAfter(head.next, oldKey, newKey);
    return;
  }
  const added = new Node();
  added.key = newKey;
  added.next = head.next;
  head.next = added;
}

export function interleave(list1: Node | null, list2: Node | null): Node | null {
  if (list1 === null && list2 === null) {
    return null;
  }
  if (list1 === null) {
    return interleave(list2, list1);
  }
  const first = new Node(list1.key, null);
  first.next = interleave(list2, list1.next);
  return first;
}
