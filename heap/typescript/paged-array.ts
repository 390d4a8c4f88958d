const PAGE_BITS = 12;
const PAGE_SIZE = 1 << PAGE_BITS;

/** A sparse array that grows without copying: a plain one of a million items leaves twice its size behind as garbage. */
export type PagedArray<T> = (T | undefined)[][];

/** The first page grows by itself, since most programs need only a few items. */
export function pagedArray<T>(): PagedArray<T> {
  return [new Array(1).fill(undefined)];
}

export function itemAt<T>(pages: PagedArray<T>, index: number): T | undefined {
  return pages[index >> PAGE_BITS]?.[index & (PAGE_SIZE - 1)];
}

export function setItem<T>(pages: PagedArray<T>, index: number, item: T | undefined): void {
  (pages[index >> PAGE_BITS] ?? addPage(pages, index >> PAGE_BITS))[index & (PAGE_SIZE - 1)] = item;
}

function addPage<T>(pages: PagedArray<T>, number: number): (T | undefined)[] {
  pages[number] = new Array(PAGE_SIZE).fill(undefined);
  return pages[number];
}
