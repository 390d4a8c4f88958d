import { existsSync } from "node:fs";
import { join } from "node:path";
import { execaNode } from "execa";
import { expect, test } from "vitest";
import { folderOf, root, runGrade } from "../support/cli.js";
import { offerings } from "./built-in.js";

for (const { lab, language, skip } of offerings) {
  test.skipIf(skip)(`grade start ${lab} --lang ${language}, then grade, outside the checkout`, async () => {
    const parent = folderOf();
    expect(await runGrade(["start", lab, "--lang", language], { cwd: parent })).toMatchObject({ exitCode: 0 });
    const cwd = join(parent, lab);
    expect(existsSync(join(cwd, "README.md"))).toBe(true);

    const { stdout, stderr, exitCode } = await runGrade(["--format", "json"], { cwd });
    expect(exitCode, String(stderr)).toBe(1);
    const result = JSON.parse(String(stdout));
    expect(result).toMatchObject({ lab, language, notes: [] });
    expect(result.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);

    if (language !== "ts") return;
    const tsc = await execaNode(join(root, "node_modules/typescript/bin/tsc"), { cwd, reject: false });
    expect(tsc).toMatchObject({ stdout: "", exitCode: 0 });
  });
}
