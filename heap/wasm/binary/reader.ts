const utf8 = new TextDecoder();

/** Reads the little-endian and LEB128 numbers of which WebAssembly and DWARF are made. */
export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
    readonly end = bytes.length,
  ) {}

  get done(): boolean {
    return this.at >= this.end;
  }

  byte(): number {
    if (this.at >= this.end) throw new RangeError("The module ends too soon.");
    return this.bytes[this.at++] as number;
  }

  fixed(size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value += this.byte() * 256 ** i;
    return value;
  }

  unsigned(): number {
    let byte = this.byte();
    let value = byte & 127;
    for (let scale = 128; byte > 127; scale *= 128) {
      byte = this.byte();
      value += (byte & 127) * scale;
    }
    return value;
  }

  /** Gives the low 32 bits of a longer number. */
  signed(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift < 32) value |= (byte & 127) << shift;
      if (byte < 128) return shift < 25 && byte & 64 ? value | (-128 << shift) : value;
    }
  }

  take(size: number): Uint8Array {
    if (this.at + size > this.end) throw new RangeError("The module ends too soon.");
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }

  /** Text that follows its length. */
  name(): string {
    return utf8.decode(this.take(this.unsigned()));
  }

  /** Text that ends in a zero byte. */
  cString(): string {
    const start = this.at;
    while (this.byte() !== 0);
    return utf8.decode(this.bytes.subarray(start, this.at - 1));
  }

  /** Items that follow their count. */
  list<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let left = this.unsigned(); left > 0; left--) items.push(item());
    return items;
  }
}
