// The compiler's process: loads clang once, then builds a program for each line on its standard input.
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { CheckerUnavailable, NotGraded } from "../../../../errors.js";
import { CannotRunHere } from "../../cannot-run.js";
import type { BuildReply, BuildRequest } from "../protocol.js";
import { build } from "./build.js";
import { Toolchain } from "./toolchain.js";

const toolchain = new Toolchain(process.argv[2] as string, __dirname);
toolchain.llvm.load();

createInterface({ input: process.stdin }).on("line", (line) => send(answer(JSON.parse(line))));

function answer(request: BuildRequest): BuildReply {
  try {
    const { module, diagnostics } = build(toolchain.start(request, (text) => send({ kind: "progress", text })));
    return { kind: "built", diagnostics, module };
  } catch (error) {
    if (error instanceof CannotRunHere) return { kind: "cannot-run", what: error.what };
    if (error instanceof CheckerUnavailable) return { kind: "unavailable", message: error.message };
    if (error instanceof NotGraded) return { kind: "not-graded", message: error.message };
    throw error;
  }
}

/** At once, because a build never returns to the event loop. */
function send(reply: BuildReply): void {
  const bytes = Buffer.from(`${JSON.stringify(reply)}\n`);
  for (let sent = 0; sent < bytes.length; ) sent += writeSync(1, bytes, sent);
}
