import { grouped } from "../../heap/core/grouped.js";

export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

export function plural(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

/** Code within a sentence, cut to a length that leaves the sentence readable. */
export function quote(code: string): string {
  return `\`${shorten(code, 70)}\``;
}
