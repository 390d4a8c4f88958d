// Scripts that take the place of the compilers and other tools on PATH, and the log that they keep.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { namesIn } from "../../intake/disk.js";
import { packageRoot } from "../../support/package-root.js";

/** One command that the course's build ran. */
export interface Entry {
  id: string;
  /** Absolute. */
  folder: string;
  /** A tool's name, or `program` for a run of what was built. Its first argument is then the id of the link. */
  tool: string;
  args: string[];
  /** `stdin`, `stdout`, `status`, `succeeded`, or an argument's position from 1 for that file as it then was. */
  saved(name: string | number): Buffer | undefined;
}

export const COMPILER = /^(cc|c\+\+|c[89]9|(gcc|g\+\+|clang|clang\+\+)(-[\d.]+)?|nasm)$/;
const ALWAYS = ["cc", "c++", "gcc", "g++", "clang", "clang++"];
const OTHER_TOOLS = ["ar", "diff", "cmp", "strip", "valgrind"];

export function templateOf(name: string): string {
  return readFileSync(join(packageRoot, "dist/templates/import", name), "utf8");
}

/** Returns the environment under which commands are logged in `folder`. `named` are compilers that the course mentions. */
export function startLog(folder: string, named: string[]): Record<string, string> {
  const bin = join(folder, "bin");
  mkdirSync(bin, { recursive: true });
  for (const script of ["compiler.sh", "program.sh", "tool.sh"])
    writeFileSync(join(folder, script), templateOf(script), { mode: 0o755 });
  writeFileSync(join(folder, "order"), "");
  const path = process.env.PATH ?? "";
  const installed = path.split(delimiter).flatMap(namesIn);
  for (const name of new Set([...ALWAYS, ...named, ...installed].filter((one) => COMPILER.test(one))))
    symlinkSync("../compiler.sh", join(bin, name));
  for (const name of OTHER_TOOLS) symlinkSync("../tool.sh", join(bin, name));
  return { PATH: bin + delimiter + path, HEAPGRADE_PATH: path, HEAPGRADE_LOG: folder };
}

export function readLog(folder: string): Entry[] {
  const ids = readFileSync(join(folder, "order"), "utf8").split("\n").filter(Boolean);
  return ids.flatMap((id) => {
    const names = existsSync(join(folder, id)) ? readdirSync(join(folder, id)) : [];
    const saved: Entry["saved"] = (name) =>
      names.includes(String(name)) ? readFileSync(join(folder, id, String(name))) : undefined;
    const [cwd, tool, ...args] = saved("command")?.toString().split("\0").slice(0, -1) ?? [];
    return cwd === undefined || tool === undefined || cwd.includes("/CMakeFiles/")
      ? []
      : [{ id, folder: cwd, tool, args, saved }];
  });
}
