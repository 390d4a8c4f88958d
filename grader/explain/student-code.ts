import type { Frame } from "../../heap/core/findings.js";
import type { Language, SourceFile } from "../program.js";
import type { Place } from "../result/result.js";
import { codeOnly, withoutComments } from "../source/lexer.js";
import { functionAround, functionsOf, typesIn } from "../source/outline.js";
import { readFunctions } from "../source/program.js";
import { Routine } from "../source/routine.js";
import { spellingOf } from "../support/names.js";

export type Line = Omit<Place, "note">;

/** The student's files: tells their lines from those of the lab and of libraries. */
export class StudentCode {
  readonly #names: Set<string>;
  #definitions: Map<string, Line> | undefined;
  #routines: Routine[] | undefined;

  constructor(
    readonly language: Language,
    readonly sources: SourceFile[],
    readonly given: SourceFile[] = [],
  ) {
    this.#names = new Set(sources.map((source) => source.name));
  }

  get routines(): Routine[] {
    const { language, sources: submitted, given } = this;
    this.#routines ??= readFunctions({ language, submitted, given }).map((each) => new Routine(each));
    return this.#routines;
  }

  routineAt(place: Pick<Frame, "file" | "line"> | undefined): Routine | undefined {
    const line = place?.line ?? 0;
    return this.routines.find(
      ({ tokens, firstLine, lastLine }) => tokens.file.name === place?.file && firstLine <= line && line <= lastLine,
    );
  }

  /** The innermost of the student's lines on a stack that is in a function which they wrote, and that function. */
  innermost(stack: Frame[] | undefined): (Line & { routine: Routine }) | undefined {
    for (const line of this.linesIn(stack)) {
      const routine = this.routineAt(line);
      if (routine) return { ...line, routine };
    }
    return undefined;
  }

  /** The student's frames, innermost first. */
  linesIn(stack: Frame[] = []): Line[] {
    return stack.filter((frame): frame is Line => frame.line !== null && this.#names.has(frame.file ?? ""));
  }

  /** The student's innermost frame with a note, or nothing when the stack never enters their code. */
  pin(stack: Frame[] | undefined, note: string): Place[] {
    return this.linesIn(stack)
      .slice(0, 1)
      .map((line) => ({ ...line, note }));
  }

  /** Where the lab's own code is, if it runs inside the student's: as a helper, a callback or a signal handler. */
  labsLineWithin(stack: Frame[]): Line | undefined {
    const depth = stack.findIndex(({ file }) => this.#names.has(file ?? ""));
    return stack
      .slice(0, Math.max(depth, 0))
      .find((frame): frame is Line => frame.line !== null && this.given.some(({ name }) => name === frame.file));
  }

  /** A line of the student's or the lab's code, without its comment. */
  textAt(frame: Frame | undefined): string {
    const source = [...this.sources, ...this.given].find(({ name }) => name === frame?.file);
    return (source && withoutComments(source).split("\n")[(frame?.line ?? 0) - 1]) ?? "";
  }

  /** The first line, from `start` to the end of its function, that has this name as a variable. */
  firstMention(name: string, start: Line): number | undefined {
    const source = this.sources.find(({ name }) => name === start.file);
    const lines = codeOnly(source ?? "").split("\n");
    const { lastLine = lines.length } = functionAround(this.sources, start) ?? {};
    for (let line = start.line; line <= lastLine; line++) {
      if (lines[line - 1]?.match(/(?<!\w|\.|->)\w+/g)?.includes(name)) return line;
    }
    return undefined;
  }

  /** The field that the innermost line of a stack reads through `->`, if it reads just one. */
  fieldAt([frame]: Frame[]): string | undefined {
    const line = this.textAt(frame);
    const fields = new Set(Array.from(line.matchAll(/->\s*(\w+)/g), ([, field]) => field));
    return fields.size === 1 ? [...fields][0] : undefined;
  }

  /** Where a function seems to begin, for a mistake that no stack pins down. */
  pinDefinition(name: string | undefined): Place[] {
    // The last of a name wins, and a class must win over its constructors.
    const classesLast = ([, a]: [string, Line], [, b]: [string, Line]) => Number(!a.function) - Number(!b.function);
    this.#definitions ??= new Map(this.sources.flatMap(definitionsIn).sort(classesLast));
    const line = name === undefined ? undefined : this.#definitions.get(spellingOf(name));
    return line
      ? [{ ...line, note: line.function === "" ? "look in this class" : "look in this function", isGuess: true }]
      : [];
  }
}

function definitionsIn(source: SourceFile): [string, Line][] {
  const { name: file } = source;
  return [
    ...typesIn([source]).map(({ name, line }): [string, Line] => [spellingOf(name), { function: "", file, line }]),
    ...functionsOf(source).map(({ name, firstLine }): [string, Line] => [
      spellingOf(name),
      { function: name, file, line: firstLine },
    ]),
  ];
}

export function placeIn({ name, tokens }: Routine, line: number, note: string): Place {
  return { function: name, file: tokens.file.name, line, note };
}
