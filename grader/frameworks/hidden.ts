// A hidden test's source must stay out of what students are given.
import { NotGraded } from "../errors.js";
import type { SourceFile } from "../program.js";
import type { TestId } from "../runners/runner.js";
import { closingOf } from "./assertions.js";
import { frameworks } from "./catalog.js";
import { withoutCount } from "./result-lines.js";
import { C_OR_CXX, codeOnly, literally } from "./source.js";

/** Cuts each of these tests out of the given files. Lines keep their numbers, so that reports agree with the course's. */
export function withoutTests(given: SourceFile[], tests: TestId[]): SourceFile[] {
  return tests.reduce((files, { framework, name }) => {
    const { sourceOf, ownFiles } = frameworks[framework];
    const isTests = (file: SourceFile): boolean => C_OR_CXX.test(file.name) && !ownFiles?.test(file.name);
    const left = files.map((file) => (sourceOf && isTests(file) ? cut(file, sourceOf(name)) : file));
    if (left.some((file, at) => file !== files[at])) return left;
    // Tests with parameters, and home-made ones, have no source of their own to cut.
    const word = new RegExp(
      `\\b${literally(framework === "googletest" ? (/\.(\w+)/.exec(name)?.[1] ?? name) : withoutCount(name))}`,
    );
    const holder = files.find((file) => isTests(file) && word.test(file.text));
    if (!holder) return files;
    throw new NotGraded(
      `The hidden test "${name}" is in ${holder.name}, which students would get, and cannot be cut out of it. Move it to a program whose cases are all hidden, or do not hide it.`,
    );
  }, given);
}

function cut(file: SourceFile, start: RegExp): SourceFile {
  const code = codeOnly(file.text);
  let { text } = file;
  for (const { index } of file.text.matchAll(start)) {
    const head = code[index] === " " ? -1 : closingOf(code, code.indexOf("(", index));
    if (head < 0) continue;
    const body = /^\s*\{/.test(code.slice(head)) ? closingOf(code, code.indexOf("{", head)) : head;
    const end = body + (/^\s*(END_TEST|;)/.exec(code.slice(body))?.[0].length ?? 0);
    // A comment just above a test often says what it tries.
    const from =
      index -
      (/(^[ \t]*(\/\/.*|\/\*(?:(?!\*\/)[\s\S])*\*\/[ \t]*)\n)+[ \t]*$(?![\s\S])/m.exec(file.text.slice(0, index))?.[0]
        .length ?? 0);
    text = text.slice(0, from) + text.slice(from, end).replace(/[^\n]/g, "\0") + text.slice(end);
  }
  return text === file.text ? file : { name: file.name, text: text.replaceAll("\0", "") };
}
