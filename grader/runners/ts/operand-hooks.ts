// Shared by child/operands.ts, which decides where a program calls these hooks, and guest/operands.ts, which has them.

export const operandHookNames = ["withFields", "iterable", "joinable", "deletable", "swappable"] as const;
export type OperandHook = (typeof operandHookNames)[number];

/** A pattern with `...rest` is made to read this property first. Only a pointer has it, and reading it throws. */
export const REST_MARKER = "$hg_rest";
