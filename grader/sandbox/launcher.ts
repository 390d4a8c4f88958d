import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { NotGraded } from "../errors.js";
import { cachedPath, cacheKey, storeCached } from "../support/cache.js";
import { packageRoot } from "../support/package-root.js";
import { onShutdown } from "./cleanup.js";
import { makeTemporaryFolder, removeFolder, requireRoom } from "./scratch.js";
import { findProgram, isExecutable } from "./visible.js";

const sources = join(packageRoot, "dist/launcher");
let built: Promise<string> | undefined;

/** The path of the small C program that sets limits and watches over a run. It is compiled once and cached. */
export async function launcher(): Promise<string> {
  const earlier = built;
  const path = await earlier;
  // The cache may be emptied in the middle of a long run.
  if (path && !isExecutable(path) && built === earlier) built = undefined;
  built ??= build().catch((error: unknown) => {
    built = undefined;
    throw error;
  });
  return built;
}

async function build(): Promise<string> {
  const compiler = ["cc", "gcc", "clang", "g++", "clang++"].map(findProgram).find(Boolean);
  if (!compiler) throw new NotGraded("No C compiler was found. Install g++ or clang; `grade doctor` says how.");
  const texts = readdirSync(sources)
    .sort()
    .map((name) => readFileSync(join(sources, name), "utf8"));
  // A home folder may be shared by machines with different systems.
  const key = cacheKey("launcher", process.platform, process.arch, statSync(compiler).mtimeMs, texts);
  const cached = cachedPath(key);
  if (cached && isExecutable(cached)) return cached;

  // This copy is the one that runs if the home folder is missing, read-only or closed to programs.
  const folder = makeTemporaryFolder();
  const cancelCleanUp = onShutdown(() => {
    built = undefined;
    removeFolder(folder);
  });
  const path = join(folder, "launcher");
  const args = ["-x", "c", "-std=gnu11", join(sources, "main.c"), "-o", path];
  const { failed, message } = await execa(compiler, args, { env: { TMPDIR: folder }, reject: false });
  if (failed) requireRoom(folder);
  if (failed) throw new NotGraded(`${compiler} could not build the grader's launcher. ${message}`);
  storeCached(key, path);
  const stored = cachedPath(key);
  if (!stored || !isExecutable(stored)) return path;
  removeFolder(folder);
  cancelCleanUp();
  return stored;
}
