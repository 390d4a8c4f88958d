import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { NotGraded } from "../../errors.js";
import { lockName } from "../../support/name-lock.js";
import { digest } from "../digest.js";

/** Keeps other runs out of this folder until the process ends. */
export async function lockFolder(out: string): Promise<void> {
  if (process.platform !== "linux") return;
  const lock = await lockName(digest(realPath(resolve(out))));
  // A machine that allows no sockets at all must still be able to grade.
  if ("code" in lock && lock.code === "EADDRINUSE") {
    throw new NotGraded(`Another run is writing in ${out}. Wait for it to end, or choose another --out folder.`);
  }
}

/** The same before and after the folder is made. */
function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}
