// Helper processes that are kept warm between submissions, and never keep the grader from exiting.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { on } from "node:events";
import type { Socket } from "node:net";
import { onShutdown, waitForEnd } from "../sandbox/cleanup.js";

export interface Recipe {
  command: string[];
  /** Its whole environment. */
  env?: Record<string, string>;
  /** The first whole message in `received`, and where it ends. It does not end within the first `searched` bytes. */
  frame(received: Buffer, searched: number): { start: number; end: number } | undefined;
}

export interface Helper {
  pid: number | undefined;
  send(text: string): void;
  /** Undefined once the process has died. */
  receive(): Promise<string | undefined>;
  /** How it died, for a message. */
  howItEnded(): Promise<string>;
  kill(): void;
}

interface Pooled extends Helper {
  uses: number;
  isAlive: boolean;
  keepGraderAlive(wanted: boolean): void;
}

/** A process keeps a little of every job, so it is replaced now and then. */
const MAX_USES = 200;
const MAX_STDERR = 100_000;

const idle = new Map<string, Pooled[]>();

/** Lends `use` a process. It is killed if `use` fails or the signal aborts, and otherwise serves again. */
export async function withHelper<T>(
  recipe: Recipe,
  signal: AbortSignal | undefined,
  use: (helper: Helper) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const helper = idleFor(recipe).pop() ?? start(recipe);
  helper.keepGraderAlive(true);
  signal?.addEventListener("abort", helper.kill);
  try {
    const result = await use(helper);
    signal?.throwIfAborted();
    if (++helper.uses >= MAX_USES) helper.kill();
    park(helper, recipe);
    return result;
  } catch (error) {
    helper.kill();
    throw error;
  } finally {
    signal?.removeEventListener("abort", helper.kill);
  }
}

/** Lets a process start up while the grader does other things. */
export function startAhead(recipe: Recipe): void {
  if (idleFor(recipe).length === 0) park(start(recipe), recipe);
}

function idleFor({ command }: Recipe): Pooled[] {
  const key = command.join("\0");
  const waiting = idle.get(key)?.filter(({ isAlive }) => isAlive) ?? [];
  idle.set(key, waiting);
  return waiting;
}

function park(helper: Pooled, recipe: Recipe): void {
  helper.keepGraderAlive(false);
  idleFor(recipe).push(helper);
}

function start({ command: [file = "", ...args], env = {}, frame }: Recipe): Pooled {
  const subprocess = spawn(file, args, { env, windowsHide: true });
  const ended = endOf(subprocess);
  const chunks = on(subprocess.stdout, "data", { close: ["close"] });
  // The unread bytes are the first `length` of `space`, which doubles as needed, so that a long message is copied little.
  let space: Buffer = Buffer.alloc(0);
  let length = 0;
  const helper: Pooled = {
    pid: subprocess.pid,
    uses: 0,
    isAlive: true,
    send: (text) => subprocess.stdin.write(text),
    async receive() {
      let message = frame(space.subarray(0, length), 0);
      while (!message) {
        const chunk = await chunks.next().catch(() => undefined);
        if (!chunk || chunk.done) {
          helper.kill();
          return undefined;
        }
        const bytes: Buffer = chunk.value[0];
        const searched = length;
        if (length + bytes.length > space.length) space = Buffer.concat([space], 2 * length + bytes.length);
        length += bytes.copy(space, length);
        message = frame(space.subarray(0, length), searched);
      }
      const text = space.toString("utf8", message.start, message.end);
      space = space.subarray(message.end);
      length -= message.end;
      return text;
    },
    howItEnded: () => ended,
    kill() {
      helper.isAlive = false;
      subprocess.kill("SIGKILL");
    },
    keepGraderAlive(wanted) {
      for (const handle of [subprocess, ...([subprocess.stdin, subprocess.stdout, subprocess.stderr] as Socket[])]) {
        handle[wanted ? "ref" : "unref"]();
      }
    },
  };
  const forget = onShutdown(() => {
    helper.kill();
    waitForEnd(subprocess.pid);
  });
  const noteEnd = (): void => {
    helper.isAlive = false;
    forget();
  };
  subprocess.once("exit", noteEnd).once("error", noteEnd);
  return helper;
}

function endOf(subprocess: ChildProcessWithoutNullStreams): Promise<string> {
  let stderr = "";
  subprocess.stderr.setEncoding("utf8").on("data", (text: string) => {
    if (stderr.length < MAX_STDERR) stderr += text;
  });
  // A write to a process that has died fails, and the next read says so.
  subprocess.stdin.on("error", () => {});
  return new Promise((resolve) => {
    subprocess.on("error", ({ message }) => resolve(message));
    subprocess.on("close", (status, signal) => resolve(`${signal ?? `status ${status}`}\n${stderr}`));
  });
}
