// On Linux every integer that is passed to printf takes 8 bytes, and `size_t` is `unsigned long`, so a format that does
// not fit its argument often works there. Here it would shift all later arguments, and so it is made to fit.
import { POINTER_SIZED } from "../../../../../heap/wasm/types.js";
import type { SourceFile } from "../../../../program.js";
import { functionsIn, type SourceFunction, splitList } from "../../../../source/functions.js";
import { spliced, withoutComments } from "../../../../source/lexer.js";
import { Tokens } from "../../../../source/tokens.js";

/** Finds a place that the compiler names among the program's files. */
export type Locate = (...place: (string | undefined)[]) => { file: SourceFile; offset: number } | undefined;

export interface Change {
  file: SourceFile;
  start: number;
  end: number;
  text: string;
}

/** Clang's warning with its notes, which lead into macros, and then where the conversion stands. */
const MISMATCH =
  /^.*: warning: format specifies type (.*) but the argument has (?:underlying )?type (.*) \[-Wformat\]\n(?:.*: note: .*\n)*(?:fix-it:"(.*)":\{(\d+):(\d+)-\d+:(\d+)\}.*\n)?/gm;
const LONGEST_CALL = 2000;
const PASSES_ON = /\bv[a-z]*printf\b/;

/** The changes that clang's messages call for. Undefined stands for one that cannot be made. */
export function formatChanges(messages: string, locate: Locate): (Change | undefined)[] {
  return [...messages.matchAll(MISMATCH)].flatMap(([report, format = "", argument = "", path = "", line, from, to]) => {
    const [wanted, given] = [sizeOf(format), sizeOf(argument)];
    if (!wanted || !given || wanted.here === given.here || wanted.isPointer !== given.isPointer) return [];
    // Where scanf writes too much or too little on Linux, it must do so here.
    if (wanted.isPointer && wanted.there !== given.there) return [];
    if (!wanted.isPointer && wanted.here === wanted.there) {
      const places = [...report.matchAll(/^(.+?):(\d+):(\d+): (?:warning|note: expanded)/gm)].reverse();
      return places.map(([, ...place]) => cast(locate(...place), wanted.name)).find(Boolean);
    }
    const [start, end] = [locate(path, line, from), locate(path, line, to)];
    const conversion = start?.file.text.slice(start.offset, end?.offset) ?? "";
    const text = conversion.replace(/[ljzt]*(?=[diouxXn]$)/, given.here === 4 ? "" : "ll");
    return start && end && text[0] === "%"
      ? { file: start.file, start: start.offset, end: end.offset, text }
      : undefined;
  });
}

/** Undefined unless an argument starts at that place. */
function cast(place: ReturnType<Locate>, type: string): Change | undefined {
  if (!place) return undefined;
  const { file, offset: start } = place;
  // Only so are the tokens of a macro's body read.
  const tokens = new Tokens({ name: "call.c", text: `(${file.text.slice(start, start + LONGEST_CALL)}` }, "c");
  const [first] = splitList(tokens, tokens.inside(0));
  if (!first || !/,[\s\\]*$/.test(withoutComments(file).slice(0, start)) || tokens.at(1) === "__VA_ARGS__")
    return undefined;
  const end = start - 1 + (tokens.all[first.to - 1]?.end ?? 0);
  return { file, start, end, text: `(${type})(${file.text.slice(start, end)})` };
}

/** The messages without the warnings that hold only here. */
export function withoutSizeWarnings(messages: string): string {
  return messages.replace(MISMATCH, (all, format, argument) =>
    sizeOf(format)?.there === 8 && sizeOf(argument)?.there === 8 ? "" : all,
  );
}

/** Marks the program's own functions that pass a format on to printf, so that clang checks their calls too. */
export function withFormatsChecked(files: SourceFile[]): SourceFile[] {
  const own = files.filter(({ text, vendored }) => !vendored && text.includes("..."));
  if (!own.some(({ text }) => PASSES_ON.test(text))) return files;
  const formatOf = ({ tokens, parameters }: SourceFunction): string | undefined =>
    /\bchar(?: const)? ?\* ?(\w*), \.\.\.$/.exec(parameters.map((each) => tokens.text(each)).join(", "))?.[1];
  const all = own
    .flatMap((file) => functionsIn(new Tokens(file, "cpp")))
    .filter((each) => !each.owner && formatOf(each) !== undefined);
  const printing = all
    .filter((each) => new RegExp(`${PASSES_ON.source}[^;]*\\b${formatOf(each)} ?,`).test(each.tokens.text(each.braces)))
    .map(({ name }) => name);
  return files.map((file) => {
    const marks = all
      .filter(({ tokens, name }) => tokens.file === file && printing.includes(name))
      .map(({ tokens, written, parameters: { length } }) => {
        const start = tokens.all[written.from]?.start ?? 0;
        return { start, end: start, text: `__attribute__((format(printf, ${length - 1}, ${length}))) ` };
      });
    return marks.length > 0 ? { ...file, text: spliced(file.text, marks) } : file;
  });
}

/** Of an integer type or a pointer to one, as clang quotes it: `'size_t' (aka 'unsigned int')`. */
function sizeOf(type: string): { name: string; here: number; there: number; isPointer: boolean } | undefined {
  const [, name, star] =
    /'((?:unsigned |signed )?(?:char|short|int|long|long long|_Bool|bool))( \*)?'\)?$/.exec(type) ?? [];
  if (!name) return undefined;
  const here = name.endsWith("long") ? 8 : 4;
  return { name, here, there: POINTER_SIZED.test(type) ? 8 : here, isPointer: star !== undefined };
}
