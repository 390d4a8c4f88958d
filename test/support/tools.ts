import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

const tools = [
  "g++",
  "clang++",
  "clang++-22",
  "ccache",
  "valgrind",
  "bwrap",
  "nasm",
  "chromium",
  "python3",
  "git",
  "make",
  "cmake",
  "script",
  "/usr/include/gtest",
  "/usr/include/catch2",
  "/usr/include/doctest",
  "/usr/include/check.h",
  "/usr/include/c++/v1",
] as const;

export const findTool = (name: string) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** Empty in CI, where a missing tool must fail its tests. */
export const missingTools = process.env.CI
  ? []
  : tools.filter((name) => !(isAbsolute(name) ? existsSync(name) : findTool(name)));

/** For `test.skipIf(lacks("g++", "valgrind"))`. */
export const lacks = (...needed: (typeof tools)[number][]) => needed.some((name) => missingTools.includes(name));
