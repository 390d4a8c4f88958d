// Runs a program's files afresh, so that nothing is left from the run before.
import type { ExpectedExport, GuestFile } from "../protocol.js";
import { builtInModules } from "./built-ins.js";
import { halt } from "./halt.js";
import type { Hooks } from "./hooks.js";
import { freezeAll } from "./lockdown.js";
import { asDebugOutput } from "./output.js";
import { definedBy, type Probe, readProbe } from "./roots.js";

type Exports = Record<string, unknown>;
type Require = (specifier: string) => object;
type ModuleBody = (require: Require, exports: Exports) => void;
export type ModuleFactory = (hooks: Hooks) => ModuleBody;

/** A program's files, instrumented in one way. */
export class Modules {
  readonly bodies: ModuleBody[] = [];
  /** The lab's files that can hold no state are loaded once and frozen: defining classes anew is most of a short run. */
  readonly #kept: (Exports | undefined)[] = [];
  #loaded: (Exports | undefined)[] = [];
  /** By file. Worked out once, since every run imports the same. */
  readonly #requires: Require[];

  constructor(private readonly files: GuestFile[]) {
    this.#requires = files.map((file) => {
      const targets = new Map(file.imports);
      return (specifier) => this.#import(file, specifier, targets.get(specifier));
    });
  }

  run(): void {
    this.#loaded = this.#kept.slice();
    this.#load(0);
  }

  #load(index: number): Exports {
    const file = this.files[index] as GuestFile;
    const exports: Exports = {};
    this.#loaded[index] = exports;
    const run = (): void => (this.bodies[index] as ModuleBody)(this.#requires[index] as Require, exports);
    if (!file.submitted && index > 0 && file.onlyDefines) this.#keepIfStateless(index, definedBy(run));
    else if (file.submitted && !this.files[0]?.submitted) asDebugOutput(run);
    else run();
    for (const expected of file.expected) {
      if (expected.found || exports[expected.name] === undefined) exports[expected.name] = missingFunction(expected);
    }
    return exports;
  }

  #keepIfStateless(index: number, definitions: Probe[]): void {
    const { imports } = this.files[index] as GuestFile;
    if (!imports.every(([, target]) => typeof target === "string" || this.#kept[target])) return;
    freezeAll([this.#loaded[index], ...definitions.map(readProbe)]);
    this.#kept[index] = this.#loaded[index];
  }

  #import(file: GuestFile, specifier: string, target: number | string | undefined): object {
    if (target === undefined) throw new TypeError(`${specifier} cannot be imported.`);
    if (typeof target === "string") return builtInModules[target] as object;
    const exports = this.#loaded[target] ?? this.#load(target);
    return file.submitted && !this.files[target]?.submitted && !this.#kept[target] ? readOnly(exports) : exports;
  }
}

/** Lets the other functions be graded: only a run that calls this one ends. */
function missingFunction(expected: ExpectedExport): unknown {
  return function missing(): never {
    throw halt(() => ({ kind: "missing-function", ...expected }));
  };
}

/** The student may use what a given file exports, and may not swap it or give its classes another base. */
function readOnly(exports: Exports): object {
  const facade = { __esModule: true };
  for (const name of Object.keys(exports)) {
    const value = exports[name];
    if (typeof value === "function") {
      Object.preventExtensions(value);
      if (value.prototype) Object.freeze(value.prototype);
    }
    Object.defineProperty(facade, name, { enumerable: true, get: () => exports[name] });
  }
  return Object.freeze(facade);
}
