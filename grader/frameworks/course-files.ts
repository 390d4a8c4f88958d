// What the adapters need to know of a course's files, and add to them.
import { toUtf8 } from "../../heap/support/bytes.js";
import { readAsset } from "../platform/index.js";
import type { SourceFile } from "../program.js";
import { includesIn } from "../source/directives.js";

/** One of the files in adapter/. */
export function adapterFile(name: string): SourceFile {
  return { name, text: toUtf8(readAsset(`adapter/${name}`)) };
}

/** Puts lines before a file, whose own lines keep their numbers. */
export function withPrefix(prefix: string, file: SourceFile): SourceFile {
  return { ...file, text: `${prefix}\n#line 1\n${file.text}` };
}

/** The first header that the course's own files include and whose name matches, as they spell it. */
export function includedHeader(files: SourceFile[], name: RegExp): string | undefined {
  return files.flatMap((file) => (file.vendored ? [] : includesIn(file))).find(({ path }) => name.test(path))?.path;
}
