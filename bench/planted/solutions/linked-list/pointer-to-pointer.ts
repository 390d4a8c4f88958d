import { del, local, ptr, type Ref, ref } from "heapgrade/heap";
import { Node } from "./node.js";

export function deleteLastElement(head: Ref<Node | null>): void {
  if (!head.value) return;
  let link = head;
  while (link.value!.next) link = ref(link.value!, "next");
  del(link.value);
  link.value = null;
}

export function remove(head: Ref<Node | null>, oldKey: number): void {
  let link = head;
  while (link.value && link.value.key !== oldKey) link = ref(link.value, "next");
  const gone = link.value;
  if (!gone) return;
  link.value = gone.next;
  del(gone);
}

export function insertAfter(head: Node | null, oldKey: number, newKey: number): void {
  while (head && head.key !== oldKey) head = head.next;
  if (head) head.next = new Node(newKey, head.next);
}

export function interleave(list1: Node | null, list2: Node | null): Node | null {
  const result: Ref<Node | null> = local(ptr(Node), null);
  let end = result;
  for (let turn = 0; list1 || list2; turn++) {
    const source = turn % 2 === 0 ? list1 : list2;
    if (!source) continue;
    end.value = new Node(source.key, null);
    end = ref(end.value, "next");
    if (turn % 2 === 0) list1 = source.next;
    else list2 = source.next;
  }
  return result.value;
}
