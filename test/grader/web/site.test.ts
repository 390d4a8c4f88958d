import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { command, folderOf, root, runGrade } from "../../support/cli.js";

const yaml = (cases: string, language = "c: { submit: [work.c] }") =>
  `schemaVersion: 1\nname: tiny\ntitle: Tiny\nlanguages: { ${language} }\ncases:\n${cases}`;
const labOf = (files: Record<string, string>) =>
  folderOf({
    "lab.yaml": yaml(
      `  - { name: shown, points: 1, stdin: "1", stdout: "2\\n" }\n  - { name: secret name, hidden: true, points: 1, stdin: "7654321", stdout: "15308642\\n" }\n`,
    ),
    "c/given/main.c":
      '#include <stdio.h>\nint twice(int);\nint main(void) { int n; scanf("%d", &n); printf("%d\\n", twice(n)); }\n',
    "c/starter/work.c": "int twice(int n) { return n; }\n",
    "c/solution/work.c": "int twice(int secret_answer) { return 2 * secret_answer; }\n",
    ...files,
  });

// The bundler names an import of node:fs `node_fs`.
test("no script of a site needs Node", () => {
  for (const name of readdirSync(join(root, "dist/web")))
    expect(readFileSync(join(root, "dist/web", name), "utf8"), name).not.toMatch(
      /\bnode_(?!modules)[a-z]+|getBuiltinModule/,
    );
});

test("a site holds no solution, hidden case or path, and replaces only a site", async () => {
  const readme =
    "# Tiny\n\n<!-- secret note -->\n\n<script>alert(1)</script> ![far](https://example.invalid/a.png) ![near](a.png)\n";
  const lab = labOf({ "README.md": readme, "a.png": "picture" });
  const out = folderOf({ CNAME: "labs.example.invalid" });
  expect((await runGrade(["web", lab, "--out", out])).exitCode).toBe(0);
  const paths = readdirSync(out, { recursive: true })
    .map((name) => join(out, String(name)))
    .filter((path) => statSync(path).isFile());
  expect(Math.max(...paths.map((path) => statSync(path).size))).toBeLessThan(25e6);
  // The larger files are the compiler and the standard library.
  const all = paths
    .filter((path) => statSync(path).size < 1e6)
    .map((path) => (path.endsWith(".bin") ? gunzipSync(readFileSync(path)) : readFileSync(path)))
    .join();
  expect(all).toContain("int twice(int n)");
  for (const secret of ["secret_answer", "secret name", "secret note", "7654321", lab, "<script>alert"])
    expect(all.includes(secret), secret).toBe(false);
  expect(all.match(/<img alt=\\"\w+\\" src=\\"[^;]*/g)).toEqual(['<img alt=\\"near\\" src=\\"data:image/png']);

  writeFileSync(join(lab, "README.md"), "# Changed\n");
  expect((await runGrade(["web", lab, "--out", out])).exitCode).toBe(0);
  expect(paths.filter((path) => !existsSync(path))).toHaveLength(1);
  cpSync(join(lab, "c/solution"), out, { recursive: true });
  expect(await runGrade(["web", lab, "--out", out])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("holds work.c"),
  });
});

test.each([
  ["needs processes", "#include <unistd.h>\nint twice(int n) { return fork() < 0 ? 0 : 2 * n; }\n", /fork/],
  ["prints a pointer's size", "int twice(int n) { return n * (int)sizeof(void *) / 4; }\n", /solution fails "shown"/],
])("a lab that %s is refused", async (_, solution, reason) => {
  const out = join(folderOf(), "site");
  const { exitCode, stderr } = await runGrade(["web", labOf({ "c/solution/work.c": solution }), "--out", out]);
  expect(stderr).toMatch(reason);
  expect([exitCode, existsSync(out)]).toEqual([2, false]);
});

test("without --out, the site is served on the loopback address", async () => {
  const server = execa(process.execPath, [command, "web", labOf({}), "--port", "0"], {
    reject: false,
    timeout: 170_000,
  });
  onTestFinished(() => void server.kill());
  const { value: line } = await server.iterable()[Symbol.asyncIterator]().next();
  const [url = ""] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line) ?? [];
  expect(await (await fetch(url)).text()).toContain('"title":"Tiny"');
  expect((await fetch(`${url}lab.yaml`)).status).toBe(404);
});
