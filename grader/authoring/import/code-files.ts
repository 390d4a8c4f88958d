// The source files and headers that a course's programs are made of.

import { readFileSync } from "node:fs";
import { isAbsolute, join, posix } from "node:path";
import { isFile } from "../../lab/files.js";
import { includesIn } from "../../source/directives.js";
import { isPrebuilt, syntaxOf } from "../../source/files.js";
import { withoutComments } from "../../source/lexer.js";
import type { CourseProgram, ProgramFiles, Source } from "./built-programs.js";
import type { Course } from "./course.js";
import { CannotImport, unusedName } from "./draft.js";

/** `copy` is where the course was built. What the build generated there becomes a given file. */
export function withFiles(program: CourseProgram, course: Course, copy: string): ProgramFiles {
  const files = new Map<string, Buffer>();
  const contentOf = (name: string): Buffer | undefined => {
    if (course.files.includes(name) || course.submit.includes(name)) return course.read(name);
    return isFile(join(copy, name)) ? generated(name, readFileSync(join(copy, name)), course, copy) : undefined;
  };
  const add = (name: string, content: Buffer, folders: string[]): void => {
    if (files.has(name)) return;
    files.set(name, content);
    for (const { path } of includesIn({ name, text: content.toString() }))
      follow(path, [posix.dirname(name), ...folders]);
  };
  const follow = (path: string, folders: string[]): void => {
    const names = folders.map((folder) => posix.join(folder, path));
    const name = names.find((one) => !isAbsolute(one) && !one.startsWith("../") && contentOf(one));
    if (name !== undefined) add(name, contentOf(name) as Buffer, folders.slice(1));
  };

  const sources = program.sources.map((source): Source => {
    if (isAbsolute(source.name))
      throw new CannotImport(`The build compiles ${source.name}, which is outside the course's folder. Copy it in.`);
    const folders = [...source.flags.flatMap((flag) => (flag.startsWith("-I") ? [flag.slice(2)] : [])), "."];
    for (const flag of source.flags)
      if (/^-i(nclude|macros)/.test(flag)) follow(flag.replace(/^-i(nclude|macros)/, ""), [".", ...folders]);
    const original = course.files.includes(source.name) ? course.read(source.name) : undefined;
    if (original && (source.content?.equals(original) ?? true)) {
      add(source.name, original, folders);
      return source;
    }
    // The build made this file, or added to it. Its name may be taken, or be used again for another program.
    const { dir, name: stem, ext } = posix.parse(source.name);
    const taken = course.files.map((file) => posix.parse(file).name);
    const name = posix.join(
      dir,
      unusedName(stem === program.name ? stem : `${program.name}_${stem}`, taken, "_") + ext,
    );
    add(name, generated(name, source.content ?? Buffer.alloc(0), course, copy), folders);
    return { ...source, name };
  });
  for (const name of program.prebuilt) {
    if (!isPrebuilt(name))
      throw new CannotImport(
        `${program.name} is linked with ${name}, a shared library. Give its sources, or a .a or .o file.`,
      );
    files.set(name, readFileSync(join(copy, name)));
  }
  return { ...program, sources, files };
}

/** A file that the build made by joining or copying others includes them instead, so that the student's are used. */
function generated(name: string, content: Buffer, course: Course, copy: string): Buffer {
  const text = content.toString("latin1");
  const copied = course.submit.find((file) => holdsMostOf(text, course.read(file).toString("latin1")));
  if (copied === undefined) return Buffer.from(text.replaceAll(copy, "."), "latin1");
  const parts = partsOf(text, course, posix.dirname(name));
  if (course.submit.some((file) => holdsMostOf(parts, course.read(file).toString("latin1"))))
    throw new CannotImport(
      `The build makes ${name} by rewriting ${copied}, which heapgrade cannot do for a student. Have the tests #include that file instead.`,
    );
  return Buffer.from(`/* The course's build joins these files into one. */\n${parts}`, "latin1");
}

function holdsMostOf(text: string, original: string): boolean {
  const lines = withoutComments(original)
    .split("\n")
    .map((line) => line.replace(/\s/g, ""))
    .filter((line) => /^[^#].{8}/.test(line));
  const squeezed = text.replace(/\s/g, "");
  return lines.filter((line) => squeezed.includes(line)).length > lines.length / 2;
}

/** `text` with an #include in place of each whole file of the course's that is in it, the largest first. */
function partsOf(text: string, course: Course, folder: string): string {
  const candidates = course.files
    .filter((file) => syntaxOf(file) === "c" || /\.(txt|tests?)$/.test(file))
    .map((file) => ({ file, whole: course.read(file).toString("latin1").trim() }))
    .filter(({ whole }) => whole.length > 20)
    .sort(
      (a, b) =>
        b.whole.length - a.whole.length ||
        Number(course.submit.includes(b.file)) - Number(course.submit.includes(a.file)),
    );
  const joined = candidates.reduce(
    (rest, { file, whole }) => rest.replace(whole, () => `\n${includeOf(file, folder)}\n`),
    text,
  );
  return `${joined.trim().replace(/\n\s*\n/g, "\n")}\n`;
}

function includeOf(file: string, folder: string): string {
  return `#include "${posix.relative(folder, file)}"`;
}
