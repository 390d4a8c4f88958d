import { hex } from "../../../../heap/core/describe.js";
import { handleAddress, handleTarget, isHandle } from "../../../../heap/typescript/handles.js";
import type { Run } from "../../runner.js";
import type { Console } from "../protocol.js";
import { end, haltAtLimit, limits } from "./halt.js";
import { recorder } from "./replay.js";

/** Characters kept of output that is only shown. All of it counts towards the limit. */
export const MAX_SHOWN = 2 ** 21;

export let output: Pick<Run, "stdout" | "stderr" | "debugOutput" | "outsideMain"> = {
  stdout: "",
  stderr: "",
  debugOutput: "",
};
let written = 0;
let diverted = 0;

/** Set under `grade run`. */
export let realConsole: Console | undefined;

export function useConsole(console: Console | undefined): void {
  realConsole =
    console &&
    ((request, text) => {
      try {
        return String(console(request, text));
      } catch {
        // The stack overflowed, and that error is not the guest's own.
        return "";
      }
    });
}

export function resetOutput(): void {
  output = { stdout: "", stderr: "", debugOutput: "" };
  written = diverted = 0;
}

export function write(stream: "stdout" | "stderr", value: unknown): void {
  const text = String(value);
  if (end !== null) return;
  if (realConsole) {
    realConsole(stream, text);
    return;
  }
  const room = limits.outputKB * 1024 - written;
  const target = stream === "stdout" && diverted > 0 ? "debugOutput" : stream;
  output[target] += text.slice(0, target === "stdout" ? room : Math.min(room, MAX_SHOWN - output[target].length));
  recorder?.print(text.slice(0, room));
  written += text.length;
  if (text.length > room) throw haltAtLimit("outputKB");
}

/** What `body` prints is shown to the student, and not compared. */
export function asDebugOutput<T>(body: () => T): T {
  diverted++;
  try {
    return body();
  } finally {
    diverted--;
  }
}

/** Close to what Node's console.log prints for short values. */
export function logLine(values: unknown[]): string {
  const rest = values.slice(1);
  const first =
    typeof values[0] === "string" && rest.length > 0
      ? values[0].replace(/%[sdif%]/g, (mark) => (mark === "%%" ? "%" : rest.length > 0 ? plain(rest.shift()) : mark))
      : values[0];
  return `${values.length === 0 ? "" : [first, ...rest].map(plain).join(" ")}\n`;
}

function plain(value: unknown): string {
  return typeof value === "string" ? value : inspect(value, 0);
}

function inspect(value: unknown, level: number): string {
  if (typeof value === "string") return `'${value}'`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function: ${value.name}]`;
  if (typeof value !== "object" || value === null || value instanceof Error) return String(value);
  if (isHandle(value)) return `(${handleTarget(value)?.name ?? "void"}*) ${hex(handleAddress(value))}`;
  const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
  if (level > 2) return isList ? "[Array]" : "[Object]";
  const parts = isList
    ? Array.from(value as Iterable<unknown>, (item) => inspect(item, level + 1))
    : Object.entries(value).map(([key, item]) => `${key}: ${inspect(item, level + 1)}`);
  const inside = parts.length > 0 ? ` ${parts.join(", ")} ` : "";
  return isList ? `[${inside}]` : `{${inside}}`;
}
