// Blocks that are too small, indexes that are too large, and strings that do not end.

import { type Finding, regionOf } from "../../../heap/core/findings.js";
import { typesIn } from "../../source/outline.js";
import type { Assignment, Routine } from "../../source/routine.js";
import type { Statement } from "../../source/statements.js";
import type { Span } from "../../source/tokens.js";
import { isPointer } from "../../source/types.js";
import { plural, quote, sentences } from "../../support/words.js";
import { writesToConstant } from "../causes.js";
import { stackOf } from "../diagnosis.js";
import type { Moment, Reading } from "../moment.js";
import { placeIn } from "../student-code.js";
import { ALLOCATES, type Classic, type Facts } from "./facts.js";

type Allocation = Assignment & { routine: Routine };

/** The statement that allocated the block which an error is about. */
function allocationOf({ finding, code }: Facts): Allocation | undefined {
  const at =
    finding && regionOf(finding)?.storage === "heap"
      ? code.innermost(stackOf(finding, "allocated", "origin"))
      : undefined;
  const found = at?.routine.assignments.find(
    ({ value }) =>
      at.routine.holds(value, at.line) && at.routine.tokens.words(value).some((word) => ALLOCATES.test(word)),
  );
  return at && found && { ...found, routine: at.routine };
}

function overrun(facts: Facts): Allocation | undefined {
  const { offset = 0 } = (facts.finding && regionOf(facts.finding)) ?? {};
  return facts.finding?.cause === "out-of-bounds" && offset >= 0 ? allocationOf(facts) : undefined;
}

const SIZES: Record<string, number> = { char: 1, bool: 1, int: 4, float: 4, double: 8 };

export const wrongSizeof: Classic = (facts) => {
  const allocation = overrun(facts);
  if (!allocation) return undefined;
  const { routine, value, statement, target, line } = allocation;
  const { tokens } = routine;
  const bare = (type: string): string => type.replace(/^const /, "");
  const pointer = routine.targetType(allocation);
  const item = bare(pointer.slice(0, -1));
  if (!isPointer(pointer) || item === "void" || tokens.language === "ts" || tokens.words(value).includes("new"))
    return undefined;
  const operands = tokens.words(value).flatMap((word, at): Span[] => {
    const next = value.from + at + 1;
    if (word !== "sizeof") return [];
    return [
      tokens.at(next) === "(" ? tokens.inside(next) : { from: next, to: next + (tokens.at(next) === "*" ? 2 : 1) },
    ];
  });
  const isArray = (operand: Span): boolean => {
    const { statement: declaration, isWritable } = routine.variable(tokens.text(operand), line) ?? {};
    return declaration !== undefined && !isWritable;
  };
  const types = operands.map((operand) => bare(routine.typeOf(operand, statement)));
  // A name that is neither a variable here nor a type is a global variable or a macro, whose type is not known.
  const known = typesIn([...facts.code.sources, ...facts.code.given]).map(({ name }) => name);
  const isKnown = (type: string): boolean =>
    known.includes(type.replace(/\*/g, "")) || type.replace(/\*/g, "") in SIZES;
  const isEnough = (type: string): boolean =>
    (SIZES[type] ?? (isPointer(type) ? 4 : isPointer(item) ? 8 : 0)) >= (SIZES[item] ?? (isPointer(item) ? 8 : 99));
  // The size of a pointer variable says nothing of how many items it points at.
  const measuresVariable = operands.some((operand) =>
    isPointer(routine.variable(tokens.text(operand), line)?.type ?? ""),
  );
  if (
    types.some((type) => !isKnown(type) || type === item || (isEnough(type) && !measuresVariable)) ||
    operands.some(isArray)
  )
    return undefined;
  const [operand] = operands;
  const isCounted = tokens.words(routine.source.body).includes("sizeof") || routine.callsIn(value).length > 1;
  if (!operand && (item === "char" || isCounted || routine.callsIn(value)[0]?.args.length !== 1)) return undefined;
  const written = operand && quote(`sizeof(${tokens.text(operand)})`);
  const right =
    item === "char"
      ? "A string needs its `strlen`, and one byte more."
      : `Write ${quote(`sizeof *${target}`)} for one item.`;
  return {
    name: operand ? "sizeof of the wrong thing" : "malloc without sizeof",
    places: [placeIn(routine, line, "this block is too small")],
    explanation: !written
      ? `\`malloc\` counts bytes, and line ${line} gives it a number of items. Multiply that by ${quote(`sizeof *${target}`)}.`
      : isPointer(types[0] ?? "")
        ? `On line ${line}, ${written} is the size of a pointer, and not of what ${quote(target)} points at. ${right}`
        : `On line ${line}, ${written} is not the size of what ${quote(target)} points at, which is a ${quote(item)}. ${right}`,
  };
};

