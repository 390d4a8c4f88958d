import { expect, test } from "vitest";
import { coursePlatforms } from "../../../grader/course-platforms/catalog.js";
import { loadLab } from "../../../grader/lab/load.js";
import { folderOf } from "../../support/cli.js";

test.each([
  ["github", "container: node:22-bookworm-slim", /^(?!.*container:).*ubuntu-24.04/s],
  ["gitlab", "image: node:22-bookworm-slim", "image: node:22-trixie-slim"],
  ["prairielearn", "FROM node:22-bookworm-slim", "FROM node:22-trixie-slim"],
  ["classroom50", '"ubuntu-22.04"', '"ubuntu-24.04"'],
  ["gradescope", "'^2[.]'", "'^3[.]'"],
])("the %s bundle gets the lab's major version of Catch2", async (platform, forVersion2, forVersion3) => {
  const bundler = await coursePlatforms[platform].bundler();
  const textFor = async (header) => {
    const folder = folderOf({
      "lab.yaml":
        'schemaVersion: 1\nname: a\nlanguages: { cpp: { submit: [a.cpp] } }\ncases: [{ name: a, stdout: "" }]',
      "cpp/given/main.cpp": `#include <catch2/${header}>\nint main() {}\n`,
    });
    const { files } = bundler(await loadLab(folder), [], false);
    return files.flatMap(({ text }) => (typeof text === "string" ? text : [])).join("\n");
  };
  const [old, current] = [await textFor("catch.hpp"), await textFor("catch_test_macros.hpp")];
  expect(old).toMatch(forVersion2);
  expect(current).toMatch(forVersion3);
  for (const text of [old, current]) expect(text).toMatch(/nasm\W+catch2/);
  if (platform === "github") expect(old).not.toMatch(/sudo|sysctl/);
});
