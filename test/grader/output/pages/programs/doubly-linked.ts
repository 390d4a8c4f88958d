import { del, fields, int, local, ptr, Struct } from "heapgrade/heap";

class Link extends Struct {
  declare key: number;
  declare next: Link | null;
  declare prev: Link | null;
  static {
    fields(Link, { key: int, next: ptr(Link), prev: ptr(Link) });
  }
}

class List extends Struct {
  declare head: Link | null;
  declare tail: Link | null;
  static {
    fields(List, { head: ptr(Link), tail: ptr(Link) });
  }
}

function pushBack(list: List, key: number): void {
  const link = new Link();
  link.key = key;
  link.next = null;
  link.prev = list.tail;
  if (list.tail) list.tail.next = link;
  else list.head = link;
  list.tail = link;
}

function unlink(link: Link): void {
  if (link.prev) link.prev.next = link.next;
  del(link);
}

const list = local(List);
list.head = list.tail = null;
for (const key of [10, 20, 30, 40]) pushBack(list, key);
unlink((list.head as unknown as Link).next as Link);
for (let link = list.tail as Link | null; link; link = link.prev) console.log(link.key);
while (list.head) {
  const first: Link = list.head;
  list.head = first.next;
  del(first);
}
