// The program's standard output and error, and what it prints during a call under test.

import type { CheckedRun } from "../../core/run.js";
import { concat, toUtf8 } from "../../support/bytes.js";
import { decodeLines } from "../../support/code-page.js";
import { Halt } from "../machine/halt.js";

type Name = keyof Pick<CheckedRun, "stdout" | "stderr" | "debugOutput">;

let chunks: Record<Name, Uint8Array[]>;
let room: Record<Name, number>;
let isDiverted = false;
/** How many chunks of standard output there were when main began, and when it ended. */
let mainMarks: number[] = [];
let listener: ((bytes: Uint8Array) => void) | undefined;

/** Until the streams are next reset. */
export function listenToStreams(hear: typeof listener): void {
  listener = hear;
}

export function resetStreams(limitBytes: number): void {
  chunks = { stdout: [], stderr: [], debugOutput: [] };
  room = { stdout: limitBytes, stderr: limitBytes, debugOutput: limitBytes };
  isDiverted = false;
  mainMarks = [];
  listener = undefined;
}

export function divertOutput(wanted: boolean): void {
  isDiverted = wanted;
}

export function markMain(): void {
  mainMarks.push(chunks.stdout.length);
}

export function print(stream: "stdout" | "stderr", bytes: Uint8Array): void {
  const name = stream === "stdout" && isDiverted ? "debugOutput" : stream;
  if (room[name] > 0 && bytes.length > 0) chunks[name].push(bytes.slice(0, room[name]));
  listener?.(bytes);
  room[name] -= bytes.length;
  if (room[name] < 0) throw new Halt({ kind: "limit", limit: "outputKB" });
}

export function printed(isLegacy?: boolean): Pick<CheckedRun, Name | "outsideMain"> {
  const text = (parts: Uint8Array[]): string => (isLegacy ? decodeLines : toUtf8)(concat(parts));
  const { stdout, stderr, debugOutput } = chunks;
  const [began = 0, ended = stdout.length] = mainMarks;
  const outside = (began > 0 || ended < stdout.length) && {
    outsideMain: { before: text(stdout.slice(0, began)).length, after: text(stdout.slice(ended)).length },
  };
  return { stdout: text(stdout), stderr: text(stderr), debugOutput: text(debugOutput), ...outside };
}
