// Runs inputs again on the tracked heap, to learn more than a graded run tells. It never bears on a score.
import { unpack } from "../../heap/core/packed.js";
import type { Replayer } from "./replayer.js";

export type * from "./replayer.js";

export const replay: Replayer = async (program, ...rest) => {
  const engine =
    program.language === "ts"
      ? (await import("./ts/replays.js")).replayTypeScript
      : (await import("./wasm/replay.js")).replayCompiled;
  const replays = await engine(program, ...rest);
  return replays.map((each) => (each?.packed ? { run: { ...each.run, recording: unpack(each.packed) } } : each));
};
