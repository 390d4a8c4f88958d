import { describe, expect, test } from "vitest";
import { readSample, samplesOf } from "../../../grader/authoring/samples.js";
import { gradeIntake } from "../../../grader/grade.js";
import { builtInLabNames } from "../../../grader/lab/catalog.js";
import { loadLab } from "../../../grader/lab/load.js";
import { scoreText } from "../../../grader/output/terminal/words.js";
import { lacks } from "../../support/tools.js";
import { choose, hostSite, press } from "./support.js";

describe.skipIf(lacks("chromium"))("the page and the command agree", () => {
  const host = hostSite([]);

  test.each(builtInLabNames())("on every sample of %s", { timeout: 600_000 }, async (name) => {
    const lab = await loadLab(name);
    const page = await host.visit();
    await page.getByRole("link", { name: lab.title }).click();
    await page.waitForSelector(".cm-content");
    expect(samplesOf(lab)).not.toEqual([]);
    for (const sample of samplesOf(lab)) {
      const intake = readSample(sample, lab);
      // Its driver asks for 8-byte pointers, so the site has this lab in TypeScript alone.
      if (name === "struct-layout" && intake.language === "c") continue;
      await choose(page, Object.fromEntries(intake.submitted.map(({ name, text }) => [name, text])));
      const [, result] = await Promise.all([
        press(page, "Grade"),
        gradeIntake(intake, lab, { checker: "heap", record: true }),
      ]);
      const shown = await Promise.all(
        [".score", ".mistake h3"].map((part) => page.locator(`#report ${part}`).allTextContents()),
      );
      const titles = result.mistakes.map(({ title }, index) => `${index + 1} ${title}`);
      expect.soft(shown, `${name} ${sample.name}`).toEqual([[scoreText(result)], titles]);
    }
  });
});
