import { readdirSync } from "node:fs";
import { isTypeScript } from "../runners/ts/sources.js";

/** Starts the runner that these files and folders seem to need. A wrong guess costs only a little time. */
export async function prepareFor(paths: string[]): Promise<void> {
  if (!paths.flatMap(namesIn).some((name) => isTypeScript({ name }))) return;
  (await import("../runners/ts/child-command.js")).startChildAhead();
}

function namesIn(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    return [path];
  }
}
