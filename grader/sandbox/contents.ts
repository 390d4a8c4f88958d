import { chmodSync, lchownSync, lstatSync, opendirSync, rmSync, type Stats } from "node:fs";

/** Gives what is in a folder to a user. A file with other names may be someone else's too, and is left alone. */
export function changeOwner(folder: string, user: number, depth: number): void {
  const top = Buffer.from(folder);
  for (const { path, stats } of walk(top, depth))
    if (path !== top && (stats.isDirectory() || stats.nlink === 1)) attempt(() => lchownSync(path, user, user));
}

/** Removes links and pipes, which could lead the grader outside the folder or block it for ever. */
export function removeSpecialFiles(folder: string): void {
  for (const { path, stats } of walk(Buffer.from(folder))) {
    const needed = stats.isDirectory() ? 0o700 : 0o400;
    if (!stats.isDirectory() && !stats.isFile()) rmSync(path, { force: true });
    else if ((stats.mode & needed) !== needed) chmodSync(path, stats.mode | needed);
  }
}

/** The disk space that a folder takes, counted no further than `enough`. An empty file costs a block too. */
export function bytesIn(folder: string, enough = Number.POSITIVE_INFINITY): number {
  let bytes = 0;
  for (const { stats } of walk(Buffer.from(folder))) {
    bytes += Math.max(stats.blocks * 512, 4096);
    if (bytes > enough) break;
  }
  return bytes;
}

/** Paths are bytes, since a program may choose names that are not UTF-8. What vanishes meanwhile is skipped. */
function* walk(path: Buffer, depth = Number.POSITIVE_INFINITY): Generator<{ path: Buffer; stats: Stats }> {
  const stats = attempt(() => lstatSync(path));
  if (!stats) return;
  yield { path, stats };
  const folder = depth > 0 && stats.isDirectory() && attempt(() => opendirSync(path, { encoding: "latin1" }));
  if (!folder) return;
  try {
    for (let entry = attempt(() => folder.readSync()); entry; entry = attempt(() => folder.readSync()))
      yield* walk(Buffer.concat([path, Buffer.from(`/${entry.name}`, "latin1")]), depth - 1);
  } finally {
    folder.closeSync();
  }
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
