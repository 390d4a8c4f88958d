// The markup of a site's one page. page/main.ts brings it to life.
import { toBase64 } from "../../../heap/support/bytes.js";
import { type Html, html, trusted } from "../../output/pages/html.js";
import { languageNames } from "../../output/terminal/words.js";
import { sha256 } from "../../platform/index.js";
import { FRAME_SCRIPT, FRAME_SOURCES } from "../frame.js";
import type { Catalog, ListedLab } from "../protocol.js";

/** By this, a later `grade web` knows that it may replace the site. */
export const SIGNATURE = '<meta name="generator" content="heapgrade web">';

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#1f5fd0"/><g fill="none" stroke="#fff" stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round"><rect x="5.500" y="11" width="10" height="10" rx="2"/><path d="M11 16h15m-4-4 4 4-4 4"/></g></svg>`;
const ICON_URL = `data:image/svg+xml,${encodeURIComponent(ICON)}`;

export function indexPage(catalog: Catalog, script: string, styles: string): string {
  const policy = [
    "default-src 'none'",
    `script-src 'self' 'sha256-${toBase64(sha256(FRAME_SCRIPT))}' ${FRAME_SOURCES}`,
    "worker-src 'self' blob:",
    "connect-src 'self'",
    // The editor writes its own styles.
    "style-src 'self' 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
        <meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
        ${trusted(SIGNATURE)}
        <title>heapgrade</title>
        <link rel="icon" href="${ICON_URL}">
        <link rel="stylesheet" href="${styles}">
        <script defer src="${script}"></script>
      </head>
      <body>
        <noscript><p class="notice">This page needs JavaScript.</p></noscript>
        <div id="notices" role="status"></div>
        <div id="view"></div>
        <footer id="status">
          <span>For practice: the course's own run gives the mark.</span>
          <label id="fetching" hidden><span></span><progress></progress></label>
          <span id="saved"></span>
          <span id="announcer" class="unseen" role="status"></span>
        </footer>
        <template id="list-template">${list(catalog.labs)}</template>
        <template id="bench-template">${bench(catalog.labs.length > 1)}</template>
        <script id="catalog" type="application/json">${trusted(JSON.stringify(catalog).replaceAll("<", "\\u003c"))}</script>
      </body>
    </html>`;
  return `${page.markup}\n`;
}

function list(labs: ListedLab[]): Html {
  const cards = labs.map(
    ({ name, title, languages }) =>
      html`<a class="card" href="#labs/${encodeURI(name)}"><b>${title}</b><small>${languages.map(({ language }) => languageNames[language]).join(" · ")}</small></a>`,
  );
  return html`<main id="list">
    <h1><img src="${ICON_URL}" alt="">Labs</h1>
    <p>Write your code here, and see what it does to memory. It all runs in this tab, and nothing is sent anywhere.</p>
    <nav aria-label="Labs">${cards}</nav>
    <h2>With no lab</h2>
    <nav aria-label="With no lab"><a class="card" href="#playground"><b>Playground</b><small>Run, check and step through any program</small></a></nav>
  </main>`;
}

function bench(hasList: boolean): Html {
  const home = hasList ? "All labs" : "The lab";
  return html`<div id="bench">
    <header>
      <a id="home" href="#" title="${home}"><img src="${ICON_URL}" alt="${home}"></a>
      <h1 id="title"></h1>
      <select id="language" aria-label="Language"></select>
      <div id="actions">
        <input id="chooser" type="file" multiple class="unseen" tabindex="-1" aria-label="Files to open">
        <button id="fold" class="quiet" title="Show or hide the handout">Handout</button>
        <button id="open" class="quiet" title="You can also drop files on the page">Open…</button>
        <button id="download" class="quiet">Download</button>
        <details id="more">
          <summary class="quiet">More</summary>
          <div class="menu">
            <button id="reset">Go back to the starter</button>
            <a class="for-lab" href="#playground">Playground</a>
            <a href="#"${!hasList && trusted(' class="for-playground"')}>${home}</a>
            <div id="versions"></div>
          </div>
        </details>
        <button id="stop" disabled>Stop</button>
        <button id="go" class="primary" aria-keyshortcuts="Control+Enter Meta+Enter"></button>
      </div>
    </header>
    <main id="panes">
      <div id="sides" role="group" aria-label="What to show">
        <button id="show-handout">Handout</button><button id="show-report">Report</button>
      </div>
      <section id="handout" aria-label="Handout" tabindex="0"></section>
      <section id="code" aria-label="Code">
        ${divider("handout", 25)}
        <div id="files">
          <div id="tabs" role="tablist" aria-label="Files"></div>
          <button id="add-file" class="quiet for-playground">New file</button>
          <button id="remove-file" class="quiet for-playground">Remove</button>
        </div>
        <p id="locked">This file is the lab's. You can read it, but not change it.</p>
        <div id="text"></div>
        <details id="input">
          <summary><span class="for-lab">Try your own input</span><span class="for-playground">Input</span></summary>
          <div>
            <textarea id="stdin" rows="3" aria-label="Input" placeholder="What the program reads" spellcheck="false" autocapitalize="off"></textarea>
            <input id="args" class="for-playground" aria-label="Arguments" placeholder="Arguments" spellcheck="false" autocapitalize="off">
            <button id="try" class="for-lab">Run</button>
          </div>
        </details>
        ${divider("report", 35)}
      </section>
      <section id="report" aria-label="Report" tabindex="0"></section>
    </main>
  </div>`;
}

function divider(side: string, percent: number): Html {
  return html`<div id="${side}-divider" class="divider" role="separator" aria-orientation="vertical" aria-label="Width of the ${side}" aria-valuenow="${percent}" tabindex="0"></div>`;
}
