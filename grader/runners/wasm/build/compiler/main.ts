// The compiler's helper: loads clang once, then builds a program for each request.
import { CheckerUnavailable, NotGraded } from "../../../../errors.js";
import { serve } from "../../../../platform/index.js";
import { CannotRunHere } from "../../cannot-run.js";
import type { BuildReply } from "../protocol.js";
import { build } from "./build.js";
import { declarationsOf } from "./syntax-tree.js";
import { Toolchain } from "./toolchain.js";

serve((send) => {
  const reply = (message: BuildReply): void => send(JSON.stringify(message));
  const toolchain = new Toolchain();
  toolchain.llvm.load();
  return (request) => {
    try {
      const job = toolchain.start(JSON.parse(request), (text) => reply({ kind: "progress", text }));
      job.cache.used.clear();
      const built = job.onlyDeclarations ? declarationsOf(job) : build(job);
      reply({ kind: "built", ...built, cacheKeys: [...job.cache.used] });
    } catch (error) {
      if (!(error instanceof NotGraded)) throw error;
      if (error instanceof CannotRunHere) reply({ kind: "cannot-run", what: error.what });
      else reply({ kind: error instanceof CheckerUnavailable ? "unavailable" : "not-graded", message: error.message });
    }
  };
});
