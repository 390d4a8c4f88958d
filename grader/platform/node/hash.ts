import { createHash } from "node:crypto";

/** Of the parts one after another, with text as UTF-8. */
export function sha256(...parts: (string | Uint8Array)[]): Uint8Array {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest();
}
