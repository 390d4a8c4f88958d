// The operating system that a program sees. Nothing in it reaches the machine, except through host.ts.

import { concat, fromUtf8 } from "../../support/bytes.js";
import { stdinBytes } from "../../support/code-page.js";
import { enterFrom } from "../machine/call-stack.js";
import { reportUnset } from "../machine/checks.js";
import { Halt, Unsupported } from "../machine/halt.js";
import { resetMutant } from "../machine/mutant.js";
import type { MachineInput, MachineLimits } from "../types.js";
import { writeBytes, writeNumbers } from "./buffers.js";
import { clockCalls, resetClock } from "./clock.js";
import { descriptorCalls, resetDescriptors } from "./descriptors.js";
import { SystemError } from "./errno.js";
import { resetFiles } from "./files.js";
import { pathCalls } from "./paths.js";
import { resetStreams } from "./streams.js";

let commandLine: Uint8Array[] = [];

/** These answer alike whatever the input. Any other call may have seen it. */
const BLIND_TO_INPUT = /^(fd_(write|fdstat_get|prestat_\w+)|environ_\w+|clock_\w+|random_get)$/;

export let hasReadInput = false;

export function resetSystem(input: MachineInput, limits: MachineLimits): void {
  const { args } = input;
  hasReadInput = false;
  resetMutant(input);
  commandLine = ["./program", ...args].map((word) => fromUtf8(`${word}\0`));
  resetFiles(stdinBytes(input), limits.fileWriteMB * 2 ** 20);
  resetDescriptors();
  resetStreams(limits.outputKB * 1024);
  resetClock();
}

const calls: Record<string, (...args: never[]) => void> = {
  ...descriptorCalls,
  ...pathCalls,
  ...clockCalls,
  args_sizes_get(count: number, size: number): void {
    writeNumbers(count, 4, commandLine.length);
    writeNumbers(size, 4, concat(commandLine).length);
  },
  args_get(pointers: number, text: number): void {
    let address = text;
    for (const [index, word] of commandLine.entries()) {
      writeNumbers(pointers + 4 * index, 4, address);
      writeBytes(address, word);
      address += word.length;
    }
  },
  environ_sizes_get(count: number, size: number): void {
    writeNumbers(count, 4, 0);
    writeNumbers(size, 4, 0);
  },
  environ_get(): void {},
  proc_exit(status: number, unset: number): void {
    if (unset & 255) reportUnset("SyscallParam", "Syscall param exit_group(status) contains uninitialised byte(s)");
    throw new Halt({ kind: "exit", status: status & 255 });
  },
};

/** The function to import. After its own parameters it gets their unset bits, and its frame. */
export function systemCall(name: string): (...args: (number | bigint)[]) => number {
  const call = Object.hasOwn(calls, name) ? calls[name] : undefined;
  const seesInput = !BLIND_TO_INPUT.test(name);
  return (...args) => {
    hasReadInput ||= seesInput;
    if (name.startsWith("sock_")) throw new Unsupported("the network");
    if (!call) throw new Unsupported(`the system call ${name.slice(0, 100)}`);
    enterFrom(args.at(-1) as number, 1);
    try {
      call(...(args.map((value) => (typeof value === "number" ? value >>> 0 : value)) as never[]));
      return 0;
    } catch (error) {
      if (error instanceof SystemError) return error.code;
      throw error;
    }
  };
}
