import { isUtf8 } from "node:buffer";
import { isatty, ReadStream } from "node:tty";
import { INPUT_START, MAILBOX_BYTES } from "./protocol.js";

/** A run that read more is not replayed, and under `--watch` the next run gets only what is left. */
const MOST_KEPT_BYTES = 16 << 20;

/** Standard input, read only as a program asks for it. One serves every run of `--watch`. */
export class Input {
  #stream: NodeJS.ReadStream | undefined;
  #chunks: AsyncIterator<Buffer> | undefined;
  /** A read that a stopped run left waiting. */
  #pending: Promise<void> | undefined;
  #waiting: Buffer[] = [];
  #given: Buffer[] | undefined = [];
  #givenBytes = 0;

  /** Each run gets a file or a pipe from its start. */
  rewind(): void {
    if (!isatty(0)) this.#waiting.unshift(...(this.#given ?? []));
    [this.#given, this.#givenBytes] = [[], 0];
  }

  /** Empty at the end of the input. Nothing is used up once `signal` has aborted. */
  async next(signal: AbortSignal): Promise<Buffer> {
    if (this.#waiting.length === 0) {
      this.#pending ??= this.#read();
      await this.#pending;
    }
    const first = signal.aborted ? undefined : this.#waiting.shift();
    const chunk = first?.subarray(0, MAILBOX_BYTES - INPUT_START) ?? Buffer.alloc(0);
    if (first && first.length > chunk.length) this.#waiting.unshift(first.subarray(chunk.length));
    this.#givenBytes += chunk.length;
    if (this.#givenBytes > MOST_KEPT_BYTES) this.#given = undefined;
    if (chunk.length > 0) this.#given?.push(chunk);
    return chunk;
  }

  /** What this run was given, if that can be told as text. */
  text(): string | undefined {
    const bytes = this.#given && Buffer.concat(this.#given);
    return bytes && isUtf8(bytes) ? bytes.toString() : undefined;
  }

  close(): void {
    this.#stream?.destroy();
  }

  async #read(): Promise<void> {
    this.#stream ??= isatty(0) ? new ReadStream(0) : process.stdin;
    this.#chunks ??= this.#stream[Symbol.asyncIterator]();
    const { value } = await this.#chunks.next().catch(() => ({ value: undefined }));
    if (value) this.#waiting.push(value);
    // At a terminal, one may go on typing after Ctrl-D.
    else if (isatty(0)) this.#stream = this.#chunks = undefined;
    this.#pending = undefined;
  }
}
