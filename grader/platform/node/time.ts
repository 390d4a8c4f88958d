const vm = process.getBuiltinModule("node:vm");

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

/** Of this whole process, so far. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function cores(): number {
  return process.getBuiltinModule("node:os").availableParallelism();
}
