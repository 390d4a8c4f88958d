import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { CheckOptions } from "../grade.js";
import type { Intake } from "../intake/intake.js";
import { filesUnder } from "../lab/files.js";
import type { Lab } from "../lab/lab.js";
import { SNAPSHOTS } from "../lab/snapshot.js";
import type { Language } from "../program.js";
import { toolchainFingerprint } from "../runners/native/toolchain.js";
import { BYTECODE } from "../support/bytecode.js";
import { packageRoot } from "../support/package-root.js";
import { digest } from "./digest.js";
import type { Inputs } from "./store/student.js";

/** A hash of everything in the lab that can change a grade, in one language or in all. Its path and wording cannot. */
export function labFingerprint({ folder, title, cases, languages, ...rest }: Lab, language?: Language): string {
  const bare = cases.map(({ hint, hints, trials, ...each }) => ({
    ...each,
    trials: trials.map(({ label, situations, ...trial }) => trial),
  }));
  return digest(JSON.stringify({ ...rest, cases: bare, languages: language ? languages[language] : languages }));
}

/** Hashes everything that a submission's result depends on. While the hashes stay the same, so does the result. */
export function fingerprinter(lab: Lab, { checker = "auto", sandbox }: CheckOptions): (intake: Intake) => Inputs {
  const grader = graderFingerprint();
  const byLanguage = new Map<Language, Omit<Inputs, "submission">>();
  const forLanguage = (language: Language): Omit<Inputs, "submission"> => {
    const wanted = checker === "auto" ? lab.languages[language]?.checker : checker;
    const tools =
      language === "ts"
        ? process.version
        : wanted === "heap"
          ? `heap ${process.version}`
          : `${toolchainFingerprint(language, checker)} ${sandbox}`;
    return { lab: labFingerprint(lab, language), checker: digest(tools), grader };
  };
  return (intake) => {
    const shared = byLanguage.get(intake.language) ?? forLanguage(intake.language);
    byLanguage.set(intake.language, shared);
    return { submission: digest(JSON.stringify(intake)), ...shared };
  };
}

/** Hashes the built code, since two builds can share a version number. The built-in labs have their own hashes. */
function graderFingerprint(): string {
  const files = filesUnder(join(packageRoot, "dist"))
    .map((name) => `dist/${name}`)
    .filter((name) => !name.startsWith(`${SNAPSHOTS}/`) && !name.endsWith(BYTECODE) && !/\.(d\.ts|txt)$/.test(name));
  return digest(...files.sort().map((name) => readFileSync(join(packageRoot, name))));
}
