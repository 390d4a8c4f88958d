// The globals of the running module.
import type { Register } from "../instrument/hooks.js";

export type Registers = Record<Register | "stackPointer", WebAssembly.Global>;

export let registers: Registers;

export function useRegisters(replacement: Registers): void {
  registers = replacement;
}
