import { join } from "node:path";
import type serveRequests from "../../runners/ts/child/host.js";
import { compileBundle, requireBundle } from "../../support/bytecode.js";

export function startChild(folder: string): void {
  (requireBundle(join(folder, "host.cjs")) as typeof serveRequests)(compileBundle(join(folder, "guest.cjs")));
}