export const newWithRoundBrackets: Classic = (facts) => {
  const { routine, value, line = 0 } = overrun(facts) ?? {};
  const [word, type = "", bracket] = (value && routine?.tokens.words(value)) ?? [];
  if (!routine || word !== "new" || bracket !== "(" || !/^(int|char|double|float|long|bool|short)$/.test(type))
    return undefined;
  return {
    name: "new with ( ) in place of [ ]",
    places: [placeIn(routine, line, `makes one ${type}`)],
    explanation: `${quote(`new ${type}(n)`)} makes a single ${quote(type)} whose value is n. For an array, write ${quote(`new ${type}[n]`)}.`,
  };
};

export const noRoomForZero: Classic = (facts) => {
  const allocation = overrun(facts);
  const { offset = 0, size = 0 } = (facts.finding && regionOf(facts.finding)) ?? {};
  if (!allocation || offset > size || !/^(const )?char\*$/.test(allocation.routine.targetType(allocation)))
    return undefined;
  const { routine, value, line } = allocation;
  const names = routine.tokens.words(value);
  const sources = routine.assignments.filter((each) => each.line < line && names.includes(each.target));
  const words = [value, ...sources.map((each) => each.value)].flatMap((span) => routine.tokens.words(span));
  const lengths = words.filter(
    (word, at) => word === "strlen" || (/^(length|size)$/.test(word) && words[at + 1] === "("),
  );
  if (lengths.length === 0 || words.filter((word) => word === "+").length >= lengths.length) return undefined;
  return {
    name: "no room for the string's terminator",
    places: [placeIn(routine, line, "one byte too few")],
    explanation: `Line ${line} allocates ${plural(size, "byte")}, as many as the string has characters. A string also ends with a \`'\\0'\`, which its length does not count. Add 1.`,
  };
};

const READS_STRING = /^(puts|fputs|str[a-z]+|(f|s|sn)?printf|sscanf|ato[ifl])$/;
const ENDS_STRING = /^(strcpy|sn?printf|fgets|gets|f?scanf|getline|memset|calloc)$/;

export const noTerminator: Classic = (facts) => {
  const { finding, fault, code } = facts;
  const isRead =
    finding?.cause === "uninitialised" || (finding?.cause === "out-of-bounds" && finding.kind === "InvalidRead");
  if (!finding || !fault || !isRead || !readsString(finding, fault.routine, fault.line)) return undefined;
  const allocation = allocationOf(facts);
  const routine =
    allocation?.routine ?? code.innermost(finding.details.flatMap(({ stack }) => stack))?.routine ?? fault.routine;
  const buffers = routine.variables.filter(
    ({ type, statement, isWritable }) => type === "char*" && statement && !isWritable,
  );
  const named = buffers.find(({ text }) => text === (regionOf(finding)?.name ?? finding.subject));
  const [only, ...others] = buffers.filter(({ text }) => fault.routine.wordsAt(fault.line).includes(text));
  const name = allocation?.target ?? (named ?? (others.length === 0 ? only : undefined))?.text;
  if (name === undefined || (allocation && routine.targetType(allocation) !== "char*")) return undefined;
  const { tokens } = routine;
  const calls = routine.callsIn().filter(({ args }) => args.some((arg) => tokens.text(arg) === name));
  const filling = calls.filter(({ args: [first] }) => first && tokens.text(first) === name);
  const stores = routine.assignments.filter(
    ({ target }) => target.startsWith(`${name}[`) || (target === name && !allocation),
  );
  const isEnded =
    stores.some(({ value }) => /^(0|'\\0')$/.test(tokens.text(value))) ||
    calls.some((call) => ENDS_STRING.test(call.name) && (filling.includes(call) || /scanf|getline/.test(call.name)));
  const copied = filling.findLast((call) => /^(strncpy|memcpy|fread|strn?cat)$/.test(call.name));
  const last = stores.at(-1);
  const line = last ? afterLoop(routine, last.line) : copied && tokens.lineAt(copied.from);
  if (isEnded || line === undefined) return undefined;
  const isFull = finding.cause === "out-of-bounds";
  const appends = !last && copied?.name.endsWith("cat");
  return {
    name: "a string with no terminator",
    places: [placeIn(routine, line, `${name} has no '\\0'`)],
    explanation: sentences(
      `A string is read up to its \`'\\0'\`, and ${quote(name)} has none.`,
      appends
        ? `${quote(copied?.name ?? "")} adds to a string that is there already, so start with an empty one: ${quote(`${name}[0] = '\\0'`)}.`
        : `Store one after the last character${isFull ? ", and make room for it: all the bytes are in use" : ""}.`,
    ),
  };
};

function readsString({ stack }: Finding, routine: Routine, line: number): boolean {
  const words = routine.wordsAt(line);
  const isInLibrary = stack[0]?.file === null;
  return isInLibrary
    ? words.some((word) => READS_STRING.test(word) || /^(cout|string)$/.test(word))
    : words.includes("'\\0'");
}

