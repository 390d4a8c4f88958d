// The grader's end of the channel to a helper process.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { on } from "node:events";
import type { Socket } from "node:net";
import { onShutdown, waitForEnd } from "../../sandbox/cleanup.js";
import { cacheRoot } from "../../support/cache.js";
import type { Helper, HelperKind } from "../types.js";
import { commandFor } from "./commands.js";
import { cpuSecondsOf } from "./time.js";

interface Framing {
  wrap(json: string): string;
  /** Where the first whole message in `received` lies. It does not end within the first `searched` bytes. */
  find(received: Buffer, searched: number): { start: number; end: number } | undefined;
}

const lines: Framing = {
  wrap: (json) => `${json}\n`,
  find(received, searched) {
    const newline = received.indexOf("\n", searched);
    return newline < 0 ? undefined : { start: 0, end: newline + 1 };
  },
};

/** The type checker is not ours, and speaks as a language server does. */
const headers: Framing = {
  wrap: (json) => `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`,
  find(received) {
    const header = /^Content-Length: (\d+)\r\n\r\n/.exec(received.toString("latin1", 0, 40));
    const end = header ? header[0].length + Number(header[1]) : Infinity;
    return header && end <= received.length ? { start: header[0].length, end } : undefined;
  },
};

const MAX_STDERR = 100_000;

/** Throws CheckerUnavailable if this copy of heapgrade lacks the helper. */
export function startHelper(kind: HelperKind): Helper {
  const { words, folder, env } = commandFor(kind);
  const framing = kind.name === "type-checker" ? headers : lines;
  const subprocess = spawn(words[0] as string, words.slice(1), { env, windowsHide: true });
  const ended = endOf(subprocess);
  const chunks = on(subprocess.stdout, "data", { close: ["close"] });
  const cache = cacheRoot();
  // The unread bytes are the first `length` of `space`, which doubles as needed, so that a long message is copied little.
  let space: Buffer = Buffer.alloc(0);
  let length = 0;
  let isAlive = true;
  const kill = (): void => {
    isAlive = false;
    subprocess.kill("SIGKILL");
  };
  const forget = onShutdown(() => {
    kill();
    waitForEnd(subprocess.pid);
  });
  const noteEnd = (): void => {
    isAlive = false;
    forget();
  };
  subprocess.once("exit", noteEnd).once("error", noteEnd);
  return {
    ...{ kind, folder, kill },
    send: (request) => subprocess.stdin.write(framing.wrap(JSON.stringify(request))),
    async receive() {
      let message = framing.find(space.subarray(0, length), 0);
      while (!message) {
        const chunk = await chunks.next().catch(() => undefined);
        if (!chunk || chunk.done) return void kill();
        const bytes: Buffer = chunk.value[0];
        const searched = length;
        if (length + bytes.length > space.length) space = Buffer.concat([space], 2 * length + bytes.length);
        length += bytes.copy(space, length);
        message = framing.find(space.subarray(0, length), searched);
      }
      const text = space.toString("utf8", message.start, message.end);
      space = space.subarray(message.end);
      length -= message.end;
      return JSON.parse(text);
    },
    howItEnded: () => ended,
    cpuSeconds: () => cpuSecondsOf(subprocess.pid),
    canServeAgain: () => isAlive && (kind.name !== "compiler" || cache === cacheRoot()),
    setIdle(isIdle) {
      for (const handle of [subprocess, ...([subprocess.stdin, subprocess.stdout, subprocess.stderr] as Socket[])]) {
        handle[isIdle ? "unref" : "ref"]();
      }
    },
  };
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
