import { chooseFiles, labNameOf } from "../../intake/choose.js";
import type { Upload, UploadFile } from "../../intake/upload.js";
import type { Lab, LabLanguage } from "../../lab/lab.js";
import type { Part } from "./layout.js";

/**
 * The last attempt, and from earlier ones only the lab's files that it lacks: students often hand in one file at a
 * time, or a forgotten README by itself.
 */
export function latestFiles(
  [last = [], ...earlier]: Part[][],
  open: (parts: Part[]) => Upload,
  lab: Lab,
  fileByFile: boolean,
): { upload: Upload; notes: string[] } {
  const specs = Object.values(lab.languages);
  const upload = open(last);
  const notes: string[] = [];
  for (const attempt of earlier) {
    const filled = specs.flatMap((spec) => filledPlaces(upload, spec, lab, fileByFile));
    const isComplete = specs.some(
      (spec) =>
        spec.submit.every((names) => filled.some((place) => place.names === names)) &&
        (!fileByFile || filled.some((place) => place.spec === spec && !place.isStarter)),
    );
    if (isComplete && !fileByFile) break;

    const placeOf = (file: UploadFile): string[] | undefined =>
      specs.flatMap((spec) => spec.submit.filter((names) => names.includes(labNameOf(file, spec) ?? "")))[0];
    const { files, refused } = open(attempt);
    upload.refused.push(...refused);
    for (const file of files) {
      const place = placeOf(file);
      if (place && (isComplete || filled.some(({ names }) => names === place))) {
        if (fileByFile) notes.push(`${file.path} was passed over for a later upload`);
        continue;
      }
      if (place && !fileByFile) notes.push(`the last attempt lacks ${file.path}, so an earlier one's was graded`);
      if (place || fileByFile) upload.files.push(file);
    }
  }
  upload.files.sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
  return { upload, notes };
}

/** The places in the lab's `submit` for which these files have something, usable or not. */
function filledPlaces(
  upload: Upload,
  spec: LabLanguage,
  lab: Lab,
  fileByFile: boolean,
): { spec: LabLanguage; names: string[]; isStarter: boolean }[] {
  const choices = chooseFiles(upload, spec, lab.limits.sourceKB);
  return spec.submit.flatMap((names, index) => {
    const choice = choices[index];
    if (!choice || choice.kind === "missing") return [];
    const isStarter = choice.kind === "found" && choice.isStarter;
    // The starter's zip, uploaded just after the work itself, is no new attempt.
    const isZipped = isStarter && upload.files.some(({ path, depth }) => path === choice.path && depth);
    return fileByFile && isZipped ? [] : { spec, names, isStarter };
  });
}
