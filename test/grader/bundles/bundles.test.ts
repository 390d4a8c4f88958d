import { chmodSync, copyFileSync, existsSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { folderOf } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";
import { readClassroom50, readGradescope, readPrairieLearn } from "../course-platforms/readers.js";
import { filesIn, pathWith, SECRET, unpack, within, work } from "./small-lab.js";

const cannotUnpack = process.platform !== "linux" || lacks("python3");
const noNative = lacks("g++", "valgrind", "bwrap");
const forged = '{"score": 3}';
const read = (...path) => readFileSync(join(...path), "utf8");
const textUnder = (folder) => Buffer.concat(filesIn(folder).map(({ bytes }) => bytes)).toString();

/** Lays out each platform's folders around a submission. `start` runs the entry point as the platform does. */
const platforms = {
  async gradescope(files) {
    const root = folderOf({
      ...within("submission", files),
      "submission_metadata.json": "{}",
      "results/results.json": forged,
    });
    await unpack("gradescope", join(root, "source"));
    copyFileSync(join(root, "source/run_autograder"), join(root, "run_autograder"));
    const start = (env = {}) => execa(join(root, "run_autograder"), { cwd: root, env, reject: false });
    return { root, start, lab: join(root, "source/lab"), result: join(root, "results/results.json") };
  },
  async prairielearn(files) {
    const question = folderOf();
    await unpack("prairielearn", question);
    const root = folderOf({ ...within("student", files), "data/data.json": "{}" });
    await execa("cp", ["-Rp", join(question, "tests"), root]);
    const entry = JSON.parse(read(question, "info.json")).externalGradingOptions.entrypoint.replace(/^\/grade/, root);
    const start = (env = {}) => execa(entry, { cwd: "/", env, reject: false });
    return { root, start, question, lab: join(root, "tests/lab"), result: join(root, "results/results.json") };
  },
  async classroom50(files) {
    const [root, bundle] = [folderOf({ ...files, "result.json": forged }), folderOf()];
    const said = await unpack("classroom50", bundle);
    const start = (env = {}) =>
      execa("python3", [join(bundle, "autograder.py")], { cwd: root, env: { ...identity, ...env }, reject: false });
    return { root, start, bundle, said, lab: join(bundle, "lab"), result: join(root, "result.json") };
  },
};
const identity = {
  CLASSROOM: "cs2",
  ASSIGNMENT: "lab-1",
  OWNER: "student-001",
  ASSIGNMENT_TYPE: "group",
  SUBMISSION_TAG: "submit/2027-03-01T10-00-00Z-abc1234",
  COMMIT_URL: "https://example.invalid/commit",
  RELEASE_URL: "https://example.invalid/release",
  RUNNER_ENVIRONMENT: "self-hosted",
};
const readers = { gradescope: readGradescope, prairielearn: readPrairieLearn, classroom50: readClassroom50 };

async function resultOn(name, { start, result }, env = {}) {
  const { exitCode, stderr } = await start(env);
  expect([exitCode, stderr]).toEqual([0, ""]);
  return readers[name](read(result));
}

describe.skipIf(cannotUnpack).each([
  ["gradescope", { squares: { score: 1 }, leaks: { score: 1.5 }, nothing: { score: 0 } }],
  ["prairielearn", { squares: { score: 1 / 3 }, leaks: { score: 0.5 }, nothing: { gradable: false } }],
  [
    "classroom50",
    { squares: { score: 10, "max-score": 10 }, leaks: { score: 5, "max-score": 10 }, nothing: { score: 0 } },
  ],
])("the %s bundle", (name, expected) => {
  test("grades TypeScript, and holds no solution and shows no hidden input", async () => {
    const platform = await platforms[name](work.squares);
    expect(await resultOn(name, platform)).toMatchObject(expected.squares);
    expect(read(platform.result)).not.toContain(SECRET);
    expect(textUnder(join(platform.lab, ".."))).not.toContain("MODEL ANSWER");
  });

  test.skipIf(noNative)("gives half points for a leak in C++", async () => {
    expect(await resultOn(name, await platforms[name](work.leaks))).toMatchObject(expected.leaks);
  });

  test.each([
    ["empty", /submission is empty|nothing to grade/],
    ["broken", /twice\.ts:1|does not compile/],
  ])("writes a valid result for %s work", async (kind, reason) => {
    const platform = await platforms[name](work[kind]);
    expect(await resultOn(name, platform)).toMatchObject(expected.nothing);
    expect(read(platform.result)).toMatch(reason);
  });

  test("gives no score when a tool or Node itself fails", async () => {
    const { start, result } = await platforms[name](work.leaks);
    for (const env of [{ CXX: "no-such-compiler" }, { PATH: pathWith({ node: "exit 1" }) }]) {
      const { exitCode } = await start(env);
      if (name === "prairielearn") {
        expect([exitCode, readPrairieLearn(read(result)).gradable]).toEqual([0, false]);
      } else {
        expect([exitCode === 0, existsSync(result)]).toEqual([false, false]);
      }
    }
  });

  test.skipIf(noNative)(
    "without bubblewrap, closes the lab and the result to the program, or does not grade",
    async () => {
      const platform = await platforms[name]({ "twice.cpp": "" });
      const { root, lab, result, start } = platform;
      const peeks = `#include <stdio.h>
int twice(int n) { return fopen("${lab}/lab.yaml", "r") || fopen("${result}", "a") ? -1 : 2 * n; }`;
      const submission = { gradescope: "submission", prairielearn: "student", classroom50: "." }[name];
      copyFileSync(join(folderOf({ peeks }), "peeks"), join(root, submission, "twice.cpp"));
      for (const folder of [root, join(lab, "..")]) chmodSync(folder, 0o777);
      const env = { PATH: pathWith({ bwrap: "exit 1" }) };

      if (process.getuid() === 0) {
        const { score } = await resultOn(name, platform, env);
        expect(score).toBe({ gradescope: 3, prairielearn: 1, classroom50: 10 }[name]);
        expect(statSync(join(lab, "..")).mode & 0o077).toBe(0);
      } else {
        expect((await start(env)).stderr).toContain("There is no sandbox here");
        expect(existsSync(result) ? read(result) : "").not.toContain('"score"');
      }
    },
  );
});

describe.skipIf(cannotUnpack)("each platform's own needs", () => {
  test("Gradescope's log, which only staff see, explains a hidden case", async () => {
    const { start, result } = await platforms.gradescope(work.squares);
    expect((await start()).stdout).toContain(SECRET);
    expect(readGradescope(read(result)).stdout_visibility).toBe("hidden");
  });

  test.skipIf(noNative)(
    "Gradescope's setup installs the tools, proves them, and checks the Node that it fetches",
    async () => {
      const source = join((await platforms.gradescope({})).root, "source");
      const setup = (commands, env = {}) =>
        execa("bash", [join(source, "setup.sh")], {
          env: { PATH: pathWith({ "apt-get": 'echo "$@"', curl: "exit 9", ...commands }), TMPDIR: folderOf(), ...env },
          reject: false,
        });
      expect((await setup({})).stdout).toMatch(/install .*g\+\+ valgrind bubblewrap.*\nheapgrade is ready/);
      expect(await setup({}, { CXX: "no-such-compiler" })).toMatchObject({ exitCode: 2 });
      const damaged = await setup({ node: "exit 1", curl: "echo damaged > node.tar.gz" });
      expect(damaged).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("node.tar.gz: FAILED") });
    },
  );

  test("PrairieLearn's question asks for the lab's files, and hands out nothing hidden", async () => {
    const { question, start } = await platforms.prairielearn(work.squares);
    const { uuid, gradingMethod, externalGradingOptions } = JSON.parse(read(question, "info.json"));
    expect(uuid).toMatch(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
    expect([gradingMethod, externalGradingOptions.timeout]).toEqual(["External", 600]);
    const page = read(question, "question.html");
    expect(page).toContain('optional-file-names="twice.ts, twice.cpp"');
    const handout = unzipSync(readFileSync(join(question, "clientFilesQuestion", page.match(/file-name="(.*?)"/)[1])));
    const text = Buffer.concat(Object.values(handout)).toString();
    expect([text.includes("twice 2"), text.includes(SECRET), text.includes("MODEL ANSWER")]).toEqual([
      true,
      false,
      false,
    ]);
    expect((await start()).stdout).not.toContain(SECRET);
  });

  test("Classroom 50's public bundle has no hidden case, and its result replaces any that was handed in", async () => {
    const platform = await platforms.classroom50({ ...work.correct, "release-body.md/forged": "" });
    const outside = join(folderOf({ kept: "kept" }), "kept");
    rmSync(platform.result);
    symlinkSync(outside, platform.result);
    expect(await resultOn("classroom50", platform)).toMatchObject({
      classroom: "cs2",
      assignment: "lab-1",
      owner: "student-001",
      assignment_type: "group",
      submission: identity.SUBMISSION_TAG,
      release: identity.RELEASE_URL,
      review: identity.COMMIT_URL,
    });
    expect(read(outside)).toBe("kept");
    expect(read(platform.root, "release-body.md")).toMatch(/^### Score: 1\/1\n/);
    expect(textUnder(platform.bundle).includes(SECRET)).toBe(false);
    expect(platform.said).toMatch(/leaves out 1 hidden case.*Divide the scores that you collect by 10/s);
    expect(JSON.parse(read(platform.bundle, "runtime.json")).apt).toContain("valgrind");
  });
});
