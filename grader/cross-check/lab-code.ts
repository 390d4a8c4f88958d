import type { Program, SourceFile } from "../program.js";
import { syntaxOf } from "../source/files.js";
import { codeOnly } from "../source/lexer.js";

/** The C and C++ that the instructor wrote: the given files, less any copy of a test framework. */
export async function labCodeOf({ given }: Program): Promise<SourceFile[]> {
  const { isVendored } = await import("../frameworks/catalog.js");
  return given.filter((file) => syntaxOf(file.name) === "c" && !isVendored(file));
}

/** Every word outside comments and literals. */
export function namesIn(files: SourceFile[]): Set<string> {
  return new Set(files.flatMap((file) => codeOnly(file).match(/\w+/g) ?? []));
}
