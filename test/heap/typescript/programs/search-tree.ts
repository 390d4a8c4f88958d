// Prints: 2 5 7 at 16
import * as h from "heapgrade/heap";

/** A class template, as a function of its element's type. */
function treeOf<T extends number | bigint>(type: h.Type<T>) {
  class Node extends h.Struct {
    declare item: T;
    declare left: Node | null;
    declare right: Node | null;
    static {
      h.fields(Node, { item: type, left: h.ptr(Node), right: h.ptr(Node) });
    }
  }

  abstract class Tree extends h.Struct {
    declare protected total: number;
    declare private root: Node | null;
    static {
      h.fields(Tree, { total: h.int, root: h.ptr(Node) }, { virtual: ["isBefore", "destructor"] });
    }

    constructor() {
      super();
      this.root = null;
    }

    protected abstract isBefore(a: T, b: T): boolean;

    add(item: T) {
      let link = h.ref(this, "root");
      while (link.value !== null) link = h.ref(link.value, this.isBefore(item, link.value.item) ? "left" : "right");
      link.value = Object.assign(new Node(), { item, left: null, right: null });
    }

    drain(node = this.root): T[] {
      if (node === null) return [];
      const { left, item, right } = node;
      h.del(node);
      return [...this.drain(left), item, ...this.drain(right)];
    }
  }

  return class Rising extends Tree {
    protected isBefore(a: T, b: T) {
      return a < b;
    }
  };
}

const Numbers = treeOf(h.int);
const tree = new Numbers();
for (const item of [5, 7, 2]) tree.add(item);
console.log(...tree.drain(), "at", h.offsetOf(Numbers, "root"));
h.del(tree);
