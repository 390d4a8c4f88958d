// For `grade run`, a host gives the program a real terminal, clock and folder. Without one, nothing reaches the machine.
import type { File } from "./file.js";

export interface Host {
  streams: Record<"stdin" | "stdout" | "stderr", File>;
  disk: Disk;
  /** In nanoseconds, by WASI's number for the clock. */
  now(clock: number): bigint;
  sleep(seconds: number): void;
  randomBytes(count: number): Uint8Array;
  /** Called often while the program computes. It may throw a Crash. */
  poll(): void;
}

/** Real files, by the program's absolute paths for them. Each method may throw a SystemError. */
export interface Disk {
  /** The absolute path that the program means by a name. */
  resolve(folder: string, name: string): string;
  /** Other paths are still in memory. */
  holds(path: string): boolean;
  find(path: string): File | "folder" | undefined;
  create(path: string, isFolder: boolean): void;
  remove(path: string): void;
  move(from: string, to: string): void;
  namesIn(folder: string): string[];
}

export let host: Host | undefined;

export function useHost(wanted: Host): void {
  host = wanted;
}
