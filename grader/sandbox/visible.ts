import { accessSync, constants, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join } from "node:path";
import { packageRoot } from "../support/package-root.js";

/** Only these parts of an installation are shown, so /usr/src/app, /usr/share and /opt/course stay out of sight. */
const PARTS = ["bin", "lib", "lib32", "lib64", "libexec", "include", "x86_64-linux-gnu", "aarch64-linux-gnu"];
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
  const tools = TOOLS.flatMap((name) => findProgram(name) ?? []).flatMap((path) => [path, realpathSync(path)]);
  const prefixes = ["/", "/usr", "/usr/local", ...tools.map((path) => dirname(dirname(path)))];
  const parts = prefixes.flatMap((prefix) => PARTS.map((part) => join(prefix, part)));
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

function isInside(path: string, folder: string): boolean {
  return path.startsWith(`${folder}/`);
}
