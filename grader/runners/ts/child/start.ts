import { join } from "node:path";
import { compileBundle, requireBundle } from "../../../support/bytecode.js";
import type serveRequests from "./host.js";

export function startChild(folder: string): void {
  (requireBundle(join(folder, "host.cjs")) as typeof serveRequests)(compileBundle(join(folder, "guest.cjs")));
}
