// `[a[i], a[j]] = [a[j], a[i]]` cannot swap structs: the right side holds pointers to them, not copies,
// so both would end up equal. This turns that into an error.

/** While such an assignment runs, the addresses of the structs that it has overwritten. */
let overwritten: number[] | null = null;

export function resetSwaps(): void {
  overwritten = null;
}

/** Iterates over the right side of a destructuring assignment, which takes each value just before it stores it. */
export function* watchedForSwaps(values: unknown[]): Generator<unknown> {
  const outer = overwritten;
  overwritten = [];
  try {
    for (let i = 0; i < values.length; i++) yield values[i];
  } finally {
    overwritten = outer;
  }
}

export function checkStructCopy(target: number, source: number, type: string): void {
  if (overwritten === null || target === source) return;
  if (overwritten.includes(source)) {
    throw new TypeError(
      `This assignment overwrites a ${type} before it copies it. To swap structs, keep a copy in local(${type}).`,
    );
  }
  overwritten.push(target);
}
