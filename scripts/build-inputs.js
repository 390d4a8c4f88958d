// Tells whether dist/ was built from the files as they now are.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const folders = ["heap", "grader", "labs", "templates", "scripts"];
const settings = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.types.json"];

/** Saved bytecode is good for one Node only, so its version counts too. */
export function digestOfInputs() {
  const hash = createHash("sha256").update(process.version);
  const paths = folders.flatMap((top) => readdirSync(top, { recursive: true }).map((name) => join(top, name)));
  for (const path of [...settings, ...paths.sort()].filter((each) => statSync(each).isFile())) {
    const bytes = readFileSync(path);
    hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest("hex");
}
