import { toBase64, toUtf8 } from "../../../heap/support/bytes.js";
import { readAsset, sha256 } from "../../platform/index.js";
import { type Content, html, trusted } from "./html.js";

export interface Page {
  title: string;
  /** Files of styles/, besides base.css. */
  styles: ("report" | "player" | "class")[];
  /** A file of browser/. */
  script?: "player" | "roster";
  body: Content;
}

/** One file that loads nothing, and whose policy lets no style or script run but our own. */
export function documentOf({ title, styles, script, body }: Page): string {
  const sheets = ["base", ...styles].map((name) => asset(`${name}.css`));
  const code = script && asset(`${script}.js`);
  const policy = [
    "default-src 'none'",
    `style-src ${sheets.map((sheet) => sheet.hash).join(" ")}`,
    ...(code ? [`script-src ${code.hash}`] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>${title}</title>
        ${sheets.map((sheet) => html`<style>${trusted(sheet.text)}</style>`)}
      </head>
      <body>
        <main>${body}</main>
        <footer>Made by heapgrade. This page works offline.</footer>
        ${code && html`<script>${trusted(code.text)}</script>`}
      </body>
    </html>`;
  return `${page.markup}\n`;
}

/** For a page that is served: lets one more script run, which may speak to the page's own server. */
export function withLiveScript(page: string, script: string): string {
  const allowed = html`connect-src 'self'; script-src ${hashOf(script)}`.markup;
  return page
    .replace(/(?<=Policy" content="[^"]*?)(script-src|(?=base-uri))/, (own) => (own ? allowed : `${allowed}; `))
    .replace(/<\/body>(?=\s*<\/html>\s*$)/, () => `<script>${script}</script></body>`);
}

function hashOf(text: string): string {
  return `'sha256-${toBase64(sha256(text))}'`;
}

const assets = new Map<string, { text: string; hash: string }>();

function asset(name: string): { text: string; hash: string } {
  const known = assets.get(name);
  if (known) return known;
  // A browser hashes the text with its line ends normalised, so the hash survives a change to CRLF.
  const text = toUtf8(readAsset(`pages/${name}`)).replaceAll("\r", "");
  const loaded = { text, hash: hashOf(text) };
  assets.set(name, loaded);
  return loaded;
}
