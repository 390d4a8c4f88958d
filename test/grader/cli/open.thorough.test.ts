import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { folderOf, startGrade } from "../../support/cli.js";
import { findTool, lacks } from "../../support/tools.js";

test.skipIf(lacks("chromium"))("an open page follows each save, and breaks none of its own rules", async () => {
  const cwd = folderOf({ "main.ts": 'console.log("first version");' });
  const { shows } = startGrade(["memcheck", "main.ts", "--open", "--watch"], { cwd, env: { BROWSER: "true" } });
  const [url] = /http:\S+/.exec(await shows(/http:\S+\n/));
  const browser = await chromium.launch({ executablePath: findTool("chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error)).on("console", (message) => problems.push(message.text()));
  await page.goto(url);
  // A page that did not build has no script of its own.
  for (const [code, shown] of [
    ["console.log(", "Not built"],
    ['console.log("third" + " version");', "third version"],
  ]) {
    writeFileSync(join(cwd, "main.ts"), code);
    await page.getByText(shown).first().waitFor();
  }
  expect(problems).toEqual([]);
});
