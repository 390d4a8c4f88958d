import { statSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { NotGraded } from "../errors.js";
import { syntaxOf } from "../source/files.js";

/** An editor saves in several steps, such as write, rename and delete, which must count as one. */
const QUIET_MS = 60;
const MAX_DEPTH = 6;
const SETTINGS = { ignoreInitial: true, ignorePermissionErrors: true, atomic: false };
/** Hidden files, installed packages, build output, and the spare copies of Vim, Emacs and JetBrains. */
const NOISE = /^[.#]|~$|^\d+$|^node_modules$|\.(o|out|tmp|sw.)$|___jb_\w+___$/;

export interface Listener {
  /** The files that were graded last time, some of which may not be code. */
  gradedNames(): string[];
  onSave(): void;
  onError(error: unknown): void;
}

type Stop = () => Promise<void>;

/** Resolves, once saves to a submission's file or folder are being noticed, with a function that stops watching. */
export async function watchSaves(path: string, listener: Listener): Promise<Stop> {
  const target = resolve(path);
  const isFolder = statSync(target, { throwIfNoEntry: false })?.isDirectory() ?? false;
  // A file is watched through its folder, because saving by rename replaces the file itself.
  const root = isFolder ? target : dirname(target);
  const watcher = watch(root, {
    ...SETTINGS,
    depth: isFolder ? MAX_DEPTH : 0,
    ignored: (file) =>
      relative(root, file) !== "" && (isFolder ? NOISE.test(basename(file)) : resolve(file) !== target),
  });
  const wasGraded = (file: string): boolean =>
    listener.gradedNames().some((name) => basename(name).toLowerCase() === basename(file).toLowerCase());
  // Any new file may be the one that was missing, but a log that our own output is sent to must not start a grading.
  const matters = (event: string, file: string): boolean =>
    event !== "change" || !isFolder || syntaxOf(file) !== undefined || /\.(s|zip)$/i.test(file) || wasGraded(file);
  return listen(watcher, path, matters, listener);
}

/**
 * The same for a program with no lab, whose files are `paths()` and may lie in several folders. Only source files
 * count, so that the program does not start itself again by writing a file.
 */
export function watchSources(paths: () => string[], listener: Omit<Listener, "gradedNames">): Promise<Stop> {
  const folders = (): string[] => [...new Set(paths().map((path) => dirname(path)))];
  const watcher = watch(folders(), { ...SETTINGS, depth: 0 });
  const matters = (event: string, file: string): boolean =>
    syntaxOf(file) !== undefined && !NOISE.test(basename(file)) && (event !== "change" || paths().includes(file));
  // A save may have included a header from another folder.
  const timer = setInterval(() => watcher.add(folders().filter((folder) => !(folder in watcher.getWatched()))), 1000);
  timer.unref();
  return listen(watcher, folders().join(", "), matters, listener);
}

async function listen(
  watcher: FSWatcher,
  what: string,
  matters: (event: string, file: string) => boolean,
  { onSave, onError }: Omit<Listener, "gradedNames">,
): Promise<Stop> {
  let timer: NodeJS.Timeout | undefined;
  watcher.on("all", (event, file) => {
    if (!matters(event, file)) return;
    clearTimeout(timer);
    timer = setTimeout(onSave, QUIET_MS);
  });
  watcher.on("error", (error) => {
    const cause = error instanceof Error ? error.message : error;
    onError(new NotGraded(`Could not watch ${what}: ${cause}. Leave out --watch, or set CHOKIDAR_USEPOLLING=1.`));
  });
  await new Promise<void>((ready) => watcher.once("ready", ready));
  return () => {
    clearTimeout(timer);
    return watcher.close();
  };
}
