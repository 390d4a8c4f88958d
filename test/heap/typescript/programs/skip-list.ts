// Prints: 1 2 3 5 8
import { array, calloc, cast, fields, free, int, type Pointer, ptr, Struct, sizeOf } from "heapgrade/heap";

const LEVELS = 3;

class Tower extends Struct {
  declare key: number;
  declare forward: Pointer<Tower | null>;
  static {
    fields(Tower, { key: int, forward: array(ptr(Tower), 0) });
  }
}

function makeTower(key: number, height: number): Tower {
  const tower = cast(calloc(1, sizeOf(Tower) + height * sizeOf(ptr(Tower))), Tower);
  if (tower === null) throw new Error("out of memory");
  tower.key = key;
  return tower;
}

function insert(head: Tower, key: number) {
  const height = 1 + (key % LEVELS);
  const tower = makeTower(key, height);
  let before = head;
  for (let level = LEVELS - 1; level >= 0; level--) {
    for (let next = before.forward[level]; next !== null && next.key < key; next = before.forward[level]) before = next;
    if (level >= height) continue;
    [tower.forward[level], before.forward[level]] = [before.forward[level], tower];
  }
}

const keys: number[] = [];
let tower: Tower | null = makeTower(0, LEVELS);
for (const key of [5, 1, 8, 3, 2]) insert(tower, key);
while (tower !== null) {
  const next = tower.forward[0];
  if (next !== null) keys.push(next.key);
  free(tower);
  tower = next;
}
console.log(keys.join(" "));
