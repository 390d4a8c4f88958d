// A lab's handout as markup for the page, which loads nothing from elsewhere.
import MarkdownIt from "markdown-it";
import { toBase64 } from "../../../heap/support/bytes.js";
import * as posix from "../../../heap/support/posix.js";
import type { FileTree } from "../../authoring/write.js";
import type { SiteFiles } from "./packs.js";

/** `handout` is README.md, and then the files that it links to. Markup in it stays text, and comments are dropped. */
export function handoutHtml([readme, ...linked]: FileTree, site: SiteFiles): string {
  const markdown = new MarkdownIt();
  const { escapeHtml } = markdown.utils;
  const bytesAt = (address: string) =>
    linked.find(({ name }) => name === posix.normalize(address))?.text as Uint8Array | undefined;
  const leaving = (address: string): string =>
    `<a href="${escapeHtml(address)}" target="_blank" rel="noopener noreferrer">`;
  Object.assign(markdown.renderer.rules, {
    image(tokens, index) {
      const { content = "" } = tokens[index] ?? {};
      const address = String(tokens[index]?.attrGet("src"));
      const bytes = bytesAt(address);
      if (!bytes)
        return `${/^https?:/.test(address) ? leaving(address) : "<a>"}${escapeHtml(content || "picture")}</a>`;
      const type = posix.extname(address).slice(1).toLowerCase().replace("jpg", "jpeg").replace("svg", "svg+xml");
      return `<img alt="${escapeHtml(content)}" src="data:image/${type};base64,${toBase64(bytes)}">`;
    },
    link_open(tokens, index) {
      const address = String(tokens[index]?.attrGet("href"));
      const bytes = bytesAt(address);
      if (bytes) return leaving(site.add(bytes, posix.extname(address)));
      return /^(https?|mailto):/.test(address) ? leaving(address) : "<a>";
    },
    // So that a keyboard can scroll them.
    table_open: () => '<div class="scrolls" tabindex="0"><table>',
    table_close: () => "</table></div>",
  } satisfies typeof markdown.renderer.rules);
  return markdown.render(String(readme?.text ?? "").replace(/^<!--[\s\S]*?-->$/gm, ""));
}
