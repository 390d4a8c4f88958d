import { join } from "node:path";
import { readText } from "../lab/files.js";
import type { Lab } from "../lab/lab.js";
import type { Language } from "../program.js";
import { packageRoot } from "../support/package-root.js";
import { typeScriptProject } from "./editor.js";
import { handoutOf } from "./handout.js";
import { checkedForHiddenTests, withoutHiddenTests } from "./hidden-tests.js";
import { asSaved, type FileTree } from "./write.js";

/** What a student begins with, all in one folder. A file to hand in that has no starter begins empty. */
export function starterFiles(lab: Lab, language: Language): FileTree {
  const { submit = [], starter = [], given = [] } = lab.languages[language] ? withoutHiddenTests(lab, language) : {};
  const blank = submit
    .filter((names) => !starter.some(({ name }) => names.includes(name)))
    .map(([name = ""]) => ({ name, text: "" }));
  const support =
    language === "ts"
      ? typeScriptProject()
      : [{ name: "heapgrade.h", text: readText(join(packageRoot, "dist/harness/heapgrade.h")) }];
  const files = [...given.map(asSaved), ...starter.map(asSaved), ...blank, ...handoutOf(lab), ...support];
  return checkedForHiddenTests(
    lab,
    files.filter((file) => files.find(({ name }) => name === file.name) === file),
  );
}
