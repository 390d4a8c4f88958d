import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { folderOf } from "../../support/cli.js";

afterEach(() => vi.unstubAllEnvs());

async function emptyCache() {
  vi.stubEnv("XDG_CACHE_HOME", folderOf());
  vi.resetModules();
  const cache = await import("../../../grader/support/cache.js");
  return { ...cache, path: (key = "") => join(cache.cacheRoot(), "entries", key) };
}

const bytes = Buffer.from("what a compiler made");

test.each<[string, (whole: Buffer, other: Buffer) => Buffer | "folder"]>([
  ["cut short", (whole) => whole.subarray(0, 12)],
  ["empty", () => Buffer.alloc(0)],
  ["all zeros", (whole) => whole.fill(0)],
  ["changed in one bit", (whole) => whole.fill(whole[3] ^ 1, 3, 4)],
  ["longer", (whole) => Buffer.concat([whole, whole])],
  ["another entry", (_, other) => other],
  ["a folder", () => "folder"],
])("an entry that is %s is dropped, and can be stored again", async (_, damage) => {
  const { storeCached, readCached, cachedPath, path } = await emptyCache();
  storeCached("key", bytes);
  storeCached("other", bytes);
  const damaged = damage(readFileSync(path("key")), readFileSync(path("other")));
  rmSync(path("key"));
  if (damaged === "folder") mkdirSync(path("key/inner"), { recursive: true });
  else writeFileSync(path("key"), damaged);
  expect([cachedPath("key"), readCached("key"), existsSync(path("key"))]).toEqual([undefined, undefined, false]);
  storeCached("key", bytes);
  expect(readCached("key")).toEqual(bytes);
});

test("an entry may be empty", async () => {
  const { storeCached, readCached } = await emptyCache();
  storeCached("key", new Uint8Array(0));
  expect(readCached("key")).toHaveLength(0);
});

test("what was used longest ago goes when the cache is over its size, and so does what is very old", async () => {
  const { storeCached, path, MAX_CACHE_BYTES } = await emptyCache();
  mkdirSync(path(), { recursive: true, mode: 0o700 });
  for (const [days, share] of [
    [1, 0.4],
    [2, 0.4],
    [3, 0.4],
    [30, 0],
  ]) {
    const [file, used] = [path(`${days} days`), new Date(Date.now() - days * 86_400_000)];
    writeFileSync(file, "");
    truncateSync(file, Math.floor(share * MAX_CACHE_BYTES));
    utimesSync(file, used, used);
  }
  storeCached("new", bytes);
  expect(readdirSync(path()).sort()).toEqual(["1 days", "2 days", "new"]);
});
