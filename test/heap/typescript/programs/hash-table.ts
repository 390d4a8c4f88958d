// Prints: 2 undefined
import * as h from "heapgrade/heap";

class Entry extends h.Struct {
  declare key: h.Pointer<number>;
  declare value: number;
  declare next: Entry | null;
  static {
    h.fields(Entry, { key: h.ptr(h.char), value: h.int, next: h.ptr(Entry) });
  }
}

class Table extends h.Struct {
  declare private buckets: h.Pointer<Entry | null>;
  declare private readonly length: number;
  declare protected hash: (key: string) => number;
  static {
    h.fields(Table, { buckets: h.ptr(h.ptr(Entry)), length: h.sizeT, hash: h.fnPtr<(key: string) => number>() });
  }

  constructor(length: number, hash: (key: string) => number) {
    super();
    this.buckets = h.cast(h.calloc(length, h.sizeOf(h.ptr(Entry)))!, h.ptr(Entry));
    this.length = length;
    this.hash = hash;
  }

  destructor() {
    for (let i = 0; i < this.length; i++) while (this.buckets[i] !== null) Table.unlink(this.buckets.plus(i));
    h.free(this.buckets);
  }

  set(key: string, value: number) {
    const link = this.find(key);
    link.value ??= Object.assign(new Entry(), { key: h.strdup(key), next: null });
    link.value.value = value;
  }

  get(key: string) {
    return this.find(key).value?.value;
  }

  remove(key: string) {
    Table.unlink(this.find(key));
  }

  private find(key: string) {
    let link = this.buckets.plus(this.hash(key) % this.length);
    while (link.value !== null && h.readString(link.value.key) !== key) link = h.ref(link.value, "next");
    return link;
  }

  private static unlink(link: h.Ref<Entry | null>) {
    const entry = link.value;
    if (entry === null) return;
    link.value = entry.next;
    h.free(entry.key);
    h.del(entry);
  }
}

const table = new Table(2, (key) => key.length);
for (const [i, key] of ["one", "three", "two"].entries()) table.set(key, i);
table.remove("one");
console.log(table.get("two"), table.get("one"));
h.del(table);
