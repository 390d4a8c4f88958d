// Runs C or C++ with this machine's terminal, clock and folder.
import { randomBytes } from "node:crypto";
import { isatty } from "node:tty";
import { cannotRun, execute, flushPrompt, load, useHost } from "../../heap/wasm/index.js";
import type { BuiltModule } from "../../heap/wasm/types.js";
import { File } from "../../heap/wasm/wasi/file.js";
import { FolderOnDisk } from "./disk.js";
import type { LiveJob, LiveMessage } from "./protocol.js";
import type { Terminal } from "./terminal.js";

const [REAL_TIME, MONOTONIC] = [0, 1];

export function runCompiled(module: BuiltModule, job: LiveJob, terminal: Terminal): LiveMessage {
  const { program, args, limits, folder } = job;
  const disk = new FolderOnDisk(folder);
  let isRepeatable = ![0, 1, 2].some(isatty) || !program.submitted.some(({ text }) => text.includes("isatty"));
  const cpuAtStart = process.cpuUsage();
  useHost({
    streams: { stdin: new Stream(0, terminal), stdout: new Stream(1, terminal), stderr: new Stream(2, terminal) },
    disk,
    now(clock) {
      isRepeatable = false;
      if (clock === MONOTONIC) return process.hrtime.bigint();
      const { user, system } = process.cpuUsage(cpuAtStart);
      const microseconds = clock === REAL_TIME ? 1000 * (performance.timeOrigin + performance.now()) : user + system;
      return 1000n * BigInt(Math.round(microseconds));
    },
    sleep(seconds) {
      flushPrompt();
      terminal.sleep(seconds);
    },
    randomBytes(count) {
      isRepeatable &&= count === 0;
      return randomBytes(count);
    },
    poll: () => terminal.poll(),
  });
  try {
    const run = execute(load({ module, program, files: [], limits, strict: program.strict }), { stdin: "", args });
    const dependsOn = isRepeatable && disk.read ? [...disk.read.values()] : undefined;
    const { isMidLine, wasWaiting } = terminal;
    return { kind: "ran", run, dependsOn, refused: [...disk.refused], isMidLine, wasWaiting };
  } catch (error) {
    const what = cannotRun(error);
    if (what === undefined) throw error;
    return { kind: "cannot-run", what };
  }
}

class Stream extends File {
  constructor(
    private readonly descriptor: 0 | 1 | 2,
    private readonly terminal: Terminal,
  ) {
    super(() => {});
  }

  override get isTerminal(): boolean {
    return isatty(this.descriptor);
  }

  override read(_position?: number, most = 0): Uint8Array {
    if (this.descriptor !== 0 || most === 0) return new Uint8Array();
    flushPrompt();
    return this.terminal.read(most);
  }

  override write(_position: number, bytes: Uint8Array): void {
    if (this.descriptor !== 0) this.terminal.write(this.descriptor, bytes);
  }
}
