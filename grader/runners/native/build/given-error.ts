import { writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Diagnostic, Program } from "../../../program.js";
import { parseDiagnostics } from "../../c/diagnostics.js";
import { BUILD_FOLDER, type Workspace } from "./workspace.js";

/**
 * For a given file that includes a submitted one and does not compile: the first of its `errors` that the compiler
 * also finds in what comes before the submission's first line. Nothing that the student wrote can have caused it.
 * `source` is the arguments that name its language and itself.
 */
export async function errorBeforeSubmission(
  workspace: Workspace,
  { given, submitted }: Program,
  { flags, source, object }: { flags: string[]; source: string[]; object: string },
  errors: Diagnostic[],
): Promise<Diagnostic | undefined> {
  const givenNames = given.map(({ name }) => name);
  const suspects = errors.filter(({ severity, file }) => severity === "error" && givenNames.includes(file ?? ""));
  if (suspects.length === 0) return undefined;

  const { stdout, stderr } = await workspace.compile([...flags, "-E", ...source]);
  const entersSubmission = [...stdout.matchAll(/^# \d+ "(.*)"/gm)].find(([, path = ""]) =>
    submitted.some(({ name }) => name === posix.normalize(path)),
  );
  // The preprocessor stopped before it got to the student's file.
  if (!entersSubmission) return firstAmong(suspects, parseDiagnostics(stderr, givenNames));

  const start = `${BUILD_FOLDER}/start-${posix.basename(object, ".o")}.${source.includes("c") ? "i" : "ii"}`;
  writeFileSync(join(workspace.folder, start), stdout.slice(0, entersSubmission.index));
  const checked = await workspace.compile([...flags, "-fsyntax-only", start]);
  return firstAmong(suspects, parseDiagnostics(checked.stderr, givenNames));
}

function firstAmong(suspects: Diagnostic[], others: Diagnostic[]): Diagnostic | undefined {
  return suspects.find((one) => others.some((other) => JSON.stringify(one) === JSON.stringify(other)));
}
