import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { defaultLimits } from "../../grader/limits.js";
import { root } from "../support/cli.js";

const read = (page) => readFileSync(join(root, page), "utf8");
const proseOf = (page) => read(page).replace(/^ *```.*?^ *```/gms, "");
const pages = readdirSync(join(root, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

function linksOf(page) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
  return Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g), ([, path, anchor]) => ({
    to: path ? relative(root, join(root, dirname(page), path)) : page,
    anchor,
  }));
}

test.each(["README.md", ...pages])("every link in %s leads somewhere", (page) => {
  const leads = ({ to, anchor }) => existsSync(join(root, to)) && (!anchor || anchorsOf(to).includes(anchor));
  expect(linksOf(page).filter((link) => !leads(link))).toEqual([]);
});

test("the contents list every page", () => {
  const listed = ["docs/README.md", ...linksOf("docs/README.md").map(({ to }) => to)];
  expect(pages.filter((page) => !listed.includes(page))).toEqual([]);
});

test("every limit is given with its default", () => {
  const rows = read("docs/reference/limits.md").matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm);
  const given = [...rows].map(([, name, value]) => [name, Number(value.replaceAll(",", ""))]);
  expect(Object.fromEntries(given)).toEqual(defaultLimits);
});
