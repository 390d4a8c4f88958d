/** Which blocks must be drawn before which. It never holds a circle. */
export class Order {
  readonly #before = new Map<number, Set<number>>();

  /** Says whether that could be added. */
  add(earlier: number, later: number): boolean {
    if (this.#before.get(later)?.has(earlier)) return true;
    const ancestors = new Set([earlier]);
    for (const id of ancestors) for (const next of this.before(id)) ancestors.add(next);
    if (ancestors.has(later)) return false;
    this.#before.get(later)?.add(earlier) ?? this.#before.set(later, new Set([earlier]));
    return true;
  }

  before(id: number): Iterable<number> {
    return this.#before.get(id) ?? [];
  }

  /** Blocks that are ordered among themselves stay together, so that two trees are not shuffled into one another. */
  sorted(ids: number[]): number[] {
    const inner = new Set(ids.flatMap((id) => [...this.before(id)]));
    const sorted = new Set<number>();
    const visit = (id: number): void => {
      if (sorted.has(id)) return;
      for (const earlier of this.before(id)) visit(earlier);
      sorted.add(id);
    };
    for (const id of ids) if (!inner.has(id)) visit(id);
    return [...sorted];
  }
}
