// The system calls that clang and wasm-ld make, over files in memory. Nothing here reaches the machine.
import { fromUtf8, toUtf8, viewOf } from "../../../../../heap/support/bytes.js";
import * as posix from "../../../../../heap/support/posix.js";
import type { FileTree } from "./file-tree.js";

const [SUCCESS, BAD_DESCRIPTOR, TOO_BIG, INVALID, NO_ENTRY, NOT_SUPPORTED] = [0, 8, 22, 28, 44, 58];
const [DEVICE, FOLDER, FILE] = [2, 3, 4];
const CREATE = 1;
const ROOT_DESCRIPTOR = 3;
const LARGEST_FILE = 256 * 2 ** 20;

export class Exit {
  constructor(readonly status: number) {}
}

/** A file that the tool writes. */
export class Output {
  private buffer = new Uint8Array(0);
  size = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  resize(size: number): void {
    if (size > this.buffer.length) {
      const larger = new Uint8Array(Math.max(size, 2 * this.buffer.length));
      larger.set(this.bytes);
      this.buffer = larger;
    }
    this.size = size;
  }
}

interface OpenFile {
  path: string;
  /** Null for a folder. */
  content: Uint8Array | Output | null;
  position: number;
}

export class System {
  readonly outputs = new Map<string, Output>();
  readonly stdout = new Output();
  readonly stderr = new Output();
  /** Every path that the tool asked about, whether or not it was there. */
  readonly consulted = new Set<string>();
  wroteTooMuch = false;
  memory!: WebAssembly.Memory;
  private readonly inodes = new Map<string, number>();
  private readonly open: (OpenFile | undefined)[] = [new Uint8Array(0), this.stdout, this.stderr, null].map(
    (content) => ({ path: "/", content, position: 0 }),
  );

  /** Earlier trees hide later ones. */
  constructor(
    private readonly args: string[],
    private readonly trees: FileTree[],
  ) {}

  /** A call that is not here fails with "not supported". */
  imports(): WebAssembly.ModuleImports {
    const args = this.args.map((arg) => fromUtf8(`${arg}\0`));
    const calls = {
      args_sizes_get: (count: number, size: number) => this.put(count, args.length) + this.put(size, totalOf(args)),
      args_get: (pointers: number, text: number) => {
        for (const [index, arg] of args.entries()) {
          this.put(pointers + 4 * index, text);
          this.view(text, arg.length).set(arg);
          text += arg.length;
        }
        return SUCCESS;
      },
      environ_sizes_get: (count: number, size: number) => this.put(count, 0) + this.put(size, 0),
      clock_time_get: (_clock: number, _precision: bigint, to: number) => this.putLong(to, 0),
      random_get: () => SUCCESS,
      proc_exit: (status: number) => {
        throw new Exit(status);
      },
      fd_prestat_get: (fd: number, to: number) =>
        fd === ROOT_DESCRIPTOR ? this.put(to, 0) + this.put(to + 4, 1) : BAD_DESCRIPTOR,
      fd_prestat_dir_name: (_fd: number, to: number) => {
        this.view(to, 1).set(fromUtf8("/"));
        return SUCCESS;
      },
      fd_close: this.onFile((_file, fd) => {
        this.open[fd] = undefined;
        return SUCCESS;
      }),
      fd_fdstat_get: this.onFile((file, fd, to: number) => {
        this.view(to, 24).fill(0xff).fill(0, 0, 8)[0] = fd < ROOT_DESCRIPTOR ? DEVICE : file.content ? FILE : FOLDER;
        return SUCCESS;
      }),
      fd_filestat_get: this.onFile((file, _fd, to: number) => this.describe(file, to)),
      fd_filestat_set_size: this.onFile(({ content }, _fd, size: bigint) => this.resize(content, Number(size))),
      fd_read: this.onFile((file, _fd, parts: number, count: number, done: number) =>
        this.read(file, parts, count, done),
      ),
      fd_pread: this.onFile((file, _fd, parts: number, count: number, offset: bigint, done: number) =>
        this.read({ ...file, position: Number(offset) }, parts, count, done),
      ),
      fd_write: this.onFile((file, _fd, parts: number, count: number, done: number) =>
        this.write(file, parts, count, done),
      ),
      fd_seek: this.onFile((file, _fd, offset: bigint, whence: number, to: number) => {
        file.position = ([0, file.position, bytesOf(file).length][whence] ?? 0) + Number(offset);
        return this.putLong(to, file.position);
      }),
      fd_readdir: (_fd: number, _to: number, _size: number, _cookie: bigint, done: number) => this.put(done, 0),
      path_filestat_get: (_fd: number, _flags: number, name: number, length: number, to: number) => {
        const file = this.find(this.pathAt(name, length));
        return file ? this.describe(file, to) : NO_ENTRY;
      },
      path_open: (_fd: number, _flags: number, name: number, length: number, how: number, ...rest: unknown[]) => {
        const path = this.pathAt(name, length);
        if (how & CREATE) this.outputs.set(path, new Output());
        const file = this.find(path);
        return file ? this.put(rest.at(-1) as number, this.open.push(file) - 1) : NO_ENTRY;
      },
      path_readlink: () => INVALID,
      path_unlink_file: (_fd: number, name: number, length: number) =>
        this.outputs.delete(this.pathAt(name, length)) ? SUCCESS : NO_ENTRY,
      path_rename: (_fd: number, name: number, length: number, _to: number, newName: number, newLength: number) => {
        const path = this.pathAt(name, length);
        const output = this.outputs.get(path);
        if (!output) return NO_ENTRY;
        this.outputs.delete(path);
        this.outputs.set(this.pathAt(newName, newLength), output);
        return SUCCESS;
      },
    };
    return new Proxy(calls, { get: (_, name) => Reflect.get(calls, name) ?? (() => NOT_SUPPORTED) });
  }

