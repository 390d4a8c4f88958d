import type { CheckOptions } from "../grade.js";
import { findLab } from "../lab/catalog.js";
import { loadLab } from "../lab/load.js";
import { colorsFor, colorWanted } from "../output/terminal/color.js";
import { printable } from "../output/terminal/printable.js";
import { renderText } from "../output/terminal/text.js";
import type { Language } from "../program.js";
import { plural } from "../support/words.js";
import { checkLab, type Proof } from "./check.js";
import { chosenLanguages } from "./languages.js";
import { recordOutputs } from "./record.js";

export interface CheckFlags {
  lang?: Language;
  record?: boolean;
  checker: CheckOptions["checker"];
  onProgress?: CheckOptions["onProgress"];
}

/** `grade lab check`. Returns the exit status. */
export async function runCheck(
  nameOrDir: string,
  { lang, record, checker = "auto", onProgress }: CheckFlags,
): Promise<number> {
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
  for await (const proof of checkLab(lab, languages, { checker, onProgress })) {
    if (proof.outcome === "failed") failed++;
    say(describe(proof, colorWanted()));
  }
  say(
    failed === 0
      ? `\n${lab.name} passed in ${languages.join(" and ")}.`
      : `\n${lab.name} has ${plural(failed, "problem")}.`,
  );
  return failed === 0 ? 0 : 1;
}

function describe({ language, subject, outcome, said, report }: Proof, color: boolean): string {
  const { green, red, dim } = colorsFor({ color });
  const mark = { ok: green("ok    "), failed: red("FAILED"), absent: dim("none  ") }[outcome];
  const name = subject.startsWith(`${language}-`) ? subject : `${language} ${subject}`;
  const text = printable(`${name}: ${said.join("\n")}`) + (report ? `\n\n${renderText(report, { color })}` : "");
  return `  ${mark} ${text.replace(/\n(?=.)/g, "\n         ")}`;
}
