// Prints: 0 1 2 3 4 5 6 7 8 9 10
import { array, del, fields, int, memmove, type Pointer, ptr, Struct, sizeOf } from "heapgrade/heap";

const HALF = 2;

class Page extends Struct {
  declare count: number;
  declare isLeaf: 0 | 1;
  declare readonly keys: Pointer<number>;
  declare readonly children: Pointer<Page>;
  static {
    fields(Page, { count: int, isLeaf: int, keys: array(int, 2 * HALF - 1), children: array(ptr(Page), 2 * HALF) });
  }

  private constructor() {
    super();
  }

  static create(isLeaf: 0 | 1): Page {
    return Object.assign(new Page(), { count: 0, isLeaf });
  }
}

function insertKey(page: Page, at: number, key: number) {
  memmove(page.keys.plus(at + 1), page.keys.plus(at), (page.count++ - at) * sizeOf(int));
  page.keys[at] = key;
}

function split(parent: Page, at: number) {
  const left = parent.children[at];
  const right = Page.create(left.isLeaf);
  left.count = right.count = HALF - 1;
  memmove(right.keys, left.keys.plus(HALF), right.count * sizeOf(int));
  memmove(right.children, left.children.plus(HALF), HALF * sizeOf(ptr(Page)));
  for (let i = parent.count; i > at; i--) parent.children[i + 1] = parent.children[i];
  parent.children[at + 1] = right;
  insertKey(parent, at, left.keys[HALF - 1]);
}

function insert(root: Page, key: number): Page {
  if (root.count === 2 * HALF - 1) {
    const top = Page.create(0);
    top.children[0] = root;
    split(top, 0);
    return insert(top, key);
  }
  for (let page = root; ; ) {
    let at = 0;
    while (at < page.count && page.keys[at] < key) at++;
    if (page.isLeaf) {
      insertKey(page, at, key);
      return root;
    }
    if (page.children[at].count === 2 * HALF - 1) split(page, at);
    else page = page.children[at];
  }
}

function drain(page: Page, keys: number[]): number[] {
  for (let i = 0; i <= page.count; i++) {
    if (!page.isLeaf) drain(page.children[i], keys);
    if (i < page.count) keys.push(page.keys[i]);
  }
  del(page);
  return keys;
}

let tree = Page.create(1);
for (let i = 0; i < 11; i++) tree = insert(tree, (i * 7) % 11);
console.log(...drain(tree, []));
