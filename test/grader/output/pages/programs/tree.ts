import { del, fields, int, ptr, Struct } from "heapgrade/heap";

class Tree extends Struct {
  declare key: number;
  declare left: Tree | null;
  declare right: Tree | null;
  static {
    fields(Tree, { key: int, left: ptr(Tree), right: ptr(Tree) });
  }
  constructor(key: number) {
    super();
    this.key = key;
    this.left = this.right = null;
  }
}

function insert(node: Tree | null, key: number): Tree {
  if (node === null) return new Tree(key);
  if (key < node.key) node.left = insert(node.left, key);
  else node.right = insert(node.right, key);
  return node;
}

function clear(node: Tree | null): void {
  if (node === null) return;
  clear(node.left);
  clear(node.right);
  del(node);
}

const root = new Tree(4);
for (const key of [6, 2, 7, 3, 1, 5]) insert(root, key);
root.left = root.left?.left ?? null;
clear(root);
