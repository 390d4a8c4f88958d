const NOTHING = new Uint8Array(0);

/** Bytes in memory. What a file starts with is shared between runs, and copied at the first change. */
export class File {
  private buffer: Uint8Array;
  private isShared = true;
  private length: number;

  /** `beforeGrowth` is told the size that is wanted, and throws if that is too much. */
  constructor(
    private readonly beforeGrowth: (size: number, more: number) => void,
    initial: Uint8Array = NOTHING,
  ) {
    this.buffer = initial;
    this.length = initial.length;
  }

  get size(): number {
    return this.length;
  }

  // A host's files need these three.
  get isTerminal(): boolean {
    return false;
  }

  open(_mayWrite: boolean): void {}

  close(): void {}

  /** Whether it was written since it was made. */
  get isChanged(): boolean {
    return !this.isShared;
  }

  read(position = 0, most: number = this.size): Uint8Array {
    return this.buffer.subarray(position, Math.min(position + most, this.size));
  }

  write(position: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.resize(Math.max(this.size, position + bytes.length));
    this.buffer.set(bytes, position);
  }

  resize(size: number): void {
    if (size > this.size) this.beforeGrowth(size, size - this.size);
    if (this.isShared || size > this.buffer.length) {
      const kept = this.read(0, size);
      this.buffer = new Uint8Array(Math.max(size, 2 * kept.length));
      this.buffer.set(kept);
      this.isShared = false;
    } else this.buffer.fill(0, size, this.size);
    this.length = size;
  }
}
