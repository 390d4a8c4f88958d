export type NonEmpty<T> = [T, ...T[]];

/** Map.groupBy, which Node 20 lacks. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, NonEmpty<T>> {
  return groupByEach(items, (item) => [keyOf(item)]);
}

/** Files each item under every key that it has, once, keeping the order. */
export function groupByEach<T, Key>(items: Iterable<T>, keysOf: (item: T) => Key[]): Map<Key, NonEmpty<T>> {
  const groups = new Map<Key, NonEmpty<T>>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}
