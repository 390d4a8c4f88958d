import { readFileSync } from "node:fs";
import { defaultLimits } from "../../../../grader/limits.js";
import { buildModule } from "../../../../grader/runners/wasm/build/build.js";
import { keepModule } from "../../../../grader/runners/wasm/modules.js";

export const options = { limits: defaultLimits, checker: "heap", sandbox: "best" };
const pathOf = (name: string) => new URL(`programs/${name}`, import.meta.url).pathname;

function programOf(name: string) {
  const submitted = [{ name, text: readFileSync(pathOf(name), "utf8") }];
  return { language: name.endsWith(".c") ? "c" : "cpp", submitted, given: [], starter: [], flags: [] };
}

/** Builds it first, so that a busy machine cannot make the replay give up. */
export async function built(name: string) {
  const program = programOf(name);
  keepModule(program, (await buildModule(program, options)).module);
  return program;
}

/** The number of the line that holds this text. */
export function lineOf(name: string, text: string) {
  return (
    programOf(name)
      .submitted[0].text.split("\n")
      .findIndex((line) => line.includes(text)) + 1
  );
}