/** Where a statement belongs that is to follow the loop around this line. */
function afterLoop(routine: Routine, line: number): number {
  const [loop] = routine.around(line, "loop");
  const { tokens } = routine;
  return loop ? tokens.lineAt(tokens.at(loop.to) === "return" ? loop.to : loop.to - 1) : line;
}

export const changedLiteral: Classic = ({ finding, run: { ending }, code, diagnosis }) => {
  // Under Valgrind, such a write is only a crash.
  const isCrash = !finding && diagnosis.status === "crashed" && ending.kind === "signal" && ending.signal === "SIGSEGV";
  for (const at of code.linesIn(isCrash ? ending.stack : finding && writesToConstant(finding) ? finding.stack : [])) {
    const routine = code.routineAt(at);
    const literal = routine?.assignments.findLast(
      (each) => each.line <= at.line && routine.wordsAt(at.line).includes(each.target),
    );
    if (!routine || !literal || !routine.tokens.at(literal.value.from).startsWith('"')) continue;
    if (routine.targetType(literal) !== "char*" || routine.variable(literal.target, at.line)?.isWritable === false)
      continue;
    return {
      name: "a string literal is changed",
      places: [placeIn(routine, literal.line, "points at a literal")],
      explanation: `Line ${literal.line} makes ${quote(literal.target)} point at a string literal, which cannot be changed. For text that you mean to change, make an array: ${quote(`char ${literal.target}[] = "..."`)}.`,
    };
  }
  return undefined;
};

export const indexOutside: Classic = ({ finding, moment, readings, fault }) => {
  if (finding?.cause !== "out-of-bounds" || !moment || !fault) return undefined;
  const indexed = readings.filter(({ index }) => index);
  for (const reading of indexed) {
    const { base, index, text } = reading;
    const length = base && lengthOf(base, moment);
    const { offset, size } = regionOf(finding) ?? {};
    const isWhole = indexed.length === 1 && base?.value && length && size && offset !== undefined;
    const value = index?.value ?? (isWhole ? Math.floor(offset / (size / length)) : undefined);
    if (!base || !index || length === undefined || value === undefined || (value >= 0 && value < length)) continue;
    const cause = sourceOfIndex(index, value, length, moment);
    const range =
      length > 1 ? `so its indexes are 0 to ${length - 1}` : length === 1 ? "at index 0" : "so no index is valid";
    return {
      places: cause?.places ?? [],
      explanation: sentences(
        `In ${quote(text)} the index is ${value}, but ${quote(base.text)} has ${plural(length, "item")}, ${range}.`,
        cause?.explanation,
      ),
    };
  }
  return undefined;
};

function lengthOf({ value, slot }: Reading, moment: Moment): number | undefined {
  if (value) {
    const length =
      value.kind === "pointer" && value.offset === 0 && /\[(\d+)\]/.exec(moment.target(value)?.type ?? "")?.[1];
    return length ? Number(length) : undefined;
  }
  const cells = slot?.block.cells ?? [];
  const last = cells.findLast(({ name }) => name.startsWith(`${slot?.path}[`));
  // A long array's cells are cut short.
  return last && cells.length < 128
    ? Number.parseInt(last.name.slice((slot?.path.length ?? 0) + 1), 10) + 1
    : undefined;
}

/** The loop that counts one too far, or the line that worked the index out. */
function sourceOfIndex(index: Span, value: number, length: number, { routine, line }: Moment): ReturnType<Classic> {
  const { tokens } = routine;
  const names = routine.namesIn(index);
  const counts = ({ condition, ...loop }: Statement): boolean =>
    condition !== undefined &&
    routine.namesIn(condition).some((name) => names.includes(name) && routine.mayChange(name, loop));
  const loop = routine.around(line, "loop").find(counts);
  if (loop?.condition) {
    const at = tokens.lineAt(loop.condition.from);
    const isShifted = index.to - index.from > 1 && tokens.words(index).includes("1");
    const reachesEnd = tokens.words(loop.condition).some((word) => /^(<=|>=?)$/.test(word)) || isShifted;
    const explanation = `The loop on line ${at}, which runs while ${quote(tokens.text(loop.condition))}, lets it get there.`;
    const isOffByOne = reachesEnd && (value === length || value === -1);
    return { places: isOffByOne ? [placeIn(routine, at, "one turn too many")] : [], explanation };
  }
  const [set, ...others] = routine.assignments.filter((each) => each.target === tokens.text(index));
  if (!set || others.length > 0 || set.line >= line || set.value.to - set.value.from < 3) return undefined;
  if (routine.mayChange(set.target, { from: set.value.to, to: index.from })) return undefined;
  const isRemainder = value < 0 && tokens.words(set.value).includes("%");
  return {
    places: [placeIn(routine, set.line, `makes ${set.target} ${value}`)],
    explanation: `It was worked out on line ${set.line}${isRemainder ? ", and `%` of a negative number is negative" : ""}.`,
  };
}
