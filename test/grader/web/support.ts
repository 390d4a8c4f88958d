import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { root, runGrade } from "../../support/cli.js";
import { findTool } from "../../support/tools.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export const labFile = (path: string) => readFileSync(join(root, "labs/linked-list", path), "utf8");

/** A site of these labs in a subfolder of a plain file server, and a browser, for all the tests of a file. */
export function hostSite(labs: string[], browserFlags: string[] = []) {
  const top = mkdtempSync(join(tmpdir(), "heapgrade-site-"));
  const host = {
    folder: join(top, "course"),
    url: "",
    /** Every request that arrived, with the bytes of its answer. */
    served: [] as { path: string; bytes: number }[],
    isDown: false,
    /** The server holds back answers of over a megabyte until this is settled. */
    largeFiles: Promise.resolve(),
    async write(...names: string[]) {
      const { exitCode, stderr } = await runGrade(["web", ...names, "--out", host.folder]);
      expect(exitCode, String(stderr)).toBe(0);
    },
    /** A new student. The test fails if their page throws, or asks anything of another origin. */
    async visit(hash = "", options: BrowserContextOptions = {}, firstScript = "") {
      const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
      const problems: unknown[] = [];
      context.setDefaultTimeout(150_000);
      context.on("weberror", (error) => problems.push(error.error()));
      context.on(
        "request",
        (request) => /^http/.test(request.url()) && !request.url().startsWith(host.url) && problems.push(request.url()),
      );
      onTestFinished(async () => {
        await context.close();
        expect(problems).toEqual([]);
      });
      await context.addInitScript(firstScript);
      const page = await context.newPage();
      await page.goto(host.url + hash);
      await page.waitForSelector(".cm-content, #list");
      return page;
    },
  };
  const server = createServer(async ({ url = "", socket }, response) => {
    if (host.isDown) return void socket.destroy();
    const path = join(top, url.replace(/\/$/, "/index.html"));
    const bytes = existsSync(path) ? readFileSync(path) : undefined;
    host.served.push({ path: url, bytes: bytes?.length ?? 0 });
    if (bytes && bytes.length > 1e6) await host.largeFiles;
    response
      .writeHead(bytes ? 200 : 404, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" })
      .end(bytes);
  });
  let browser: Browser;
  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    host.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/course/`;
    [browser] = await Promise.all([
      chromium.launch({ executablePath: findTool("chromium"), args: browserFlags }),
      host.write(...labs),
    ]);
  }, 500_000);
  afterAll(async () => {
    await browser?.close();
    server.close().closeAllConnections();
    rmSync(top, { recursive: true, force: true });
  });
  return host;
}

export async function choose(page: Page, files: Record<string, string | Uint8Array>) {
  await page.evaluate("document.querySelector('#notice-files')?.remove()");
  const chosen = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  }));
  await page.setInputFiles("input[type=file]", chosen);
  await page.waitForSelector("#notice-files");
}

export async function reportOf(page: Page) {
  await page.waitForSelector("#report[aria-busy=false]");
  return page.innerText("#report");
}

/** Presses a button, and gives the report's text. */
export async function press(page: Page, name: "Grade" | "Run") {
  await page.getByRole("button", { name }).click();
  return reportOf(page);
}

export async function type(page: Page, text: string) {
  await page.click(".cm-content");
  await page.keyboard.press("Control+Home");
  await page.keyboard.insertText(text);
}

export const firstLine = (page: Page) => page.locator(".cm-line").first().innerText();
