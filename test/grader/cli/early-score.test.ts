import { execa } from "execa";
import { expect, test } from "vitest";
import { command, root, runGrade } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

test.skipIf(process.platform !== "linux" || lacks("script"))(
  "only a terminal gets the score before the report",
  async () => {
    const sample = "submissions/linked-list/ts-remove-leaks";
    const env = { NO_COLOR: "1", NODE: process.execPath, GRADE: command };
    const args = ["--quiet", "--command", `"$NODE" "$GRADE" ${sample}`, "/dev/null"];
    const [shown, piped] = await Promise.all([execa("script", args, { cwd: root, env }), runGrade([sample])]);
    const [score] = /Score: [\d./]+/.exec(piped.stdout) ?? [];
    expect(shown.stdout.replaceAll("\r", "").trim()).toBe(`${score}. Looking for the cause…\n\n${piped.stdout}`.trim());
  },
);
