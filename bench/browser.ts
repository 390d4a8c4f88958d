// A site in Chromium, driven as a student drives it.
import { execFileSync } from "node:child_process";
import { chromium, type Page } from "playwright-core";
import { loadLab } from "../grader/lab/load.js";
import { serveOnLoopback } from "../grader/serve/loopback.js";
import { siteOf } from "../grader/web/site/site.js";

export interface Visit {
  /** Opens this file. What it returns presses Grade, and waits for a report of 20/20. */
  open(path: string): Promise<() => Promise<void>>;
  /** Of all that the browser has asked for so far. */
  megabytes(): number;
}

const TYPES: Record<string, string> = { html: "text/html", js: "text/javascript", css: "text/css" };

/** A first visit to the linked-list lab, from a server that does not compress. */
export async function withVisit<T>(language: string, use: (visit: Visit) => Promise<T>): Promise<T> {
  const site = await siteOf([await loadLab("linked-list")]);
  let sent = 0;
  const server = await serveOnLoopback(({ url = "" }, response) => {
    const name = url.slice(1) || "index.html";
    sent += site.get(name)?.length ?? 0;
    response
      .setHeader("Content-Type", TYPES[name.replace(/.*\./, "")] ?? "application/octet-stream")
      .end(site.get(name));
  });
  const browser = await chromium.launch({
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(`${server.origin}/#labs/linked-list/${language}`);
    return await use({ open: (path) => open(page, path), megabytes: () => sent / 1e6 });
  } finally {
    await browser.close();
    server.close();
  }
}

async function open(page: Page, path: string): Promise<() => Promise<void>> {
  await page.evaluate("document.querySelector('#notice-files')?.remove()");
  await page.setInputFiles("#chooser", path);
  await page.waitForSelector("#notice-files");
  // Playwright's own waiting looks only now and then.
  const grade = `new Promise((resolve) => {
    const report = document.querySelector("#report");
    new MutationObserver(() => report.ariaBusy === "false" && resolve(report.innerText)).observe(report, { attributes: true });
    document.querySelector("#go").click();
  })`;
  return async () => {
    const report = await page.evaluate<string>(grade);
    if (!report.includes("20/20")) throw new Error(`The page showed: ${report}`);
  };
}
