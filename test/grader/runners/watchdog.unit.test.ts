import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { MachineBusy } from "../../../grader/errors.js";
import { Watchdog } from "../../../grader/runners/watchdog.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Of a helper that gets this share of a processor, or whose share cannot be read. */
function watch(share: number | undefined) {
  const start = Date.now();
  const cpuSeconds = () => (share === undefined ? share : (share * (Date.now() - start)) / 1000);
  const helper = { kind: { name: "typescript" }, cpuSeconds, kill: vi.fn() };
  const watchdog = new Watchdog(helper, { cpuSeconds: 2, wallSeconds: 20 });
  const verdictAfter = (seconds: number) => {
    vi.advanceTimersByTime(1000 * seconds);
    expect(helper.kill).toHaveBeenCalledTimes(watchdog.verdict ? 1 : 0);
    return watchdog.verdict;
  };
  return { watchdog, verdictAfter };
}

test.each([1, 0.5, 0.01])("with a share of %s, a helper gets its whole processor time", (share) => {
  const { watchdog, verdictAfter } = watch(share);
  expect([verdictAfter(2 / share), verdictAfter(0.2 / share)]).toEqual([undefined, "passed"]);
  expect(() => watchdog.throwIfStalled()).not.toThrow();
});

test.each([0, undefined])("with a share of %s, the clock gives no verdict on the program", (share) => {
  const { watchdog, verdictAfter } = watch(share);
  expect([verdictAfter(20), verdictAfter(5)]).toEqual([undefined, "stalled"]);
  expect(() => watchdog.throwIfStalled()).toThrow(MachineBusy);
});
