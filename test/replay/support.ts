import { readFileSync } from "node:fs";
import { defaultLimits } from "../../grader/limits.js";

export const options = { limits: defaultLimits, checker: "heap", sandbox: "best" };
export const pathOf = (name: string) => new URL(`programs/${name}`, import.meta.url).pathname;

export function programOf(name: string) {
  const submitted = [{ name, text: readFileSync(pathOf(name), "utf8") }];
  return { language: name.endsWith(".c") ? "c" : "cpp", submitted, given: [], starter: [], flags: [] };
}

/** The number of the line that holds this text. */
export function lineOf(name: string, text: string) {
  return (
    programOf(name)
      .submitted[0].text.split("\n")
      .findIndex((line) => line.includes(text)) + 1
  );
}
