import { accessSync, constants, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { packageRoot } from "../support/package-root.js";

/** Only these parts of an installation are shown, so /usr/src/app, /usr/share and /opt/course stay out of sight. */
const PARTS = ["bin", "lib", "lib32", "lib64", "libexec", "include"];
/** And the part named for its target, as x86_64-pc-linux-gnu is, where a compiler keeps its own linker and C library. */
const TARGET_PART = /^(x86_64|aarch64)-(\w+-)?linux(-\w+)?$/;
const TOOLS = ["cc", "gcc", "g++", "clang", "clang++", "as", "ld", "nasm", "valgrind", "llvm-symbolizer"];
const SYSTEM = ["/etc/ld.so.cache", "/etc/alternatives", "/nix/store", "/home/linuxbrew/.linuxbrew/Cellar"];
const COMPILER_WRAPPER = /^(s?ccache|distcc|icecc|colorgcc)(\.exe)?$/;

const secrets = new Set<string>([packageRoot]);

/** Keeps a lab or a submission from sandboxed programs even if it lies inside a system folder, with its neighbours. */
export function keepPrivate(path: string): void {
  if (existsSync(path)) secrets.add(realpathSync(path));
}

/** What a sandboxed program may read: system programs, libraries, headers and the toolchain. */
export function systemFolders(): string[] {
  const installed = [...TOOLS.flatMap((name) => findProgram(name) ?? []), ...chosenCompilers()];
  const tools = installed.flatMap((path) => [path, realpathSync(path)]);
  const prefixes = new Set(["/", "/usr", "/usr/local", ...tools.map((path) => dirname(dirname(path)))]);
  const parts = [...prefixes].flatMap((prefix) => [...PARTS, ...targetsIn(prefix)].map((part) => join(prefix, part)));
  const existing = [...new Set([...parts, ...tools.map((path) => dirname(path)), ...SYSTEM])].filter(existsSync);
  return existing.filter((path) => !existing.some((other) => isInside(path, other)));
}

/** The subfolders of those that hold something private. Global npm packages may include labs. */
export function hiddenIn(shown: string[]): string[] {
  const hidden = shown.flatMap((folder) => {
    const inside = [...secrets].filter((path) => isInside(path, folder));
    return ["node_modules", ...inside.map((path) => path.slice(folder.length + 1).split("/")[0] ?? "")].map((name) =>
      join(folder, name),
    );
  });
  const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
  return [...new Set(hidden.filter(isFolder).map((path) => realpathSync(path)))].filter((path) =>
    shown.some((folder) => isInside(path, folder)),
  );
}

/** The same as a list of what is allowed, since Landlock cannot make exceptions. */
export function allowedPaths(shown: string[]): string[] {
  const hidden = hiddenIn(shown);
  const without = (path: string): string[] => {
    if (hidden.includes(path)) return [];
    if (!hidden.some((secret) => isInside(secret, path))) return [path];
    const entries = readdirSync(path, { withFileTypes: true }).filter((entry) => !entry.isSymbolicLink());
    // The slash allows listing alone, which the gold linker cannot do without.
    return [`${path}/`, ...entries.flatMap((entry) => without(join(path, entry.name)))];
  };
  return [...new Set(shown.map((path) => realpathSync(path)))].flatMap(without);
}

/**
 * Where a command is on the grader's PATH. The current folder never counts: it may be a submission. Nor do the links
 * by which ccache and its like pose as a compiler, since they cannot reach their stores from inside the sandbox.
 */
export function findProgram(name: string): string | undefined {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, file)).find((path) => isExecutable(path) && !isCompilerWrapper(path));
}

/** A command as a user gives it: by its name on PATH, or by its path. */
export function locate(name: string): string | undefined {
  if (!name.includes("/")) return findProgram(name);
  return statSync(name, { throwIfNoEntry: false })?.isFile() ? resolve(name) : undefined;
}

/** The words of CC or CXX. Both `ccache g++` and /usr/lib/ccache/g++ mean the g++ on PATH. */
export function compilerCommand(setting: string): string[] {
  return (setting.match(/\S+/g) ?? [])
    .map((word) => (isCompilerWrapper(word) ? basename(word) : word))
    .filter((word) => !isCompilerWrapper(word));
}

/** By its own name, or by that of the program to which it links. */
export function isCompilerWrapper(path: string): boolean {
  return COMPILER_WRAPPER.test(basename(existsSync(path) && isAbsolute(path) ? realpathSync(path) : path));
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Those of CC and CXX that belong to an installation. Beside a script elsewhere, the course's own files may lie. */
function chosenCompilers(): string[] {
  const names = [process.env.CC, process.env.CXX].flatMap((setting) => compilerCommand(setting ?? "")[0] ?? []);
  return names.flatMap((name) => locate(name) ?? []).filter((path) => basename(dirname(path)) === "bin");
}

function targetsIn(prefix: string): string[] {
  try {
    return readdirSync(prefix).filter((name) => TARGET_PART.test(name));
  } catch {
    return [];
  }
}

function isInside(path: string, folder: string): boolean {
  return path.startsWith(`${folder}/`);
}
