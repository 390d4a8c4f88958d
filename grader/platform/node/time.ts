const fs = process.getBuiltinModule("node:fs");
const vm = process.getBuiltinModule("node:vm");

export const OWN_THREAD = "/proc/thread-self/stat";
const TICKS_PER_SECOND = 100;

let runner: { context: { work: (() => void) | null }; script: import("node:vm").Script } | undefined;

/**
 * Runs synchronous code, and says whether it finished in time. If not, it is stopped wherever it is, even inside a
 * regular expression, and none of its `finally` blocks run. Each call starts a thread.
 */
export function finishesWithin(milliseconds: number, work: () => void): boolean {
  runner ??= { context: vm.createContext({}) as { work: null }, script: new vm.Script("work()") };
  const { context, script } = runner;
  context.work = work;
  try {
    script.runInContext(context, { timeout: Math.min(Math.ceil(milliseconds), 2 ** 31 - 1), displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return false;
  } finally {
    context.work = null;
  }
}

/** Of this thread so far. Outside Linux it is that of the whole process, with V8's own threads. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return cpuSecondsIn(OWN_THREAD) ?? (user + system) / 1e6;
}

/** Of the thread that has used most. Only Linux tells. */
export function cpuSecondsOf(pid: number | undefined): number | undefined {
  try {
    const threads = fs.readdirSync(`/proc/${pid}/task`);
    return Math.max(0, ...threads.map((thread) => cpuSecondsIn(`/proc/${pid}/task/${thread}/stat`) ?? 0));
  } catch {
    return undefined;
  }
}

function cpuSecondsIn(statFile: string): number | undefined {
  try {
    const stat = fs.readFileSync(statFile, "latin1");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
  } catch {
    return undefined;
  }
}

export function cores(): number {
  return process.getBuiltinModule("node:os").availableParallelism();
}
