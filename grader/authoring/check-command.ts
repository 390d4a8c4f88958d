import type { CheckOptions } from "../grade.js";
import { findLab } from "../lab/catalog.js";
import { loadLab } from "../lab/load.js";
import { DEFAULT_BUGS } from "../mutants/bugs.js";
import { colorsFor, colorWanted } from "../output/terminal/color.js";
import { heading } from "../output/terminal/layout.js";
import { printable } from "../output/terminal/printable.js";
import { renderText } from "../output/terminal/text.js";
import type { Language } from "../program.js";
import { plural } from "../support/words.js";
import { checkLab, type Proof } from "./check.js";
import { checkMutants, describeMutants, type MutantCheck } from "./check-mutants.js";
import { chosenLanguages } from "./languages.js";
import { recordOutputs } from "./record.js";
import { withStatus } from "./status.js";

export interface CheckFlags {
  lang?: Language;
  record?: boolean;
  /** How many bugs to plant at most. `true` is the usual number. */
  mutants?: number | true;
  checker: CheckOptions["checker"];
  onProgress?: CheckOptions["onProgress"];
}

export interface Checked {
  problems: number;
  /** For each language whose solution passed, if bugs were asked for. */
  mutants: MutantCheck[];
}

/** `grade lab check`. */
export async function runCheck(
  nameOrDir: string,
  { lang, record, mutants, checker = "auto", onProgress }: CheckFlags,
): Promise<Checked> {
  const say = (text: string): void => void process.stdout.write(`${text}\n`);
  if (record) {
    const changes = await recordOutputs(findLab(nameOrDir), lang, checker);
    say(`${printable(changes.join("\n")) || "Nothing to record: every expected output is already the solution's."}\n`);
  }
  const lab = await loadLab(nameOrDir);
  const languages = chosenLanguages(lab, lang);
  const runs = lab.cases.reduce((sum, labCase) => sum + labCase.trials.length, 0);
  say(`Checking ${lab.name}: ${plural(lab.cases.length, "case")}, ${plural(runs, "run")} of the program\n`);

  let failed = 0;
  const passing: Language[] = [];
  for await (const proof of checkLab(lab, languages, { checker, onProgress })) {
    if (proof.outcome === "failed") failed++;
    else if (proof.subject === "solution") passing.push(proof.language);
    say(describeProof(proof, colorWanted()));
  }
  const checks: MutantCheck[] = [];
  for (const language of mutants === undefined ? [] : languages) {
    if (!passing.includes(language)) {
      say(`\nNo bugs were planted in the ${language} solution, which must pass first.`);
      continue;
    }
    const most = typeof mutants === "number" ? mutants : DEFAULT_BUGS;
    say(languages.length > 1 ? `\n${heading(language)}` : "");
    const check = await withStatus((onStatus) => checkMutants(lab, language, most, { checker, onProgress, onStatus }));
    say(describeMutants(check).join("\n"));
    failed += check.blindTo.length;
    checks.push(check);
  }
  say(
    failed === 0
      ? `\n${lab.name} passed in ${languages.join(" and ")}.`
      : `\n${lab.name} has ${plural(failed, "problem")}.`,
  );
  return { problems: failed, mutants: checks };
}

export function describeProof({ language, subject, outcome, said, report }: Proof, color: boolean): string {
  const { green, red, dim } = colorsFor({ color });
  const mark = { ok: green("ok    "), failed: red("FAILED"), absent: dim("none  ") }[outcome];
  const name = subject.startsWith(`${language}-`) ? subject : `${language} ${subject}`;
  const text = printable(`${name}: ${said.join("\n")}`) + (report ? `\n\n${renderText(report, { color })}` : "");
  return `  ${mark} ${text.replace(/\n(?=.)/g, "\n         ")}`;
}
