// Runs TypeScript with this machine's terminal. As ever, the program gets its input all at once, and no files.
import { randomInt } from "node:crypto";
import { join } from "node:path";
import { Crash } from "../../heap/core/errors.js";
import { unmeasuredHeap } from "../../heap/core/findings.js";
import { CompileError } from "../runners/ts/child/compile.js";
import { link } from "../runners/ts/child/link.js";
import { openRealm, type Realm } from "../runners/ts/child/realm.js";
import type { Console } from "../runners/ts/protocol.js";
import { replySchema } from "../runners/ts/reply-schema.js";
import { compileBundle } from "../support/bytecode.js";
import { packageRoot } from "../support/package-root.js";
import type { LiveJob, LiveMessage } from "./protocol.js";
import type { Terminal } from "./terminal.js";

export function runTypeScript(
  { program, args, limits }: LiveJob,
  terminal: Terminal,
  send: (message: LiveMessage) => void,
): LiveMessage {
  const seed = String(randomInt(1, 0x7fffffff));
  let stdin: string | undefined;
  let isSilent = false;
  const console: Console = (request, text) => {
    try {
      if (request === "seed") return seed;
      if (request === "stdin") stdin ??= readAll(terminal);
      else if (!isSilent) terminal.write(request === "stdout" ? 1 : 2, Buffer.from(text));
      return stdin ?? "";
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      // The program could catch this, so it is left waiting until its thread is ended.
      const ending = { kind: "signal" as const, signal: error.signal, stack: [] };
      const run = { ending, stdout: "", stderr: "", debugOutput: "", findings: [], heap: unmeasuredHeap };
      send({ kind: "ran", run, refused: [], isMidLine: terminal.isMidLine, wasWaiting: true });
      terminal.sleep(Infinity);
      return "";
    }
  };

  const input = { stdin: "", args };
  const guest = compileBundle(join(packageRoot, "dist/typescript/guest.cjs"));
  let realm: Realm;
  try {
    realm = openRealm(
      guest,
      { program, inputs: [input], limits, mode: "plain", careful: false },
      link(program),
      () => {},
      console,
    );
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return {
      kind: "not-built",
      error: { severity: "error", message: error.message, file: error.file, line: error.line },
    };
  }
  let json = realm.run(input, "plain");
  if (realm.outcome() === "replay") {
    isSilent = true;
    const probed = realm.run(input, "probe");
    if (realm.outcome() !== "aborted") json = probed;
  }
  const reply = replySchema.parse({ type: "runs", runs: [JSON.parse(json)], slowdown: 1, last: null });
  const [run] = reply.type === "runs" ? reply.runs : [];
  if (!run) throw new Error("The program's run was lost.");
  return { kind: "ran", run, refused: [], isMidLine: terminal.isMidLine, wasWaiting: false };
}

function readAll(terminal: Terminal): string {
  const chunks: Uint8Array[] = [];
  do chunks.push(terminal.read(Infinity));
  while (chunks.at(-1)?.length);
  return Buffer.concat(chunks).toString();
}
