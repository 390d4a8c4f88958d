import { execFile } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { NotGraded } from "../errors.js";
import { packageRoot } from "../support/package-root.js";
import { cacheRoot } from "./cache-root.js";
import { onShutdown } from "./cleanup.js";
import { makeTemporaryFolder, removeFolder, withScratch } from "./scratch.js";
import { findProgram } from "./visible.js";

const sources = join(packageRoot, "dist/launcher");
let built: Promise<string> | undefined;

/** The path of the small C program that sets limits and watches over a run. It is compiled once and cached. */
export function launcher(): Promise<string> {
  built ??= build().catch((error: unknown) => {
    built = undefined;
    throw error;
  });
  return built;
}

async function build(): Promise<string> {
  const compiler = ["cc", "gcc", "clang", "g++", "clang++"].map(findProgram).find(Boolean);
  if (!compiler) throw new NotGraded("No C compiler was found. Install g++ or clang; `grade doctor` says how.");
  // A home folder may be shared by machines with different systems.
  const hash = createHash("sha256").update(`${process.platform} ${process.arch} ${statSync(compiler).mtimeMs}`);
  for (const name of readdirSync(sources).sort()) hash.update(readFileSync(join(sources, name)));
  const name = `launcher-${hash.digest("hex").slice(0, 16)}`;
  try {
    return await buildIn(cacheRoot(), name, compiler);
  } catch {
    // The home folder may be missing, read-only or closed to programs.
    const folder = makeTemporaryFolder();
    onShutdown(() => {
      built = undefined;
      removeFolder(folder);
    });
    return buildIn(folder, name, compiler);
  }
}

async function buildIn(folder: string, name: string, compiler: string): Promise<string> {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const partial = `${path}.${randomUUID()}`;
  try {
    await withScratch((scratch) =>
      promisify(execFile)(compiler, ["-x", "c", "-std=gnu11", join(sources, "main.c"), "-o", partial], {
        env: { ...process.env, TMPDIR: scratch },
      }),
    );
    accessSync(partial, constants.X_OK);
    renameSync(partial, path);
    return path;
  } catch (error) {
    rmSync(partial, { force: true });
    throw new NotGraded(`${compiler} could not build the grader's launcher. ${(error as Error).message}`);
  }
}
