import { join, posix } from "node:path";
import { toLatin1 } from "../../heap/support/bytes.js";
import type { SourceFile } from "../program.js";
import { isCompiled } from "../source/files.js";
import { bytesOf } from "../support/program-files.js";
import { filesUnder, isBuilt, readLabFile } from "./files.js";

/** All of a given/ folder, but for object files that `make` left there: one of those could be the solution. */
export function readGiven(folder: string, submit: string[]): SourceFile[] {
  const files = filesUnder(folder).map((name) => readLabFile(name, join(folder, name)));
  const sources = [...submit, ...files.map(({ name }) => name)]
    .filter((name) => isCompiled(name))
    .map((name) => posix.parse(name));
  // An object file holds the name of the source that it was made from.
  const isLeftOver = (file: SourceFile): boolean =>
    sources.some(
      ({ name, base }) =>
        [`${name}.o`, `${base}.o`].includes(posix.basename(file.name)) ||
        toLatin1(bytesOf(file)).includes(`\0${base}\0`),
    );
  return files.filter(
    (file) => !file.name.endsWith(".o") || (isBuilt(Buffer.from(bytesOf(file))) && !isLeftOver(file)),
  );
}
