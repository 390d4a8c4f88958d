// Cuts a hidden test's source out of what students are given, and looks for what may be left of it.
import type { SourceFile } from "../program.js";
import type { TestId } from "../runners/runner.js";
import { commentsAndLiterals, spliced } from "../source/lexer.js";
import { frameworks } from "./catalog.js";
import { type Call, callsIn } from "./test-source.js";

/** A test's definition, or a statement that declares or registers it. */
export interface TestSource extends Call {
  file: SourceFile;
}

/** Empty unless its definition is among them. `files` are those of its program. */
export function sourcesOf({ framework, name }: TestId, files: SourceFile[]): TestSource[] {
  const found = files.flatMap((file) =>
    (file.vendored ? [] : callsIn(file)).flatMap((call) =>
      frameworks[framework].isSourceOf?.(call, name) ? { ...call, file } : [],
    ),
  );
  return found.some(({ body }) => body) ? found : [];
}

/** Lines keep their numbers, so that reports agree with the course's. */
export function without(sources: TestSource[], file: SourceFile): SourceFile {
  const own = new Map(sources.flatMap((one) => (one.file.name === file.name ? [[one.start, one.end] as const] : [])));
  if (own.size === 0) return file;
  const { text } = file;
  const parts = [...own]
    .sort(([a], [b]) => a - b)
    .map(([from, to]) => {
      const [start, end] = withComments(file, from, to);
      return { start, end, text: text.slice(start, end).replace(/[^\n]+/g, "") };
    });
  return { ...file, base64: undefined, text: spliced(text, parts) };
}

/** A comment just above a test, or after it on its last line, often says what it tries. */
function withComments(file: SourceFile, start: number, end: number): [number, number] {
  const { text } = file;
  const comments = commentsAndLiterals(file).filter(({ kind }) => kind === "comment");
  const standsAlone = (offset: number): boolean => text.slice(text.lastIndexOf("\n", offset) + 1, offset).trim() === "";
  const first = comments.reduceRight(
    (from, one) =>
      one.end <= from && /^[ \t]*\n?[ \t]*$/.test(text.slice(one.end, from)) && standsAlone(one.start)
        ? one.start
        : from,
    start,
  );
  const after = comments.find((one) => one.start >= end && /^[ \t]*$/.test(text.slice(end, one.start)));
  return [first, after?.end ?? end];
}

/** Parts of a definition by which a copy of it can be told, with no white space: its head, and its body if that is its own. */
export function fingerprintsOf({ file, start, body }: TestSource, hidden: TestSource[]): string[] {
  const [open, close] = [body?.[0], body?.at(-1)];
  if (!open || !close) return [];
  const inside = squeezed(file.text.slice(open.start, close.end));
  const isOwn = inside.length > SHORTEST_BODY && !squeezed(without(hidden, file).text).includes(inside);
  return [squeezed(file.text.slice(start, open.start)), ...(isOwn ? [inside] : [])];
}

/** A body shorter than this may well be written twice. */
const SHORTEST_BODY = 30;

export function squeezed(text: string): string {
  return text.replace(/\s+/g, "");
}
