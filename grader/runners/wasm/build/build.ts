import { dirname } from "node:path";
import { CheckerUnavailable, NotGraded } from "../../../errors.js";
import type { Program } from "../../../program.js";
import { cacheRoot } from "../../../support/cache.js";
import { withHelper } from "../../pool.js";
import type { RunOptions } from "../../runner.js";
import { CannotRunHere } from "../cannot-run.js";
import { compilerRecipe } from "./process.js";
import type { BuildReply, BuildRequest, Built } from "./protocol.js";

export interface BuildOptions extends Pick<RunOptions, "limits" | "signal" | "onProgress"> {
  /** Under `memcheck`. The default is so when the lab gives no files. */
  standalone?: boolean;
}

/** Compiles the program and links it with the runtime. Throws CannotRunHere, or NotGraded for the lab's own errors. */
export async function buildModule(program: Program, options: BuildOptions): Promise<Built> {
  const { limits, signal, onProgress, standalone = program.given.length === 0 } = options;
  const request: BuildRequest = { program, limits, standalone, cacheHome: dirname(cacheRoot()) };
  const reply = await withHelper(compilerRecipe(limits.compileMemoryMB), signal, async (compiler) => {
    compiler.send(`${JSON.stringify(request)}\n`);
    for (let line = await compiler.receive(); line !== undefined; line = await compiler.receive()) {
      const message: BuildReply = JSON.parse(line);
      if (message.kind !== "progress") return message;
      onProgress?.(message.text);
    }
    signal?.throwIfAborted();
    throw new NotGraded(`The compiler's process ended with ${(await compiler.howItEnded()).slice(0, 1000).trim()}`);
  });
  if (reply.kind === "cannot-run") throw new CannotRunHere(reply.what);
  if (reply.kind !== "built") throw new (reply.kind === "unavailable" ? CheckerUnavailable : NotGraded)(reply.message);
  return { module: reply.module, diagnostics: reply.diagnostics };
}
