// What `grade web` does.

import { readdirSync, readFileSync, rmSync } from "node:fs";
import { extname, join } from "node:path";
import { writeNewFiles } from "../../authoring/write.js";
import { NotGraded } from "../../errors.js";
import { builtInLabNames } from "../../lab/catalog.js";
import { isFile, isFolder, shownPath } from "../../lab/files.js";
import type { Lab } from "../../lab/lab.js";
import { loadLab } from "../../lab/load.js";
import { languageNames } from "../../output/terminal/words.js";
import type { Language } from "../../program.js";
import { serveOnLoopback } from "../../serve/loopback.js";
import { plural } from "../../support/words.js";
import { SIGNATURE } from "./index-page.js";
import { FOLDER } from "./packs.js";
import { siteOf } from "./site.js";

export interface WebFlags {
  out?: string;
  port?: number;
  onProgress?(text: string): void;
}

/** A browser keeps work by the site's address, so that is the same each time unless the port is taken. */
const USUAL_PORT = 8417;
const OWN_NAMES = [FOLDER, "offline.js", "index.html"];
/** What a host asks to have beside a site. */
const HOSTS_FILE = /^(\.git|\.nojekyll|\.htaccess|\.DS_Store|CNAME)$/;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".pdf": "application/pdf",
};

/** Gives what to print. Without `out`, the server goes on until the process is ended. */
export async function runWeb(names: string[], { out, port, onProgress }: WebFlags): Promise<string> {
  const labs: Lab[] = [];
  for (const name of names.length > 0 ? new Set(names) : builtInLabNames()) labs.push(await loadLab(name));
  if (labs.length === 0) throw new NotGraded("This copy of heapgrade holds no labs. Name a lab's folder.");
  if (out !== undefined) requireRoom(out);
  let leftOut = "";
  const onLeftOut = ({ name }: Lab, language: Language): void => {
    leftOut += `Left out ${name} in ${languageNames[language]}, which the tracked heap cannot run.\n`;
  };
  const site = await siteOf(labs, { onProgress, ...(names.length === 0 && { onLeftOut }) });
  const what = labs.length === 1 ? labs[0]?.name : plural(labs.length, "lab");
  if (out === undefined) return `${leftOut}Serving ${what} at ${await serve(site, port)}/\nPress Ctrl-C to stop.`;

  for (const name of OWN_NAMES) rmSync(join(out, name), { recursive: true, force: true });
  // The page goes first, so that even a site that was cut short is known for ours.
  writeNewFiles(
    out,
    [...site].reverse().map(([name, text]) => ({ name, text })),
  );
  const megabytes = Math.ceil([...site.values()].reduce((sum, { length }) => sum + length, 0) / 1e6);
  return `${leftOut}Wrote ${what} as a site in ${shownPath(out)} (${megabytes} MB). It holds no solution and no hidden case.\nPut that folder on any static host, and give students its address.`;
}

function requireRoom(out: string): void {
  const page = join(out, "index.html");
  const isOurs = isFile(page) && readFileSync(page, "utf8").includes(SIGNATURE);
  if (isFile(out)) throw new NotGraded(`${shownPath(out)} is a file. Give --out a folder.`);
  const [other] = (isFolder(out) ? readdirSync(out) : []).filter(
    (name) => !HOSTS_FILE.test(name) && !(isOurs && OWN_NAMES.includes(name)),
  );
  if (other !== undefined)
    throw new NotGraded(
      `${shownPath(out)} holds ${other}, which would be published too. Nothing was written. Choose a new folder.`,
    );
}

async function serve(site: Map<string, Uint8Array>, port: number | undefined): Promise<string> {
  const listen = (on: number) =>
    serveOnLoopback(({ url = "/" }, response) => {
      const name = url.replace(/^\/|\?.*/g, "") || "index.html";
      const bytes = site.get(name);
      if (bytes)
        response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" }).end(bytes);
      else response.writeHead(404).end();
    }, on);
  return (await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port))).origin;
}
