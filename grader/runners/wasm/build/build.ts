import { CheckerUnavailable, NotGraded } from "../../../errors.js";
import type { Program } from "../../../program.js";
import { ask, withHelper } from "../../pool.js";
import type { RunOptions } from "../../runner.js";
import { CannotRunHere } from "../cannot-run.js";
import { withLibraries } from "./libraries.js";
import type { BuildReply, BuildRequest, Built } from "./protocol.js";

export interface BuildOptions extends Pick<RunOptions, "limits" | "signal" | "onProgress"> {
  /** Under `memcheck`. The default is so when the lab gives no files. */
  standalone?: boolean;
  onlyDeclarations?: boolean;
}

/** Compiles the program and links it with the runtime. Throws CannotRunHere, or NotGraded for the lab's own errors. */
export async function buildModule(program: Program, options: BuildOptions): Promise<Built> {
  const { limits, signal, onProgress, standalone = program.given.length === 0 } = options;
  const request: BuildRequest = {
    ...withLibraries(program),
    limits,
    standalone,
    onlyDeclarations: options.onlyDeclarations,
  };
  const reply = await withHelper({ name: "compiler", memoryMB: limits.compileMemoryMB }, signal, (compiler) =>
    ask(compiler, request, (message: BuildReply) =>
      message.kind === "progress" ? void onProgress?.(message.text) : message,
    ),
  );
  if (reply.kind === "cannot-run") throw new CannotRunHere(reply.what);
  if (reply.kind !== "built") throw new (reply.kind === "unavailable" ? CheckerUnavailable : NotGraded)(reply.message);
  const { kind: _, ...built } = reply;
  return built;
}
