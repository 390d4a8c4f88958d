import type { BlockState, CellValue, Recording } from "../../../../heap/core/recording.js";

type Value = number | null | "unset" | { to: number; offset?: number };

export const to = (id: number | null, offset = 0) => (id === null ? null : { to: id, offset });

const cellValue = (value: Value): CellValue => {
  if (value === null) return { kind: "null" };
  if (value === "unset") return { kind: "unset" };
  if (typeof value === "number") return { kind: "plain", text: String(value) };
  return { kind: "pointer", block: value.to, offset: value.offset ?? 0 };
};

export const block = (id: number, fields: Record<string, Value>, more: Partial<BlockState> = {}): BlockState => ({
  id,
  type: "Node",
  storage: "heap",
  name: null,
  state: "live",
  cells: Object.entries(fields).map(([name, value], index) => ({ name, offset: index * 8, value: cellValue(value) })),
  ...more,
});

/** Blocks 1 to n, each with its id as its key. */
export const list = (n: number) =>
  Array.from({ length: n }, (_, i) => block(i + 1, { key: i + 1, next: to(i + 1 < n ? i + 2 : null) }));

export const step = (changed: BlockState[], variables: Record<string, Value>, line = 1, faults: string[] = []) => ({
  at: { function: "remove", file: "list.ts", line },
  variables: Object.entries(variables).map(([name, value]) => ({
    name,
    function: "remove",
    file: "list.ts",
    value: cellValue(value),
  })),
  changed,
  faults,
});

/** One call, which turns the first heap into the second. */
export const change = (
  before: BlockState[],
  changed: BlockState[],
  variables: Record<string, Value> = { head: to(1) },
  variablesAfter = variables,
): Recording => ({
  steps: [step(before, variables), step(changed, variablesAfter, 2)],
  calls: [{ label: "call()", before: 0, after: 1 }],
  faultStep: null,
  truncated: false,
});
