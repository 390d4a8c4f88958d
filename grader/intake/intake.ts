import { NotGraded } from "../errors.js";
import type { Lab, LabLanguage } from "../lab/lab.js";
import { type Diagnostic, type Language, languages, type SourceFile } from "../program.js";
import { keepPrivate } from "../sandbox/visible.js";
import { kindOf } from "../source/files.js";
import { type Choice, chooseFiles } from "./choose.js";
import { listOf, noteIgnored } from "./ignored.js";
import { extensionOf } from "./names.js";
import { repairSubmission } from "./repair.js";
import type { Upload } from "./upload.js";

export interface Intake {
  language: Language;
  /** Under the lab's names. */
  submitted: SourceFile[];
  notes: string[];
  /** The student's errors. With any, there is nothing to build, and the grade is compile-error. */
  diagnostics: Diagnostic[];
  /** Likely causes, such as smart quotes, to show first if the build fails. */
  ifBuildFails: Diagnostic[];
}

interface Attempt {
  language: Language;
  spec: LabLanguage;
  choices: Choice[];
}

const MAX_REFUSALS = 5;
const DOCUMENTS: Record<string, string> = {
  "a PDF": ".pdf",
  "a word-processor document": ".doc .docx .odt .pages .rtf",
  "a picture": ".png .jpg .jpeg .heic",
  "a shortcut": ".lnk .url .webloc",
};

/** Finds a lab's files in an upload. Without `language`, the files decide it. */
export function takeIn(upload: Upload, lab: Lab, language?: Language): Intake {
  keepPrivate(lab.folder);
  const attempts = languages.flatMap((candidate): Attempt[] => {
    const spec = lab.languages[candidate];
    if (!spec || (language && language !== candidate)) return [];
    return [{ language: candidate, spec, choices: chooseFiles(upload, spec, lab.limits.sourceKB) }];
  });
  const [likeliest, next] = attempts.toSorted((a, b) => likelihood(b, upload) - likelihood(a, upload));
  if (!likeliest)
    throw new NotGraded(`The lab ${lab.name} comes in ${listOf(Object.keys(lab.languages))}, not in ${language}.`);

  const best = withStarterHeaders(likeliest, upload);
  const chosen = best.choices.flatMap((choice) => (choice.kind === "found" ? [choice.file] : []));
  const missing = best.choices.some((choice) => choice.kind === "missing");
  const refused = upload.refused.slice(0, MAX_REFUSALS);
  const errors = best.choices.flatMap((choice) => (choice.kind === "unusable" ? [choice.problem] : []));
  if (missing) errors.push(...refused, explainMissing(upload, best, attempts));
  else if (errors.length === 0 && chosen.every(({ text }) => text.trim() === ""))
    errors.push(
      `${listOf(pathsOf(best))} ${chosen.length === 1 ? "is" : "are"} empty. Save your work, and hand it in again.`,
    );
  else if (next && isRival(next, best))
    errors.push(
      `There is work in two languages: ${listOf(pathsOf(best))}, and ${listOf(pathsOf(next))}. Keep one, or choose with --lang.`,
    );

  const { files, notes, ifBuildFails, alsoUsed } = repairSubmission(chosen, upload, best.spec, lab.limits.sourceKB);
  const unused = { ...upload, files: upload.files.filter(({ path }) => !alsoUsed.includes(path)) };
  return {
    language: best.language,
    submitted: files,
    notes: [
      ...best.choices.flatMap((choice) => (choice.kind === "found" ? choice.notes : [])),
      ...notes,
      ...(missing ? [] : [...refused, ...noteIgnored(unused, best.spec, lab.limits.sourceKB)]),
    ],
    diagnostics: errors.map((message) => ({ severity: "error", message, file: null, line: null })),
    ifBuildFails,
  };
}

/** Students often hand in only the files that they changed. Anything that was refused may be the header itself. */
function withStarterHeaders(attempt: Attempt, upload: Upload): Attempt {
  const choices = attempt.choices.map((choice): Choice => {
    const names = choice.kind === "missing" ? choice.names : [];
    const file = attempt.spec.starter.find(({ name }) => names.includes(name) && kindOf(name) === "header");
    if (!file) return choice;
    const notes = [`${file.name} was not handed in, so the starter's was used. If you changed yours, hand it in too.`];
    return { kind: "found", file, path: file.name, isStarter: true, notes };
  });
  const isWhole = choices.every(({ kind }) => kind === "found");
  return isWhole && workOf(attempt).length > 0 && upload.refused.length === 0 ? { ...attempt, choices } : attempt;
}

/** Ranks a language: the student's own work first, then a full set of files, then any file, then a fitting extension. */
function likelihood(attempt: Attempt, upload: Upload): number {
  const present = attempt.choices.filter((choice) => choice.kind !== "missing");
  const extensions = attempt.spec.submit.flat().map(extensionOf);
  const signs = [
    workOf(attempt).length > 0,
    present.some((choice) => choice.kind === "unusable") || workOf(attempt).length > 0,
    present.length === attempt.choices.length,
    present.length > 0,
    upload.files.some(({ path }) => extensions.includes(extensionOf(path))),
  ];
  return signs.reduce((rank, sign) => rank * 2 + Number(sign), 0);
}

function workOf({ choices }: Attempt): string[] {
  return choices.flatMap((choice) =>
    choice.kind === "found" && !choice.isStarter && choice.file.text.trim() ? [choice.path] : [],
  );
}

function pathsOf({ choices }: Attempt): string[] {
  return choices.flatMap((choice) => (choice.kind === "found" ? [choice.path] : []));
}

function isRival(other: Attempt, best: Attempt): boolean {
  return (
    other.choices.every(({ kind }) => kind === "found") && workOf(other).some((path) => !workOf(best).includes(path))
  );
}

function explainMissing(upload: Upload, best: Attempt, attempts: Attempt[]): string {
  const lacking = ({ choices }: Attempt): string =>
    listOf(choices.flatMap((choice) => (choice.kind === "missing" ? [choice.names.join(" or ")] : [])));
  const alike = attempts.filter((attempt) => likelihood(attempt, upload) === likelihood(best, upload));
  const wanted = [...new Set(alike.map(lacking))].join(" or ");
  if (upload.files.length === 0)
    return upload.refused.length > 0 ? `Missing: ${wanted}.` : `The submission is empty. Hand in ${wanted}.`;
  for (const [what, extensions] of Object.entries(DOCUMENTS)) {
    const document = upload.files.find(({ path }) => extensions.split(" ").includes(extensionOf(path)));
    if (document)
      return `Missing: ${wanted}. ${document.path} is ${what}, which cannot be graded. Hand in the source itself.`;
  }
  return `Missing: ${wanted}. The submission holds ${listOf(upload.files.map(({ path }) => path))}. Add the file, or rename yours.`;
}
