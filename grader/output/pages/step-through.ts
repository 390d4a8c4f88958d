// The markup that browser/players.ts makes interactive.
import { lettersOf } from "../../../heap/core/letters.js";
import { type PackedRecording, pack, unpack } from "../../../heap/core/packed.js";
import type { Recording, Step } from "../../../heap/core/recording.js";
import type { Mistake } from "../../result/result.js";
import { attempt } from "../../support/attempt.js";
import { attemptPicture } from "../pictures/attempt.js";
import { simplified } from "../pictures/simplify.js";
import { failingCall, turningPoint } from "../pictures/turning-point.js";
import { type Html, html, jsonElement } from "./html.js";
import type { PlayerData } from "./player-data.js";

/** A run of 50,000 steps takes about one. */
const SECONDS_FOR_A_RUN = 30;

/** Opens where things went wrong. Undefined unless the mistake was recorded, and ran any of the page's `files`. */
export function mistakePlayer({ recording: whole, evidence, places }: Mistake, files: string[]): Html | undefined {
  return (
    whole &&
    attemptPicture(() => {
      const recording = simplified(whole, evidence?.differsAt);
      const { steps, faultStep, truncated } = recording;
      const { step } = turningPoint(recording);
      if (truncated && step === steps.length - 1) return player(whole, recording, files, step, "the end");
      if (faultStep !== null) return player(whole, recording, files, step, "the mistake");
      // A wrong result has no step of its own, so it opens on the line that its card names, if that ran.
      const { before = 0, after = step } = failingCall(recording) ?? {};
      const isNamed = ({ at }: Step, index: number): boolean =>
        before < index && index <= after && at.file === places[0]?.file && at.line === places[0].line;
      const named = steps.findLastIndex(isNamed);
      return player(
        whole,
        recording,
        files,
        named < 0 ? step : named,
        named < 0 ? "the result" : "the line",
        places[0],
      );
    })
  );
}

/** Opens at the run's first fault if it has one, and otherwise at its start. */
export function runPlayer(packed: PackedRecording | undefined, files: string[]): Html | undefined {
  return (
    packed &&
    attempt(SECONDS_FOR_A_RUN, () => {
      const whole = unpack(packed);
      const recording = simplified(whole);
      const hasFault =
        recording.faultStep !== null && (!recording.truncated || recording.faultStep < recording.steps.length - 1);
      return player(
        whole,
        recording,
        files,
        hasFault ? turningPoint(recording).step : 0,
        hasFault ? "the mistake" : "the start",
      );
    })
  );
}

/** `line` is what the code shows while the step is in none of the page's files. */
function player(
  whole: Recording,
  recording: Recording,
  files: string[],
  opening: number,
  destination: "the start" | "the mistake" | "the line" | "the result" | "the end",
  line?: Step["at"],
): Html | undefined {
  const { steps, calls, truncated } = recording;
  const isOwn = ({ at }: Step): boolean => files.includes(at.file ?? "");
  if (!steps.some(isOwn)) return undefined;
  const start = line ?? (steps.slice(0, opening + 1).findLast(isOwn) ?? steps.find(isOwn))?.at;
  const data: PlayerData = {
    packed: pack(recording),
    letters: Object.fromEntries(lettersOf(whole)),
    opening,
    isWrongThere: destination === "the mistake" || destination === "the line",
  };
  const callChoice = html`<select aria-label="Go to a call">
    <option value="" disabled>between calls</option>
    ${calls.map(({ label, before }) => html`<option value="${before}">${label}</option>`)}
  </select>`;

  return html`<div class="player" role="group" aria-label="Step through the run" hidden>
      ${jsonElement(data)}
      <div class="controls">
        <button class="back" aria-label="Previous step">←</button>
        <button class="forward" aria-label="Next step">→</button>
        <button class="over" title="Run the next line and all that it calls (n)">Step over</button>
        <button class="out" title="Run until this function has returned (o)">Step out</button>
        <span class="track"><input type="range" min="0" max="${steps.length - 1}" aria-label="Step"></span>
        <span class="count"></span>
        ${calls.length > 1 && callChoice}
        <button class="opening">Go to ${destination}</button>
      </div>
      <p class="caption" aria-live="polite"></p>
      <div class="picture">
        <div class="frames" tabindex="0" role="group" aria-label="The stack of running functions, newest first"></div>
        <div class="heap">
          <div class="diagram" tabindex="0" role="img" aria-label="The heap at this step, which the caption describes. Arrow keys pan it, plus and minus zoom."></div>
          <div class="zoom">
            <button class="zoom-out" aria-label="Zoom out">−</button>
            <button class="zoom-in" aria-label="Zoom in">+</button>
            <button class="fit">Fit</button>
          </div>
        </div>
      </div>
      <div class="below">
        <div class="running" data-start="${start?.file ?? files[0]}" data-line="${start?.line ?? 1}">
          <p class="file"><span></span><label>Run to line <input type="number" min="1" inputmode="numeric"></label></p>
          <div class="lines" tabindex="0"></div>
        </div>
        <div class="printed"><p class="file">Output so far</p><pre tabindex="0"></pre></div>
      </div>
      <p class="help">
        <kbd>←</kbd> <kbd>→</kbd> step, <kbd>n</kbd> steps over and <kbd>o</kbd> out. Click a line to run to it. Drag the picture to move it. A dashed grey arrow shows where a pointer just was.
        ${truncated && html` <b>The run was too long to record in full, so this shows only part of it.</b>`}
      </p>
    </div>
    <noscript><p class="notice">Allow this page's script to step through the run.</p></noscript>`;
}
