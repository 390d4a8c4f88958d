// Where the functions, types and loops of a file lie, by lines. It also reads code that does not compile.
import type { SourceFile } from "../program.js";
import { syntaxOf } from "./files.js";
import { functionsIn, isDefinition, type SourceFunction, structsIn } from "./functions.js";
import { codeOnly, remembered } from "./lexer.js";
import { statementAt } from "./statements.js";
import { isName, type Span, Tokens } from "./tokens.js";

export interface Lines {
  file: string;
  firstLine: number;
  lastLine: number;
}

export interface FunctionOutline extends Lines {
  /** As it is written: `remove`, `Deck::draw`, `~Deck`. */
  name: string;
  isStatic: boolean;
  /** What follows the parameters, such as a constructor's initialisers. */
  trailer: string;
  /** Between the braces, with comments and literals blanked. */
  body: string;
  /** From its name to its closing brace, as it is written. */
  text: string;
}

export interface LoopOutline extends Lines {
  /** The whole loop, with comments and literals blanked. */
  code: string;
  /** Of a `for`, all that stands in its brackets. */
  condition: string;
}

export interface Declaration {
  name: string;
  file: string;
  line: number;
}

export interface Prototype extends Declaration {
  /** On one line, without a body. */
  text: string;
  isMethod: boolean;
  hasBody: boolean;
}

const read = remembered((source) => {
  const file = source as SourceFile;
  const syntax = syntaxOf(file.name);
  const tokens = new Tokens(syntax ? file : { ...file, text: "" }, syntax === "ts" ? "ts" : "cpp");
  const functions = functionsIn(tokens);
  return { tokens, functions, outlines: functions.filter(isDefinition).map(outlineOf) };
});

/** Functions and methods, but not those within another function. */
export function functionsOf(source: SourceFile): FunctionOutline[] {
  return read(source).outlines;
}

export function functionAround(
  sources: SourceFile[],
  place: { file: string | null; line: number | null } | undefined,
): FunctionOutline | undefined {
  const source = sources.find(({ name }) => name === place?.file);
  return source && functionsOf(source).find((each) => holds(each, place?.line ?? 0));
}

export function mainOf(source: SourceFile): FunctionOutline | undefined {
  if (!/\bmain\s*\(/.test(codeOnly(source))) return undefined;
  const main = read(source).functions.find((each) => each.name === "main" && !each.owner && isDefinition(each));
  return main && outlineOf(main);
}

export function hasMain(source: SourceFile): boolean {
  return mainOf(source) !== undefined;
}

/** Each declaration or definition under this plain name. Only a constructor needs no type before it. */
export function prototypesOf(name: string, files: SourceFile[], isConstructor = false): Prototype[] {
  return files
    .flatMap((file) => (file.text.includes(name) ? read(file).functions : []))
    .flatMap((each) => {
      const { tokens, before, written, after } = each;
      const type = tokens.text(before).replace(/^template ?<.*?> |^extern( "C")? |^explicit$/, "");
      if (tokens.text(written) !== name || (type === "") !== isConstructor) return [];
      const head = tokens.text({ from: before.from, to: after.from + Number(tokens.at(after.from) === "const") });
      const text = head.replace(/^template ?<.*?> |^extern( "C")? /, "");
      const place = { file: tokens.file.name, line: tokens.lineAt(written.from) };
      return { name, ...place, text, isMethod: each.owner !== undefined, hasBody: isDefinition(each) };
    });
}

/** The structs, classes, unions and enums that these files define outside all braces, by tag and by typedef. */
export function typesIn(files: SourceFile[]): Declaration[] {
  return files.flatMap((file) => {
    const { tokens } = read(file);
    const outermost = new Set(tokens.find({ from: 0, to: tokens.all.length }, "{"));
    return structsIn(tokens).flatMap(({ at, members }) => {
      const places = outermost.has(members.from - 1) ? [at + 1] : [];
      if (places.length > 0 && tokens.at(at - 1) === "typedef") places.push(members.to + 1);
      return places
        .filter((index) => isName(tokens.at(index)))
        .map((index) => ({ name: tokens.at(index), file: file.name, line: tokens.lineAt(index) }));
    });
  });
}

/** Innermost first. */
export function loopsAround(source: SourceFile, line: number): LoopOutline[] {
  const [{ tokens }, code] = [read(source), codeOnly(source)];
  const loops: LoopOutline[] = [];
  const endsOfDo = new Set<number>();
  for (const [at, token] of tokens.all.entries()) {
    if (!/^(for|while|do)$/.test(token.text) || endsOfDo.has(at + 2)) continue;
    const loop = statementAt(tokens, at, tokens.all.length);
    const head = (token.text === "do" && loop.condition) || tokens.inside(at + 1);
    if (token.text === "do") endsOfDo.add(head.from);
    const lines = linesOf(tokens, loop);
    if (loop.kind === "loop" && holds(lines, line))
      loops.unshift({ ...lines, code: within(code, tokens, loop), condition: within(code, tokens, head) });
  }
  return loops;
}

export function holds({ firstLine, lastLine }: Lines, line: number): boolean {
  return firstLine <= line && line <= lastLine;
}

function outlineOf({ tokens, before, written, after, braces }: SourceFunction): FunctionOutline {
  const [code, whole] = [codeOnly(tokens.file), { from: written.from, to: braces.to }];
  return {
    ...linesOf(tokens, whole),
    name: tokens.text(written),
    isStatic: tokens.words(before).includes("static"),
    trailer: within(code, tokens, after),
    body: within(code, tokens, braces).slice(1).replace(/\}$/, ""),
    text: within(tokens.file.text, tokens, whole),
  };
}

function linesOf(tokens: Tokens, { from, to }: Span): Lines {
  const lastLine = tokens.lineAt(Math.min(to, tokens.all.length) - 1);
  return { file: tokens.file.name, firstLine: tokens.lineAt(from), lastLine };
}

/** The part of `text`, which is the file or a blanked copy, that a span covers. */
function within(text: string, { all }: Tokens, { from, to }: Span): string {
  return from < to ? text.slice(all[from]?.start ?? text.length, all[to - 1]?.end) : "";
}
