import { statSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { watch } from "chokidar";
import { syntaxOf } from "../source/files.js";

/** An editor saves in several steps, such as write, rename and delete, which must count as one. */
const QUIET_MS = 60;
const MAX_DEPTH = 6;
/** Hidden files, installed packages, build output, and the spare copies of Vim, Emacs and JetBrains. */
const NOISE = /^[.#]|~$|^\d+$|^node_modules$|\.(o|out|tmp|sw.)$|___jb_\w+___$/;

export interface Listener {
  /** Whether this file, though it is not code, was graded. */
  wasGraded(name: string): boolean;
  onSave(): void;
  onError(error: unknown): void;
}

/** Resolves, once saves to the file or folder are being noticed, with a function that stops watching. */
export async function watchSaves(path: string, listener: Listener): Promise<() => Promise<void>> {
  const target = resolve(path);
  const isFolder = statSync(target, { throwIfNoEntry: false })?.isDirectory() ?? false;
  // A file is watched through its folder, because saving by rename replaces the file itself.
  const root = isFolder ? target : dirname(target);
  const watcher = watch(root, {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    atomic: false,
    depth: isFolder ? MAX_DEPTH : 0,
    ignored: (file) =>
      relative(root, file) !== "" && (isFolder ? NOISE.test(basename(file)) : resolve(file) !== target),
  });

  let timer: NodeJS.Timeout | undefined;
  watcher.on("all", (event, file) => {
    // Any new file may be the one that was missing, but a log that our own output is sent to must not start a grading.
    if (
      event === "change" &&
      isFolder &&
      !syntaxOf(file) &&
      !/\.(s|zip)$/i.test(file) &&
      !listener.wasGraded(basename(file))
    )
      return;
    clearTimeout(timer);
    timer = setTimeout(listener.onSave, QUIET_MS);
  });
  watcher.on("error", listener.onError);
  await new Promise<void>((ready) => watcher.once("ready", ready));
  return () => {
    clearTimeout(timer);
    return watcher.close();
  };
}
