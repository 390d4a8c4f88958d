import type { Step } from "../../../heap/core/recording.js";
import type { Mistake } from "../../result/result.js";
import { simplified } from "../pictures/simplify.js";
import { turningPoint } from "../pictures/turning-point.js";
import { type Html, html, jsonElement } from "./html.js";

/** The markup that browser/player.ts makes interactive, if the mistake was recorded and ran any of the page's `files`. */
export function stepThrough({ recording: whole, evidence }: Mistake, files: string[]): Html | undefined {
  const isOwn = ({ at }: Step): boolean => files.includes(at.file ?? "");
  if (!whole?.steps.some(isOwn)) return undefined;
  const recording = simplified(whole, evidence?.differsAt);
  const { steps, calls, faultStep, truncated } = recording;
  const opening = turningPoint(recording).step;
  const start = (steps.slice(0, opening + 1).findLast(isOwn) ?? steps.find(isOwn))?.at;
  const isCutOff = truncated && opening === steps.length - 1;
  const destination = isCutOff ? "the end" : faultStep === null ? "the result" : "the mistake";
  const callChoice = html`<select aria-label="Go to a call">
    <option value="" disabled>between calls</option>
    ${calls.map(({ label, before }) => html`<option value="${before}">${label}</option>`)}
  </select>`;

  return html`<div class="player" role="group" aria-label="Step through the run" hidden>
      ${jsonElement(recording)}
      <div class="controls">
        <button class="back" aria-label="Previous step">←</button>
        <button class="forward" aria-label="Next step">→</button>
        <span class="track"><input type="range" min="0" max="${steps.length - 1}" aria-label="Step"></span>
        <span class="count"></span>
        ${calls.length > 1 && callChoice}
        <button class="opening">Go to ${destination}</button>
      </div>
      <p class="caption" aria-live="polite"></p>
      <div class="diagram" tabindex="0" role="img" aria-label="The heap at this step, which the caption describes"></div>
      <div class="below">
        <div class="running" data-start="${start?.file ?? files[0]}" data-line="${start?.line ?? 1}">
          <p class="file"></p>
          <div class="lines" tabindex="0"></div>
        </div>
        <div class="references"><p class="file">Variables</p><div class="variables" tabindex="0"></div></div>
      </div>
      <p class="help">
        Step with the <kbd>←</kbd> and <kbd>→</kbd> keys. A dashed grey arrow shows where a pointer just was.
        ${truncated && html` <b>The run was too long to record in full, so this shows only part of it.</b>`}
      </p>
    </div>
    <noscript><p class="notice">Allow this page's script to step through the run.</p></noscript>`;
}
