// The standard streams, as the program's thread sees them. Everything here blocks, as a system call does.
import { writeSync } from "node:fs";
import { Crash } from "../../heap/core/errors.js";
import { CHANGES, INPUT_LENGTH, INPUT_START, INTERRUPTED, WAITING } from "./protocol.js";

export class Terminal {
  isMidLine = false;
  wasWaiting = false;
  readonly #words: Int32Array;
  #unread: Uint8Array = new Uint8Array();

  constructor(
    private readonly mailbox: SharedArrayBuffer,
    private readonly askForInput: () => void,
  ) {
    this.#words = new Int32Array(mailbox);
  }

  /** What there is, or else the next line that is typed. Empty at the end of the input. */
  read(most: number): Uint8Array {
    if (this.#unread.length === 0 && most > 0) {
      Atomics.store(this.#words, INPUT_LENGTH, WAITING);
      this.askForInput();
      this.#waitUntil(() => Atomics.load(this.#words, INPUT_LENGTH) !== WAITING, Infinity);
      this.#unread = new Uint8Array(this.mailbox, INPUT_START, Atomics.load(this.#words, INPUT_LENGTH)).slice();
    }
    const bytes = this.#unread.subarray(0, most);
    this.#unread = this.#unread.subarray(most);
    return bytes;
  }

  write(descriptor: 1 | 2, bytes: Uint8Array): void {
    for (let sent = 0; sent < bytes.length; ) {
      try {
        sent += writeSync(descriptor, bytes, sent);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === "EPIPE" || code === "EOF") throw new Crash("SIGPIPE");
        if (code !== "EAGAIN") throw error;
        this.sleep(0.001);
      }
    }
    if (bytes.length > 0) this.isMidLine = bytes.at(-1) !== 10;
  }

  sleep(seconds: number): void {
    this.#waitUntil(() => false, performance.now() + 1000 * seconds);
  }

  /** Throws once for each Ctrl-C. */
  poll(isWaiting = false): void {
    if (Atomics.exchange(this.#words, INTERRUPTED, 0) === 0) return;
    this.wasWaiting = isWaiting;
    throw new Crash("SIGINT");
  }

  #waitUntil(isDone: () => boolean, deadline: number): void {
    for (;;) {
      const changes = Atomics.load(this.#words, CHANGES);
      this.poll(true);
      if (isDone() || performance.now() >= deadline) return;
      Atomics.wait(this.#words, CHANGES, changes, deadline - performance.now());
    }
  }
}
