import { mkdtempSync, realpathSync, rmSync, statfsSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { execaSync } from "execa";
import { isDiskFull, NotGraded } from "../errors.js";
import { onShutdown } from "./cleanup.js";

const LEAST_FREE_BYTES = 2 ** 20;

let mustBeReachable = false;

/** Lends `use` a private temporary folder, removed on any end, including Ctrl-C and SIGTERM. */
export async function withScratch<T>(use: (folder: string) => Promise<T> | T): Promise<T> {
  let folder: string | undefined;
  let interrupted = false;
  const cancel = onShutdown(() => {
    interrupted = true;
    if (folder) removeFolder(folder);
  });
  try {
    folder = makeTemporaryFolder();
    const result = await use(folder);
    // A host that handles the signal lives on, and must not trust work whose files vanished under it.
    if (interrupted) throw new NotGraded("Grading was interrupted.");
    return result;
  } catch (error) {
    throw isDiskFull(error) ? temporaryFolderIsFull() : error;
  } finally {
    if (folder) removeFolder(folder);
    cancel();
  }
}

/** From now on other users must reach scratch folders by their paths, which root's private TMPDIR would prevent. */
export function keepScratchReachable(): void {
  mustBeReachable = true;
}

export function makeTemporaryFolder(): string {
  try {
    const parent = realpathSync(tmpdir());
    return mkdtempSync(join(mustBeReachable && !isReachable(parent) ? "/tmp" : parent, "heapgrade-"));
  } catch (error) {
    if (isDiskFull(error)) throw temporaryFolderIsFull();
    const cause = (error as NodeJS.ErrnoException).code;
    throw new NotGraded(`Cannot make a temporary folder in ${tmpdir()} (${cause}). Set TMPDIR to a writable folder.`);
  }
}

/** A program that may have met a full disk has shown nothing of its own: its output or its files may be cut short. */
export function requireRoom(folder: string): void {
  const { blocks, bsize, bfree, bavail, files, ffree } = statfsSync(folder);
  const freeBytes = bsize * (process.getuid?.() === 0 ? bfree : bavail);
  // Some file systems give no figures.
  if ((blocks > 0 && freeBytes < LEAST_FREE_BYTES) || (files > 0 && ffree === 0)) throw temporaryFolderIsFull();
}

export function temporaryFolderIsFull(): NotGraded {
  return new NotGraded(
    `The disk is full: there is no room in ${tmpdir()}. Make room, or set TMPDIR to another folder.`,
  );
}

export function removeFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3, retryDelay: 30 });
  } catch {
    // A program can lock its folders, or nest them deeper than a path can name.
    execaSync("chmod", ["-R", "u+rwx", folder], { reject: false, stdio: "ignore" });
    execaSync("rm", ["-rf", folder], { reject: false, stdio: "ignore" });
  }
}

function isReachable(folder: string): boolean {
  return (statSync(folder).mode & 0o001) !== 0 && (dirname(folder) === folder || isReachable(dirname(folder)));
}
