// The modules that replays use. One grading asks for the same one several times, and it is built once.
import { fromUtf8 } from "../../../heap/support/bytes.js";
import { cacheKey, readCached, storeCached } from "../../platform/index.js";
import type { Program } from "../../program.js";
import { startAhead } from "../pool.js";
import type { RunOptions } from "../runner.js";
import { buildModule } from "./build/build.js";
import type { BuiltModule } from "./build/protocol.js";

/** The first build of a lab takes several seconds, and what it has cached by then is kept even if it is stopped. */
const SECONDS_TO_BUILD = 40;
/** For a lab whose last build was stopped, so that not every report waits in vain for as long. */
const SECONDS_TO_TRY_AGAIN = 12;
const KEPT_MODULES = 16;

/** The newest few, by their programs' text. */
const modules = new Map<string, Promise<BuiltModule | undefined>>();

export function keepModule(program: Program, module: BuiltModule | Promise<BuiltModule | undefined>): void {
  modules.set(JSON.stringify(program), Promise.resolve(module));
  for (const key of [...modules.keys()].slice(0, -KEPT_MODULES)) modules.delete(key);
}

/** Undefined if the program cannot be built for the tracked heap, or not in time. */
export function moduleOf(program: Program, options: RunOptions): Promise<BuiltModule | undefined> {
  const key = JSON.stringify(program);
  const failed = (): undefined => void (options.signal?.aborted && modules.delete(key));
  if (!modules.has(key)) keepModule(program, buildInTime(program, options).catch(failed));
  return modules.get(key) as Promise<BuiltModule | undefined>;
}

async function buildInTime(program: Program, options: RunOptions): Promise<BuiltModule | undefined> {
  const { given, submitted, flags } = program;
  const slowKey = cacheKey("slow to replay", JSON.stringify([given, submitted.map(({ name }) => name), flags]));
  const wasSlow = Boolean(readCached(slowKey)?.length);
  startAhead({ name: "machine" });
  return within(wasSlow ? SECONDS_TO_TRY_AGAIN : SECONDS_TO_BUILD, options.signal, async (signal) => {
    try {
      return (await buildModule(program, { ...options, signal })).module;
    } finally {
      const isSlow = signal.aborted;
      if (isSlow !== wasSlow && !options.signal?.aborted) storeCached(slowKey, fromUtf8(isSlow ? "slow" : ""));
    }
  });
}

/** Gives `work` a signal that aborts with `outer`, or when the time is up. */
export async function within<T>(
  seconds: number,
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const timeUp = new AbortController();
  const timer = setTimeout(() => timeUp.abort(), 1000 * seconds);
  try {
    return await work(outer ? AbortSignal.any([outer, timeUp.signal]) : timeUp.signal);
  } finally {
    clearTimeout(timer);
  }
}
