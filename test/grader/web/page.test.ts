import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lacks } from "../../support/tools.js";
import { choose, firstLine, hostSite, labFile, press, reportOf, type } from "./support.js";

describe.skipIf(lacks("chromium"))("a site of one lab", () => {
  const host = hostSite(["linked-list"]);
  const downloaded = () => host.served.splice(0).reduce((sum, { bytes }) => sum + bytes, 0);

  test("takes a student from the link to a mistake's line, and to the file to hand in", async () => {
    let release = () => {};
    host.largeFiles = new Promise((resolve) => (release = resolve));
    const page = await host.visit();
    expect(await page.innerText("#handout h1")).toBe("Linked lists");
    expect(await page.innerText("[role=tab][aria-selected=true]")).toBe("linked_list.cpp");
    // The compiler has not arrived.
    await type(page, "// mine\n");
    expect(await firstLine(page)).toBe("// mine");
    expect(await page.innerText("#fetching")).toMatch(/\d+ of \d+ MB/);
    const leaky = readFileSync("submissions/linked-list/cpp-remove-leaks/linked_list.cpp", "utf8");
    await choose(page, { "linked_list (1).cpp": leaky });
    release();

    const report = await press(page, "Grade");
    expect(report).toMatch(/\b1\d(\.\d+)?\/20/);
    expect(report).toContain("memory leak in remove");
    expect(downloaded()).toBeLessThan(45e6);
    const link = page.locator(".places a").first();
    const [, line] = (await link.innerText()).split(":");
    await link.click();
    expect(await page.innerText(".cm-lineNumbers .cm-activeLineGutter")).toBe(line);
    await page.waitForSelector(".cm-activeLine .cm-lintRange-error");

    await page.getByRole("button", { name: "Previous step" }).click();
    const running = await page.textContent(".player [aria-current=step]");
    expect(await page.textContent(".cm-step")).toBe(running);
    await page
      .locator(".cm-lineNumbers")
      .getByText(line as string, { exact: true })
      .click();
    expect(await page.textContent(".caption b")).toContain(`line ${line}`);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "Download" }).click(),
    ]);
    expect(download.suggestedFilename()).toBe("linked_list.cpp");
    expect(readFileSync(await download.path(), "utf8")).toBe(leaky);
  });

  test("grades TypeScript by a key, from a small download, and again with no network", async () => {
    downloaded();
    const page = await host.visit("#labs/linked-list/ts");
    await choose(page, { "linked-list.ts": labFile("ts/solution/linked-list.ts") });
    await page.keyboard.press("Control+Enter");
    expect(await reportOf(page)).toContain("20/20");
    await page.evaluate("navigator.serviceWorker.ready.then(() => {})");
    expect(downloaded()).toBeLessThan(2e6);

    host.isDown = true;
    const later = await page.context().newPage();
    await page.close();
    await later.goto(host.url);
    expect(await press(later, "Grade")).toContain("20/20");
    host.isDown = false;
  });
});
