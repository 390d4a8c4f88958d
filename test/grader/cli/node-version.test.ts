import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { expect, test } from "vitest";
import { nodeProblem } from "../../../grader/support/node-version.js";
import { command, root } from "../../support/cli.js";

/** Runs Node as a version that lacks what the loader needs. */
function asNode18(...args) {
  const disguise = `Object.defineProperty(process.versions, "node", { value: "18.20.4" }); delete process.getBuiltinModule;`;
  return execa(process.execPath, ["--import", `data:text/javascript,${disguise}`, ...args], { reject: false });
}

test("only the versions of Node that work are let through", () => {
  const works = ["20.19.0", "20.20.2", "22.8.0", "22.22.0", "23.0.0", "24.1.0"];
  const fails = ["12.22.12", "18.20.4", "20.9.0", "20.18.3", "21.7.3", "22.0.0", "22.7.0"];
  expect([...works, ...fails].filter((version) => !nodeProblem(version))).toEqual(works);
});

test("an old Node gets a clear message: from the command with the status for not graded, and from the API", async () => {
  const message = expect.stringMatching(/needs Node 20.19.*22.8.*this is Node 18.20.4/);
  expect(await asNode18(command, "labs")).toMatchObject({ exitCode: 2, stdout: "", stderr: message });
  const api = JSON.stringify(pathToFileURL(join(root, "dist/index.js")));
  expect(await asNode18("-e", `import(${api}).catch((e) => console.log(e.message))`)).toMatchObject({
    stdout: message,
  });
});
