import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa, type Options } from "execa";
import { expect, onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const command = join(root, "dist/grade.js");

/** Runs the built command, as a user would. */
export const runGrade = (args: string[], options: Options = {}) =>
  execa(process.execPath, [command, ...args], { cwd: root, reject: false, stripFinalNewline: false, ...options });

/** A folder of these files, removed when the test ends. */
export function folderOf(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "heapgrade-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Starts the built command, to talk to it. `shows` waits until it has printed something. It ends with the test. */
export function startGrade(args: string[], options: Options = {}) {
  const child = runGrade(args, { timeout: 100_000, ...options });
  let printed = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => {
      printed += chunk;
    });
  onTestFinished(async () => {
    child.kill();
    await child;
  });
  const shows = async (text: string | RegExp) => {
    await expect.poll(() => printed, { timeout: 60_000 }).toMatch(text);
    return printed;
  };
  return { child, shows };
}
