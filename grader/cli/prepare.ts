import { readdirSync } from "node:fs";
import { defaultLimits } from "../limits.js";
import { startAhead } from "../runners/pool.js";
import { isTypeScript } from "../runners/ts/sources.js";
import { syntaxOf } from "../source/files.js";

/** Starts the runner that these files and folders seem to need. A wrong guess costs only a little time. */
export async function prepareFor(paths: string[], checker = "auto"): Promise<void> {
  const names = paths.flatMap(namesIn);
  if (names.some((name) => isTypeScript({ name }))) {
    startAhead({ name: "typescript", memoryMB: defaultLimits.memoryMB });
  } else if (names.some((name) => syntaxOf(name) === "c") && (await leadsToHeap(checker))) {
    startAhead({ name: "compiler", memoryMB: defaultLimits.compileMemoryMB });
  }
}

async function leadsToHeap(checker: string): Promise<boolean> {
  if (checker !== "auto") return checker === "heap";
  return process.platform !== "linux" || !(await import("../sandbox/visible.js")).findProgram("valgrind");
}

function namesIn(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    return [path];
  }
}
