// The current folder, as a C or C++ program sees it under `grade run`. Nothing outside it can be reached.
import * as fs from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { type errno, fail, SystemError } from "../../heap/wasm/wasi/errno.js";
import { File } from "../../heap/wasm/wasi/file.js";
import type { Disk } from "../../heap/wasm/wasi/host.js";
import { holds } from "../intake/disk.js";
import type { DiskFile } from "../program.js";

const IN_MEMORY = /^\/dev\/(std(in|out|err)|null|u?random|shm(\/\w+)?)$/;
const { O_RDONLY, O_RDWR, O_NOFOLLOW = 0 } = fs.constants;

const ERRORS: Record<string, keyof typeof errno> = {
  ...{ ENOENT: "noEntry", EEXIST: "exists", EISDIR: "isFolder", ENOTDIR: "notFolder", ENOTEMPTY: "notEmpty" },
  ...{ EACCES: "noAccess", EPERM: "noAccess", EROFS: "noAccess", ELOOP: "noAccess", EMFILE: "tooManyOpen" },
  ...{ ENOSPC: "noSpace", EDQUOT: "noSpace", EFBIG: "noSpace", ENAMETOOLONG: "nameTooLong" },
};

export class FolderOnDisk implements Disk {
  /** As the program named them. */
  readonly refused = new Set<string>();
  /** The files that it has read. Undefined once it has changed or listed anything. */
  read: Map<string, DiskFile> | undefined = new Map();
  readonly #root: string;

  constructor(folder: string) {
    this.#root = fs.realpathSync(folder);
  }

  resolve(folder: string, name: string): string {
    if (/^\.\.(\/|$)/.test(posix.join(`.${folder}`, name))) this.#refuse(name);
    const path = posix.resolve(folder, name);
    // The program sees this folder as the root, and may also name it by its real path.
    return `${path}/`.startsWith(`${this.#root}/`) ? path.slice(this.#root.length) || "/" : path;
  }

  holds(path: string): boolean {
    return !IN_MEMORY.test(path);
  }

  find(path: string): File | "folder" | undefined {
    const real = this.#real(path);
    const stats = orErrno(() => fs.statSync(real, { throwIfNoEntry: false }));
    if (!stats) return undefined;
    if (stats.isDirectory()) return "folder";
    if (!stats.isFile()) fail("noAccess");
    this.read?.set(path, { name: path.slice(1), path: real });
    return new FileOnDisk(real, () => {
      this.read = undefined;
    });
  }

  create(path: string, isFolder: boolean): void {
    this.#change(() =>
      isFolder ? fs.mkdirSync(this.#entry(path)) : fs.closeSync(fs.openSync(this.#entry(path), "wx")),
    );
  }

  remove(path: string): void {
    const entry = this.#entry(path);
    this.#change(() => (fs.lstatSync(entry).isDirectory() ? fs.rmdirSync(entry) : fs.unlinkSync(entry)));
  }

  move(from: string, to: string): void {
    this.#change(() => fs.renameSync(this.#entry(from), this.#entry(to)));
  }

  /** Only those that the program may open. */
  namesIn(folder: string): string[] {
    const real = this.#real(folder);
    const isReachable = (name: string): boolean => {
      const target = resolved(join(real, name));
      const stats = target !== undefined && holds(this.#root, target) && fs.statSync(target, { throwIfNoEntry: false });
      return stats ? stats.isFile() || stats.isDirectory() : false;
    };
    return this.#change(() => fs.readdirSync(real).filter(isReachable).sort());
  }

  /** Where a path leads, once every link is followed. */
  #real(path: string): string {
    const real = orErrno(() => resolved(join(this.#root, path)));
    return real !== undefined && holds(this.#root, real) ? real : this.#refuse(path.slice(1));
  }

  /** The same, but a link at its end is not followed. */
  #entry(path: string): string {
    const whole = join(this.#root, path);
    if (path === "/" || !holds(this.#root, whole)) this.#refuse(path.slice(1));
    const folder = orErrno(() => resolved(dirname(whole)));
    return folder !== undefined && holds(this.#root, folder)
      ? join(folder, basename(whole))
      : this.#refuse(path.slice(1));
  }

  #change<T>(action: () => T): T {
    this.read = undefined;
    return orErrno(action);
  }

  #refuse(name: string): never {
    if (this.refused.size < 100) this.refused.add(name);
    return fail("noAccess");
  }
}

class FileOnDisk extends File {
  #descriptor: number | undefined;

  constructor(
    private readonly path: string,
    private readonly onChange: () => void,
  ) {
    super(() => {});
  }

  override get size(): number {
    return orErrno(
      () => (this.#descriptor === undefined ? fs.statSync(this.path) : fs.fstatSync(this.#descriptor)).size,
    );
  }

  override open(mayWrite: boolean): void {
    if (mayWrite) this.onChange();
    this.#descriptor = orErrno(() => fs.openSync(this.path, (mayWrite ? O_RDWR : O_RDONLY) | O_NOFOLLOW));
  }

  override close(): void {
    this.#use(fs.closeSync);
    this.#descriptor = undefined;
  }

  override read(position = 0, most: number = this.size): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(most, this.size - position)));
    return bytes.subarray(0, bytes.length && this.#use((file) => fs.readSync(file, bytes, { position })));
  }

  override write(position: number, bytes: Uint8Array): void {
    for (let sent = 0; sent < bytes.length; )
      sent += this.#use((file) => fs.writeSync(file, bytes, sent, bytes.length - sent, position + sent));
  }

  override resize(size: number): void {
    this.#use((file) => fs.ftruncateSync(file, size));
  }

  #use<T>(action: (descriptor: number) => T): T {
    return orErrno(() => action(this.#descriptor ?? fail("badDescriptor")));
  }
}

/** The real path, also of what is not there yet. Undefined behind a link that leads nowhere. */
function resolved(path: string): string | undefined {
  try {
    return fs.realpathSync(path);
  } catch {
    const folder = dirname(path) === path ? undefined : resolved(dirname(path));
    const entry = folder && join(folder, basename(path));
    return entry && !fs.lstatSync(entry, { throwIfNoEntry: false }) ? entry : undefined;
  }
}

function orErrno<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (error instanceof SystemError || typeof code !== "string") throw error;
    return fail(ERRORS[code] ?? "invalid");
  }
}
