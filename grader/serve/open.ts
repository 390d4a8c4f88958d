// `--open`: a report in the reader's browser.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { lstatSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { withLiveScript } from "../output/pages/document.js";
import { serveOnLoopback } from "./loopback.js";

/** Under the current folder, since some browsers may not read the temporary one. Intake passes over it. */
const FOLDER = ".heapgrade";

export interface Viewer {
  /** Opens the browser the first time. */
  show(page: string): void;
  close(): void;
}

/** With `follows`, a page that is open changes to each one that is shown. */
export async function openViewer(follows: boolean): Promise<Viewer> {
  return follows ? servedViewer() : { show: (page) => openInBrowser(pathToFileURL(save(page)).href), close() {} };
}

/** Says where the page is too, since there may be no browser. */
export function openInBrowser(url: string): void {
  process.stderr.write(`The page is at ${url}\n`);
  const openers: Record<string, string> = { darwin: "open", win32: "explorer.exe" };
  const opener = process.env.BROWSER || (openers[process.platform] ?? "xdg-open");
  spawn(opener, [url], { detached: true, stdio: "ignore" })
    .on("error", () => {})
    .unref();
}

function save(page: string): string {
  const saveIn = (folder: string): string => {
    const path = resolve(folder, "report.html");
    // Never through a link, which may have come with a submission.
    if (!lstatSync(folder).isDirectory()) throw new Error(`${folder} is no folder`);
    rmSync(path, { force: true });
    writeFileSync(path, page, { flag: "wx" });
    return path;
  };
  try {
    mkdirSync(FOLDER, { recursive: true });
    return saveIn(FOLDER);
  } catch {
    return saveIn(mkdtempSync(join(tmpdir(), "heapgrade-")));
  }
}

async function servedViewer(): Promise<Viewer> {
  // Other users of this machine can reach the port, but cannot guess the path.
  const path = `/${randomUUID()}/`;
  const readers = new Set<ServerResponse>();
  let [current, version] = ["", 0];
  const { origin, close } = await serveOnLoopback(({ url }, response) => {
    response.setHeader("Cache-Control", "no-store");
    if (url === path) response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).end(current);
    else if (url === `${path}version`) {
      response.writeHead(200, { "Content-Type": "text/event-stream" }).write(`data: ${version}\n\n`);
      readers.add(response.on("close", () => readers.delete(response)));
    } else response.writeHead(404).end();
  });
  return {
    show(page) {
      version++;
      current = withLiveScript(
        page,
        `new EventSource("version").onmessage = ({ data }) => data === "${version}" || location.reload();`,
      );
      for (const reader of readers) reader.write(`data: ${version}\n\n`);
      if (version === 1) openInBrowser(origin + path);
    },
    close,
  };
}
