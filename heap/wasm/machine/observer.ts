import type { Ending } from "../../core/run.js";
import type { Module } from "../binary/module.js";
import type { Hooks, Probe } from "../instrument/hooks.js";

/** What a replay adds to a run. A run that is graded has none. */
export interface Observer {
  /** Called once, when the module's symbols are known. */
  probesIn(module: Module): Map<number, Probe>;
  /** These two take the place of the usual ones. */
  hooks: Partial<Hooks>;
  imports: Record<string, (...args: number[]) => unknown>;
  /** All is reset, and the program is about to start. */
  started(): void;
  /** Comes before the search for leaks. */
  stopped(ending: Ending): void;
}
