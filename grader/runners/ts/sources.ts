import type { SourceFile } from "../../program.js";

/** A program's other files are data, such as a worksheet. */
export function isTypeScript({ name }: Pick<SourceFile, "name">): boolean {
  return /\.[mc]?ts$/.test(name);
}
