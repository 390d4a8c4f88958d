// Catch2 and doctest are one header each, and a macro makes one of the course's files compile all their code.
import type { SourceFile } from "../program.js";
import { codeOnly } from "../source/lexer.js";
import { includedHeader } from "./course-files.js";
import type { Adaptation } from "./framework.js";

interface SingleHeader {
  header: RegExp;
  /** Every macro that configures it begins so. */
  prefix: string;
  /** The macros that bring in its code, and which can be moved to another file. */
  movable: string[];
  /** Those that also declare something that the file needs. */
  fixed: string[];
  /** The text of the adapter, given the lines that include the header. */
  adapter(include: string): string;
}

/** Moves the framework's code to a file of its own, so that it is compiled once and not with each submission. */
export function adaptSingleHeader(files: SourceFile[], spec: SingleHeader): Pick<Adaptation, "added" | "changed"> {
  const { header, prefix, movable, fixed, adapter } = spec;
  const definition = (names: string[]): RegExp => new RegExp(`^[ \\t]*#\\s*define\\s+(${names.join("|")})\\b.*`, "gm");
  const course = files.filter(({ vendored }) => !vendored);
  const linesOf = (names: string[]): string[] =>
    course.flatMap(({ text }) => codeOnly(text).match(definition(names)) ?? []);
  const defines = (file: SourceFile, names: string[]): boolean =>
    names.length > 0 && definition(names).test(codeOnly(file.text));

  const copy = files.find(({ name, vendored }) => vendored && header.test(name));
  const settings = course.flatMap(({ text }) => text.match(definition([`${prefix}\\w+`])) ?? []);
  const moved = linesOf(movable);
  const includeWith = (lines: string[]): string =>
    [
      ...new Set(settings.filter((line) => !definition([...movable, ...fixed]).test(line))),
      ...[...movable, ...fixed].map((name) => `#undef ${name}`),
      ...lines,
      copy ? `#include "${copy.name}"` : `#include <${includedHeader(files, header)}>`,
    ].join("\n");
  return {
    added: [
      { name: "heapgrade-adapter.cpp", text: adapter(includeWith([])), vendored: true },
      ...(moved.length > 0
        ? [{ name: "heapgrade-framework.cpp", text: `${includeWith(moved)}\n`, vendored: true }]
        : []),
    ],
    changed: course.flatMap((file) => {
      if (defines(file, movable))
        return {
          ...file,
          text: file.text.replace(definition(movable), (line) => line.slice(`${line}/*`.indexOf("/*"))),
        };
      // A file with only a main in it is as good as the framework's own.
      return defines(file, fixed) && !/\b(\w*TEST_CASE\w*|SCENARIO|exit)\s*\(/.test(codeOnly(file.text))
        ? { ...file, vendored: true }
        : [];
    }),
  };
}
