// Time and chance, both fixed unless there is a host, so that one input gives the same output on every machine and every day.
import { viewOf } from "../../support/bytes.js";
import { elapsedNanoseconds, sleep } from "../machine/budget.js";
import { readBytes, writeBytes, writeNumbers } from "./buffers.js";
import { fail } from "./errno.js";
import { host } from "./host.js";

const [REAL_TIME, MONOTONIC] = [0, 1];
export const START = BigInt(Date.UTC(2025, 0, 1)) * 1_000_000n;
/** Each look at the clock moves it on, so that a loop which waits by looking soon ends. */
const NANOSECONDS_PER_LOOK = 10_000;
const SUBSCRIPTION_BYTES = 48;
const MOST_RANDOM_BYTES = 1 << 20;

let looks = 0;
let randomState = 0;

export function resetClock(): void {
  looks = 0;
  randomState = 0x9e3779b9;
}

/** From a xorshift generator. */
export function randomBytes(count: number): Uint8Array {
  if (host) return host.randomBytes(count);
  return new Uint8Array(count).map(() => {
    randomState ^= randomState << 13;
    randomState ^= randomState >>> 17;
    randomState ^= randomState << 5;
    return randomState >>> 24;
  });
}

export const clockCalls = {
  clock_res_get: (_clock: number, result: number): void => writeNumbers(result, 8, 1),
  clock_time_get: (clock: number, _precision: bigint, result: number): void => writeNumbers(result, 8, now(clock)),
  random_get(address: number, size: number): void {
    writeBytes(address, size > MOST_RANDOM_BYTES ? fail("invalid") : randomBytes(size), "getrandom(buf)");
  },
  sched_yield(): void {},
  /** A file is always ready, so this waits only when there is nothing but time to wait for. */
  poll_oneoff(subscriptions: number, events: number, count: number, result: number): void {
    if (count === 0 || count > 1024) fail("invalid");
    const all = Array.from({ length: count }, (_, index) => {
      const field = (offset: number, size: number) =>
        viewOf(readBytes(subscriptions + index * SUBSCRIPTION_BYTES + offset, size, "poll(ufds)"));
      return { field, tag: field(0, 8).getBigUint64(0, true), type: field(8, 1).getUint8(0) };
    });
    const files = all.filter(({ type }) => type !== 0);
    const ready = files.length > 0 ? files : all.slice(0, 1);
    for (const [index, { field, tag, type }] of ready.entries()) {
      const from = type === 0 && field(40, 2).getUint8(0) & 1 ? now(field(16, 4).getUint32(0, true)) : 0n;
      if (type === 0) (host?.sleep ?? sleep)(Math.max(0, Number(field(24, 8).getBigUint64(0, true) - from) / 1e9));
      writeNumbers(events + 32 * index, 8, tag, type << 16, 0, 0);
    }
    writeNumbers(result, 4, ready.length);
  },
};

/** For a file's times. It is no look at the clock. */
export function timeOfDay(): bigint {
  return host ? host.now(REAL_TIME) : START + BigInt(elapsedNanoseconds(true) + NANOSECONDS_PER_LOOK * looks);
}

function now(clock: number): bigint {
  if (host) return host.now(clock);
  const elapsed = elapsedNanoseconds(clock <= MONOTONIC) + NANOSECONDS_PER_LOOK * ++looks;
  return (clock === REAL_TIME ? START : 0n) + BigInt(elapsed);
}