  private onFile<Rest extends unknown[]>(call: (file: OpenFile, fd: number, ...rest: Rest) => number) {
    return (fd: number, ...rest: Rest): number => {
      const file = this.open[fd];
      return file ? call(file, fd, ...rest) : BAD_DESCRIPTOR;
    };
  }

  private find(path: string): OpenFile | undefined {
    this.consulted.add(path);
    const content = this.outputs.get(path) ?? this.trees.find(({ files }) => files.has(path))?.files.get(path) ?? null;
    return content || this.trees.some(({ folders }) => folders.has(path)) ? { path, content, position: 0 } : undefined;
  }

  /** Clang tells files apart by their inode numbers. Every time is 0, so a precompiled header stays valid. */
  private describe(file: OpenFile, to: number): number {
    if (!this.inodes.has(file.path)) this.inodes.set(file.path, this.inodes.size + 1);
    this.view(to, 64).fill(0)[16] = file.content ? FILE : FOLDER;
    this.putLong(to + 8, this.inodes.get(file.path) as number);
    return this.putLong(to + 32, bytesOf(file).length);
  }

  private read(file: OpenFile, parts: number, count: number, done: number): number {
    const start = file.position;
    for (const part of this.parts(parts, count)) {
      const bytes = bytesOf(file).subarray(file.position, file.position + part.length);
      part.set(bytes);
      file.position += bytes.length;
    }
    return this.put(done, file.position - start);
  }

  private write(file: OpenFile, parts: number, count: number, done: number): number {
    const views = this.parts(parts, count);
    const status = this.resize(file.content, Math.max(bytesOf(file).length, file.position + totalOf(views)));
    if (status !== SUCCESS) return status;
    for (const part of views) {
      bytesOf(file).set(part, file.position);
      file.position += part.length;
    }
    return this.put(done, totalOf(views));
  }

  private resize(content: OpenFile["content"], size: number): number {
    if (!(content instanceof Output)) return BAD_DESCRIPTOR;
    this.wroteTooMuch ||= size > LARGEST_FILE;
    if (this.wroteTooMuch) return TOO_BIG;
    content.resize(size);
    return SUCCESS;
  }

  private parts(at: number, count: number): Uint8Array[] {
    const table = viewOf(this.view(at, 8 * count));
    return Array.from({ length: count }, (_, n) =>
      this.view(table.getUint32(8 * n, true), table.getUint32(8 * n + 4, true)),
    );
  }

  private pathAt(at: number, length: number): string {
    return posix.resolve("/", toUtf8(this.view(at, length)));
  }

  private view(at: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, at >>> 0, length);
  }

  private put(at: number, value: number): typeof SUCCESS {
    viewOf(this.view(at, 4)).setUint32(0, value, true);
    return SUCCESS;
  }

  private putLong(at: number, value: number): typeof SUCCESS {
    viewOf(this.view(at, 8)).setBigInt64(0, BigInt(value), true);
    return SUCCESS;
  }
}

function bytesOf({ content }: OpenFile): Uint8Array {
  return content instanceof Output ? content.bytes : (content ?? new Uint8Array(0));
}

function totalOf(parts: Uint8Array[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}
