import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { chmodSync, copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { NotGraded } from "../../../grader/errors.js";
import { defaultLimits } from "../../../grader/limits.js";
import { openSandbox } from "../../../grader/sandbox/sandbox.js";
import { withScratch } from "../../../grader/sandbox/scratch.js";
import { keepPrivate } from "../../../grader/sandbox/visible.js";
import { folderOf } from "../../support/cli.js";
import { isolating, isRoot, levels, pathWithoutNamespaces, processesMarked, sandboxAt } from "./levels.js";

const built = mkdtempSync(join(tmpdir(), "heapgrade-test-"));
beforeAll(() => {
  if (levels.length > 0)
    execFileSync("g++", ["-x", "c", join(import.meta.dirname, "unruly.c"), "-o", join(built, "unruly")]);
});
afterAll(() => rmSync(built, { recursive: true }));

async function run(level, [command, ...args], job = {}) {
  const sandbox = await sandboxAt(level);
  return withScratch(async (scratch) => {
    copyFileSync(join(built, "unruly"), join(scratch, "unruly"));
    const result = await sandbox.run(command, args, { ...defaultLimits, scratch, ...job });
    return { ...result, scratch, left: readdirSync(scratch) };
  });
}

/** Open to every user, so that only the sandbox stands in the way. */
function openFolder(files) {
  const folder = folderOf(files);
  chmodSync(folder, 0o777);
  return folder;
}

describe.each(levels)("at the level %s", (level) => {
  test("input, output and the exit status pass through, and a status is not taken for a signal", async () => {
    expect(await run(level, ["sh", "-c", "cat; echo é >&2; exit 139"], { stdin: "in" })).toMatchObject({
      ending: { kind: "exited", status: 139 },
      stdout: "in",
      stderr: "é\n",
    });
    expect((await run(level, ["sh", "-c", "kill -SEGV $$"])).ending).toEqual({ kind: "signal", signal: "SIGSEGV" });
  });

  test.each([
    ["spin", "cpuSeconds", 1],
    ["print", "outputKB", 4],
    ["allocate", "memoryMB", 32],
    ["write", "fileWriteMB", 1],
    ["write-many", "fileWriteMB", 1],
    ["fork", "processes", 4],
  ])("%s is stopped by %s", async (mode, limit, value) => {
    const { ending, stdout } = await run(level, ["./unruly", mode], { [limit]: value });
    expect(ending).toEqual({ kind: "limit", limit, value });
    expect(stdout.length).toBeLessThanOrEqual(4096);
    if (mode === "fork" && isRoot) expect(Number(stdout)).toBeLessThan(13);
  });

  test("a program that waits too long gets SIGTERM first", async () => {
    expect(await run(level, ["./unruly", "sleep"], { wallSeconds: 1 })).toMatchObject({
      ending: { kind: "limit", limit: "wallSeconds" },
      stdout: "last words",
    });
  });

  test("a grandchild that left its process group does not survive an end, a time-out or an abort", async () => {
    const mark = randomUUID();
    expect((await run(level, ["./unruly", "detach", mark])).ending.kind).toBe("exited");
    expect((await run(level, ["./unruly", "detach", mark, "stay"], { wallSeconds: 0.3 })).ending.kind).toBe("limit");
    await expect(
      run(level, ["./unruly", "detach", mark, "stay"], { signal: AbortSignal.timeout(300) }),
    ).rejects.toThrow("timeout");
    expect(processesMarked(mark)).toEqual([]);
  });

  test("the environment is empty, and descriptors and cores are capped for Valgrind", async () => {
    const { stdout } = await run(level, ["env"], { env: { ASKED: "1" } });
    const names = stdout.match(/^\w+/gm).filter((name) => name !== "PWD");
    expect(names.sort()).toEqual(["ASKED", "LC_ALL", "PATH", "TMPDIR"]);
    expect((await run(level, ["sh", "-c", "ulimit -Hn; ulimit -Hc"])).stdout).toBe("1024\n0\n");
  });

  test("the program cannot write to the launcher's report", async () => {
    const { ending } = await run(level, ["sh", "-c", "(echo status 0 >&3); exit 7"]);
    expect(ending).toEqual({ kind: "exited", status: 7 });
  });

  test("links and pipes are gone before the grader reads the folder", async () => {
    const { left } = await run(level, ["sh", "-c", "touch kept; ln -s kept link; mkfifo pipe"]);
    expect(left.sort()).toEqual(["kept", "unruly"]);
  });

  test("locked folders, nested deeper than a path can name, are removed", async () => {
    const { ending, scratch } = await run(level, ["./unruly", "nest"]);
    expect(ending).toEqual({ kind: "exited", status: 0 });
    expect(existsSync(scratch)).toBe(false);
  });

  test("a command that cannot start is the grader's fault", async () => {
    await expect(run(level, ["./absent"])).rejects.toThrow(NotGraded);
    await expect(run(level, ["no-such-compiler"])).rejects.toThrow("no-such-compiler is not installed");
  });

  test("files and the network are out of reach, unless the sandbox says that it leaves them open", async () => {
    const { leavesOpen } = await sandboxAt(level);
    if (level !== "user") expect(leavesOpen).toEqual(level === "none" ? ["files", "network"] : []);
    const outside = openFolder({ "answers.txt": "the answers" });
    const { stdout } = await run(level, ["sh", "-c", `cat ${outside}/answers.txt; touch ${outside}/planted`]);
    expect(stdout === "the answers").toBe(leavesOpen.includes("files"));
    expect(existsSync(join(outside, "planted"))).toBe(leavesOpen.includes("files"));

    const listener = createServer((socket) => socket.destroy());
    await new Promise((resolve) => listener.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => listener.close());
    const { ending } = await run(level, ["./unruly", "connect", String(listener.address().port)]);
    expect(ending).toEqual({ kind: "exited", status: leavesOpen.includes("network") ? 0 : 1 });
  });
});

describe.each(isolating)("isolated by %s", (level) => {
  test("a toolchain outside the system's folders is shown, but not a course or packages beside or inside it", async ({
    skip,
  }) => {
    const secrets = ["course/lab/a", "lib/node_modules/labs/a", "lib/course/lab/a", "lib/course/class/a"];
    const prefix = openFolder({
      "bin/nasm": "",
      "lib/library": "shown",
      ...Object.fromEntries(secrets.map((name) => [name, name])),
    });
    chmodSync(join(prefix, "bin/nasm"), 0o755);
    vi.stubEnv("PATH", `${prefix}/bin:${process.env.PATH}`);
    const sandbox = await sandboxAt(level);
    skip(sandbox.leavesOpen.includes("files"), "this kernel has no Landlock");
    keepPrivate(join(prefix, "lib/course/lab"));
    const paths = ["lib/library", ...secrets].map((name) => join(prefix, name));
    const { stdout } = await withScratch((scratch) => sandbox.run("cat", paths, { ...defaultLimits, scratch }));
    expect(stdout).toBe("shown");
  });

  test("an extra path can be read and not changed", async () => {
    const shown = openFolder({ "given.h": "given" });
    const { stdout } = await run(level, ["sh", "-c", `cat ${shown}/given.h; echo x > ${shown}/given.h`], {
      readOnly: [shown],
    });
    expect([stdout, readFileSync(join(shown, "given.h"), "utf8")]).toEqual(["given", "given"]);
  });
});

test.runIf(isolating.includes("bubblewrap"))("bubblewrap shows a stand-in for a system file", async () => {
  const overlays = { "/usr/include/stdio.h": join(openFolder({ ours: "ours" }), "ours") };
  expect((await run("bubblewrap", ["cat", "/usr/include/stdio.h"], { overlays })).stdout).toBe("ours");
});

test.runIf(isRoot && levels.length > 0)("runs at the same time get different users, and never root", async () => {
  const sandbox = await sandboxAt("user");
  const whoAmI = (scratch) => sandbox.run("sh", ["-c", "id -u; sleep 0.3"], { ...defaultLimits, scratch });
  const runs = await withScratch((one) => withScratch((other) => Promise.all([one, one, other].map(whoAmI))));
  const [first, sameFolder, second] = runs.map(({ stdout }) => Number(stdout));
  expect(sameFolder).toBe(first);
  expect(new Set([0, first, second]).size).toBe(3);
});

test.runIf(!isRoot && levels.length > 0)("with no sandbox, `required` refuses and names the way out", async () => {
  vi.stubEnv("PATH", pathWithoutNamespaces());
  onTestFinished(vi.unstubAllEnvs);
  await expect(openSandbox("required")).rejects.toThrow("--no-sandbox");
  expect((await openSandbox("best")).kind).toBe("none");
});
