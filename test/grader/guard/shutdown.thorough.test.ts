import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folderOf, runGrade } from "../../support/cli.js";
import { labOf, languages, submissionOf } from "./probe-lab.js";

const stuck = {
  ts: "for (let i = 0; i < 5e9; i++);",
  cpp: 'signal(SIGTERM, SIG_IGN); if (fork() == 0) setsid(), prctl(PR_SET_NAME, "stuck"); for (int i = 0; i < 30; i++) sleep(1);',
};

function statOf(id) {
  try {
    const [, name, rest] = /\((.*)\) (.*)/.exec(readFileSync(`/proc/${id}/stat`, "latin1"));
    const fields = rest.split(" ");
    return [{ id: Number(id), name, isAlive: fields[0] !== "Z", parent: Number(fields[1]), ticks: Number(fields[11]) }];
  } catch {
    return [];
  }
}

function descendantsOf(ancestor, all = readdirSync("/proc").filter(Number).flatMap(statOf)) {
  return all.filter(({ parent }) => parent === ancestor).flatMap((child) => [child, ...descendantsOf(child.id, all)]);
}

/** Starts grading, and waits until the student's code is stuck. */
async function startStuck(language, limits = {}) {
  const temporary = folderOf();
  chmodSync(temporary, 0o755);
  const folder = folderOf(submissionOf(language, { stuck: stuck[language] }));
  const lab = labOf(["stuck"], { steps: 1e12, ...limits });
  const grader = runGrade([folder, "--lab", lab, "--checker", "sanitizers"], { env: { TMPDIR: temporary } });
  const isStuck = ({ name, ticks }) => (language === "ts" ? ticks > 60 : name === "stuck");
  await expect.poll(() => descendantsOf(grader.pid).some(isStuck), { timeout: 60_000 }).toBe(true);
  const started = descendantsOf(grader.pid);
  const survivors = () => started.flatMap(({ id }) => statOf(id)).filter(({ isAlive }) => isAlive);
  return { grader, survivors, temporary };
}

describe.runIf(existsSync("/proc/self/stat")).each(languages)("%s: no process or file survives", (language) => {
  test.each(["SIGINT", "SIGTERM"])("%s", async (signal) => {
    const { grader, survivors, temporary } = await startStuck(language);
    grader.kill(signal);
    expect(await grader).toMatchObject({ signal, stdout: "" });
    expect([survivors(), readdirSync(temporary)]).toEqual([[], []]);
  });

  test("a time-out", async () => {
    const { grader, survivors, temporary } = await startStuck(
      language,
      language === "ts" ? { cpuSeconds: 1 } : { wallSeconds: 2 },
    );
    expect((await grader).exitCode).toBe(1);
    expect([survivors(), readdirSync(temporary)]).toEqual([[], []]);
  });
});
