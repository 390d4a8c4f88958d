// The modules and globals that a program is given.
import type * as Driver from "../../../../heap/driver.js";
import * as heap from "../../../../heap/index.js";
import { isInSubmittedCode, popFrame, pushCall } from "./call-stack.js";
import { finish } from "./finish.js";
import { end, halt, noteThrow } from "./halt.js";
import { asDebugOutput, logLine, output, realConsole, write } from "./output.js";
import { noteInputRead } from "./position.js";
import { recorder, recordStep } from "./replay.js";
import { traceBuilder } from "./trace.js";

interface Surroundings {
  stdin: string;
  args: string[];
  texts: Map<string, string>;
  /** The lab supplies main, so the student's code has no business ending the program. */
  hasDriver: boolean;
  labExits: boolean;
}

let surroundings: Surroundings;
let randomState = 0;

export function resetBuiltIns(next: Surroundings): void {
  surroundings = next;
  randomState = Number(realConsole?.("seed", "") ?? 1);
}

const driver: typeof Driver = {
  readInput() {
    noteInputRead();
    return realConsole?.("stdin", "") ?? surroundings.stdin;
  },
  args() {
    noteInputRead();
    return [...surroundings.args];
  },
  write: (text) => write("stdout", text),
  readFile(name) {
    const text = surroundings.texts.get(name);
    if (text === undefined) throw new Error(`There is no file called ${name}.`);
    return text;
  },
  exit(code = 0) {
    const status = Number(code) & 0xff;
    // A submission may export this very function, for the lab to call.
    const isEarly = surroundings.hasDriver && (isInSubmittedCode() || !surroundings.labExits);
    throw isEarly ? halt((stack) => ({ kind: "exited-early", status, stack })) : finish(status);
  },
  underTest(name, call, options) {
    const label = String(name);
    recordStep();
    const recorded = recorder?.beginCall(label, output.stdout.split("\n").length - 1);
    traceBuilder?.beginCall(label, output.stdout.split("\n").length - 1);
    pushCall(label);
    let result: ReturnType<typeof call> | undefined;
    try {
      result = options?.output === "graded" ? call() : asDebugOutput(call);
      return result;
    } catch (error) {
      throw noteThrow(error);
    } finally {
      popFrame();
      if (end === null) recordStep({ result });
      traceBuilder?.endCall();
      if (recorded) recorder?.endCall(recorded);
    }
  },
};

const print = (...values: unknown[]): void => write("stdout", logLine(values));
const complain = (...values: unknown[]): void => write("stderr", logLine(values));

export const programGlobals = {
  // Every method that a student might debug with is here, since a missing one would crash a correct program.
  console: {
    ...Object.fromEntries(["log", "info", "debug", "dir", "table", "group"].map((name) => [name, print])),
    ...Object.fromEntries(["error", "warn", "trace", "count", "timeLog", "timeEnd"].map((name) => [name, complain])),
    ...Object.fromEntries(["time", "groupEnd", "countReset", "clear"].map((name) => [name, (): void => {}])),
    assert: (holds: unknown, ...values: unknown[]): void =>
      holds ? undefined : complain("Assertion failed", ...values),
  },
  process: {
    get argv(): string[] {
      return ["node", "main.ts", ...driver.args()];
    },
    exit: driver.exit,
    stdout: { write: driver.write },
    stderr: { write: (text: string): void => write("stderr", text) },
  },
};

const forbidden = (name: string, why: string) => (): never => {
  throw new TypeError(`${name} cannot be called ${why}.`);
};
const programHeap = { ...heap, checkHeap: forbidden("checkHeap", "here, where the whole program is checked already") };
const files = {
  readFileSync: (name: unknown): string =>
    name === 0 || name === "/dev/stdin" ? driver.readInput() : driver.readFile(String(name).replace(/^\.\//, "")),
};

/** The keys are those that child/link.ts resolves imports to. */
export const builtInModules: Record<string, object> = {
  heap: { __esModule: true, ...programHeap },
  studentHeap: { __esModule: true, ...programHeap, failAllocation: forbidden("failAllocation", "by a submission") },
  driver: { __esModule: true, ...driver },
  fs: { __esModule: true, ...files, default: files },
};

/** Replaces Math.random, so that a replay does what the first run did. */
export function seededRandom(): number {
  randomState = (randomState * 48271) % 0x7fffffff;
  return (Math.imul(randomState, 0x9e3779b1) >>> 0) / 2 ** 32;
}
