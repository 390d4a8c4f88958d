import { dirname, join, sep } from "node:path";
import { compileFunction } from "node:vm";
import { transform } from "sucrase";
import { NotGraded } from "../errors.js";
import { isFile, readText, shownPath } from "./files.js";
import { describeIssue } from "./issues.js";
import type { Trial } from "./lab.js";
import { trialSchema } from "./schema.js";
import { suggest } from "./suggest.js";

export const GENERATOR_FILE = "cases.ts";
const MAX_TRIALS = 20_000;

type Exports = Record<string, unknown>;
/** `fail` makes an error that points at the line of lab.yaml that asked for `name`. */
type Generate = (name: string, fail: (message: string) => NotGraded) => Trial[];

export function loadGenerator(folder: string): Generate {
  const path = join(folder, GENERATOR_FILE);
  const modules = new Map<string, Exports>();
  return (name, fail) => {
    if (!isFile(path)) throw fail(`there is no ${GENERATOR_FILE} beside lab.yaml. Add one that exports ${name}.`);
    const trials: Trial[] = [];
    try {
      const exported = loadModule(path, folder, modules);
      const generator = Object.hasOwn(exported, name) ? exported[name] : undefined;
      if (typeof generator !== "function") {
        throw fail(`${GENERATOR_FILE} exports no function "${name}". ${suggest(name, Object.keys(exported))}`);
      }
      const yielded = generator(seededRandom(name));
      if (typeof yielded?.[Symbol.iterator] !== "function")
        throw fail(`${name} must yield its trials, or return an array.`);
      for (const value of yielded) {
        const trial = trialSchema.safeParse(value, { reportInput: true });
        if (!trial.success) {
          const problems = trial.error.issues.flatMap((issue) => describeIssue(issue, trialSchema));
          throw fail(`in trial ${trials.length + 1} of ${name}, ${problems.map(({ message }) => message).join(" ")}`);
        }
        if (trials.push(trial.data) > MAX_TRIALS) throw fail(`${name} yields over ${MAX_TRIALS} trials. Yield fewer.`);
      }
    } catch (error) {
      throw error instanceof NotGraded ? error : thrownBy(error, [...modules.keys()]);
    }
    if (trials.length === 0) throw fail(`${name} yields no trials, so its case could not fail. Yield at least one.`);
    return trials;
  };
}

function loadModule(path: string, folder: string, modules: Map<string, Exports>): Exports {
  const loaded = modules.get(path);
  if (loaded) return loaded;
  const exports: Exports = {};
  modules.set(path, exports);
  const require = (specifier: string): Exports => {
    const imported = join(dirname(path), `${specifier.replace(/\.[jt]s$/, "")}.ts`);
    const isNear = [folder, join(folder, "../_shared")].some((home) => imported.startsWith(home + sep));
    if (specifier.startsWith(".") && isNear && isFile(imported)) return loadModule(imported, folder, modules);
    throw new NotGraded(
      `${shownPath(path)}: cannot import "${specifier}". A generator may import only TypeScript files in its lab or in _shared, by a relative path.`,
    );
  };
  compileFunction(stripTypes(path), ["exports", "require"], { filename: path })(exports, require);
  return exports;
}

function stripTypes(path: string): string {
  const text = readText(path);
  try {
    return transform(text, { transforms: ["typescript", "imports"], disableESTransforms: true }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new NotGraded(`${shownPath(path)}:${loc?.line ?? 1}: syntax error: ${message.replace(/ \(\d+:\d+\)$/, "")}.`);
  }
}

function thrownBy(error: unknown, paths: string[]): NotGraded {
  const places = (error instanceof Error ? (error.stack ?? "") : "")
    .split("\n")
    .flatMap((frame) => paths.filter((path) => frame.includes(`${path}:`)).map((path) => ({ path, frame })))
    .map(({ path, frame }) => `${shownPath(path)}:${Number.parseInt(frame.split(`${path}:`)[1] ?? "", 10)}`);
  return new NotGraded(`${places[0] ?? shownPath(paths[0] ?? GENERATOR_FILE)}: the generator threw ${String(error)}`);
}

/** `random(n)` is a whole number from 0 to n - 1. The seed is the function's name, so families never affect each other. */
export function seededRandom(seed: string): (below: number) => number {
  let state = [...seed].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619), 2166136261);
  return (below) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * below);
  };
}
