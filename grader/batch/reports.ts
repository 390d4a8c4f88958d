import { renderResultPage } from "../output/pages/result-page.js";
import { renderText } from "../output/terminal/text.js";
import { withoutHidden } from "../result/hidden.js";
import type { Result } from "../result/result.js";
import { toJson } from "./store/manifest.js";
import type { Reports } from "./store/student.js";

const STAFF_ONLY = "staff copy, with hidden cases: hand back the one under feedback/";

/** Each report says whose it is, so that one that is opened or handed back by mistake gives itself away. */
export function renderReports(result: Result, id: string): Reports {
  const render = (shown: Result, student: string): [text: string, html: string] => [
    `${student}\n\n${renderText(shown, { verbose: true })}`,
    renderResultPage(shown, { student }),
  ];
  const [feedbackText, feedbackHtml] = render(withoutHidden(result), id);
  const hides = result.cases.some(({ hidden }) => hidden);
  const [text, html] = hides ? render(result, `${id} · ${STAFF_ONLY}`) : [feedbackText, feedbackHtml];
  const json = toJson({ ...result, mistakes: result.mistakes.map(({ recording: _, ...mistake }) => mistake) });
  return { text, html, feedbackText, feedbackHtml, json };
}
