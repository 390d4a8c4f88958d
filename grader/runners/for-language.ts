import { NotGraded } from "../errors.js";
import type { Language } from "../program.js";
import type { Runner } from "./runner.js";

const loaders: Partial<Record<Language, () => Promise<Runner>>> = {
  ts: async () => (await import("./ts/run.js")).runTypeScript,
  cpp: async () => (await import("./choose.js")).runCompiled,
  c: async () => (await import("./choose.js")).runCompiled,
};

/** Loads only the runner that is needed. */
export async function runnerFor(language: Language): Promise<Runner> {
  const load = loaders[language];
  if (!load) throw new NotGraded(`There is no runner for ${language}.`);
  return load();
}
