import { atLeast, isFault } from "../../../heap/core/findings.js";
import type { MemcheckResult } from "../../result/result.js";
import { plural } from "../../support/words.js";
import { memcheckValgrindText } from "../terminal/valgrind.js";
import { checkerNames, checkerNotes, languageNames } from "../terminal/words.js";
import { html } from "./html.js";
import { facts, notices, preformatted, section } from "./parts.js";
import { reportPage } from "./report.js";
import { runPlayer } from "./step-through.js";

export function renderMemcheckPage(result: MemcheckResult): string {
  const { command, language, checker, ending, stdout, stderr, findings, mistakes } = result;
  const faults = findings.filter(isFault);
  const isClean = ending?.kind === "exited" && faults.length === 0 && mistakes.length === 0;
  const verdict = !ending
    ? "Not built"
    : isClean
      ? "Clean"
      : faults.length > 0
        ? atLeast(faults) + plural(faults.length, "finding")
        : "Did not finish";
  const printed = facts([
    ["Output", stdout && preformatted(stdout)],
    ["You printed", result.debugOutput && preformatted(result.debugOutput)],
    ["On stderr", stderr && preformatted(stderr)],
  ]);
  const player = runPlayer(
    result.stepThrough,
    result.sources.map(({ name }) => name),
  );

  return reportPage(result, {
    title: `${command}: ${verdict}`,
    header: html`<header class="masthead">
        <div><h1>${command}</h1><p>${languageNames[language]}${ending && `, checked by ${checkerNames[checker]}`}</p></div>
        <div class="verdict ${isClean ? "good" : "bad"}">
          <p class="score"><b>${verdict}</b></p>
          ${ending?.kind === "exited" && html`<p>exit status ${ending.status}</p>`}
        </div>
      </header>
      ${notices([...(result.notes ?? []), ...(ending ? checkerNotes(result) : [])])}`,
    checkerText: () => undefined,
    hasPlayer: player !== undefined,
    details: [
      section("steps", mistakes.length > 0 ? "The whole run" : "Step through it", player ? [player] : []),
      section("printed", "What it printed", printed ? [printed] : []),
      section("checker", "In Valgrind's words", ending ? [preformatted(memcheckValgrindText(result))] : []),
    ],
  });
}
