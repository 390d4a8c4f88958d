import { join } from "node:path";
import { isFolder } from "../lab/files.js";
import type { Lab } from "../lab/lab.js";
import type { Language, SourceFile } from "../program.js";
import { takeIn } from "./intake.js";
import { readUpload } from "./upload.js";

/** Undefined where the lab has no usable one, as in a student's copy. */
export function solutionOf(lab: Lab, language: Language): SourceFile[] | undefined {
  const folder = join(lab.folder, language, "solution");
  if (!isFolder(folder)) return undefined;
  const { submitted, diagnostics } = takeIn(readUpload(folder, lab.limits), lab, language);
  return diagnostics.length === 0 ? submitted : undefined;
}
