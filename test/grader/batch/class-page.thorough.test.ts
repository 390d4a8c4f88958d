import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { findTool, lacks } from "../../support/tools.js";
import { course, right, under, wrong } from "./support.js";

test.skipIf(lacks("chromium"))(
  "a report has the student's name and a way back, where the order is as it was",
  async () => {
    const { batch, path, read } = course({
      ...under("class", { "s1/twice.ts": right, "s2/twice.ts": wrong }),
      "roster.csv": "Name,Login\nStudent One,s1\nStudent <b>Two,s2\n",
    });
    await batch();
    expect((await batch(["--roster", "roster.csv"])).stderr).toContain("0 to grade");
    expect(read("out/feedback/s2/feedback.html")).not.toContain("index.html");

    const browser = await chromium.launch({ executablePath: findTool("chromium") });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ offline: true });
    const order = () => page.locator("#roster tbody a").allTextContents();
    await page.goto(pathToFileURL(path("out/index.html")).href);
    await page.locator("#roster th button", { hasText: "Score" }).click();
    for (const comeBack of [() => page.getByRole("link", { name: "The class" }).click(), () => page.goBack()]) {
      await page.locator("#roster tbody a").first().click();
      expect(await page.locator(".way-back b").textContent()).toBe("Student <b>Two");
      await comeBack();
      await page.waitForSelector("[aria-sort=ascending]");
      expect(await order()).toEqual(["Student <b>Two", "Student One"]);
    }
  },
);
