import { readFileSync } from "node:fs";

const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const pending: (() => void)[] = [];

/** Runs `cleanUp`, which must be synchronous, if this process exits or is told to. Returns a function that cancels. */
export function onShutdown(cleanUp: () => void): () => void {
  if (pending.push(cleanUp) === 1) {
    process.on("exit", cleanUpAll);
    // First in line and then gone, so that other listeners that ask "am I the only one?" get the right answer.
    for (const signal of signals) process.prependListener(signal, onSignal);
  }
  return () => {
    if (pending.includes(cleanUp)) pending.splice(pending.indexOf(cleanUp), 1);
    if (pending.length === 0) stopListening();
  };
}

/** Blocks for up to two seconds until a child has ended, for a clean-up that cannot wait for events. Linux only. */
export function waitForEnd(child: number | undefined): void {
  const isRunning = (): boolean => {
    try {
      return !/\) Z [^)]*$/.test(readFileSync(`/proc/${child}/stat`, "latin1"));
    } catch {
      return false;
    }
  };
  for (let tries = 0; tries < 2000 && isRunning(); tries++)
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

function onSignal(signal: NodeJS.Signals): void {
  cleanUpAll();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** Newest first: a program is stopped before its folder goes. */
function cleanUpAll(): void {
  for (const cleanUp of pending.splice(0).reverse()) cleanUp();
  stopListening();
}

function stopListening(): void {
  process.off("exit", cleanUpAll);
  for (const signal of signals) process.off(signal, onSignal);
}
