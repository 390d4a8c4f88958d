import { Option } from "commander";
import { checkers } from "../program.js";

export function checkerOption(): Option {
  return new Option("--checker <name>", "the memory checker for C and C++")
    .choices(["auto", ...checkers])
    .default("auto");
}

export function formatOption(formats: string[]): Option {
  return new Option("--format <name>", "what to print").choices(formats).default("text");
}

export function sandboxOption(): Option {
  return new Option("--no-sandbox", "run C and C++ under the limits alone");
}

export function asJson(value: unknown): string {
  // JSON leaves DEL and the C1 controls as they are, and a terminal would obey those.
  const unsafe = /[\x7f-\x9f\u2028\u2029]|#(?=#\[)/g;
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, null, 2).replace(unsafe, escaped)}\n`;
}
