// The calls under test, as the driver marks them with heapgrade.h.

export const NO_CALL: number = -1;
/** A very long run's later calls go without a label. */
const MAX_LABELS = 10_000;

/** Calls are numbered from 0. */
export let currentCall: number = NO_CALL;
export let callCount = 0;
let labels: string[] = [];

export function resetCalls(): void {
  currentCall = NO_CALL;
  callCount = 0;
  labels = [];
}

export function beginCall(label: string): void {
  currentCall = Math.min(callCount++, MAX_LABELS);
  if (currentCall < MAX_LABELS) labels.push(label);
}

export function endCall(): void {
  currentCall = NO_CALL;
}

export function labelOf(call: number): string | undefined {
  return labels[call];
}
