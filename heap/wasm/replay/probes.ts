// The instructions of a function at which a replay is called.
import type { Body, Module } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import { Reader } from "../binary/reader.js";
import { isCompilersCheck } from "../instrument/compiler-checks.js";
import type { Statement } from "./statements.js";

export interface ProbePlace {
  offset: number;
  statement: Statement | undefined;
  /** The function is about to return. */
  isExit: boolean;
  /** Control comes here only when the condition that is being tested turns out to have this value. */
  decides?: boolean;
}

const OPENING = [op.BLOCK, op.LOOP, op.TRY];
const CLOSING = [op.END, op.DELEGATE];
const HANDLERS = [op.CATCH, op.CATCH_ALL];

/** `rowStarts` are the offsets of the line table's rows, and `statementOf` takes a row's number. */
export function placeProbes(
  module: Module,
  body: Body,
  rowStarts: number[],
  statementOf: (row: number) => Statement | undefined,
): { places: ProbePlace[]; loopsBack: Set<Statement> } {
  const reader = new Reader(module.code, body.start, body.end);
  reader.list(() => [reader.unsigned(), reader.byte()]);
  const places = new Map<number, ProbePlace>();
  const open: number[] = [];
  /** For each condition, the first instruction after its last branch. That is where its body starts. */
  const bodies = new Map<Statement, number>();
  /** The conditions of `do` loops, whose last branch is taken when they are true. */
  const loopsBack = new Set<Statement>();
  let branched: Statement | undefined;
  // Row 0 is the prologue, in which the variables are not yet in place.
  let row = 0;
  let isNewRow = false;
  let lastBranchRow = 0;
  // A function ends by giving back its stack, after which its variables can no longer be read.
  let epilogue: number | undefined;
  while (!reader.done) {
    const offset = reader.at;
    for (; (rowStarts[row + 1] ?? Number.POSITIVE_INFINITY) <= offset; row++) isNewRow = true;
    const statement = statementOf(row);
    const opcode = reader.byte();
    const operand = op.skipOperands(reader, opcode);
    const goesBack = (opcode === op.BR || opcode === op.BR_IF) && open.at(-1 - operand) === op.LOOP;
    if (branched && opcode !== op.END) {
      bodies.set(branched, offset);
      branched = undefined;
    }
    if (opcode === op.RETURN || reader.done) {
      const exit = epilogue ?? offset;
      places.set(exit, { offset: exit, statement: places.get(exit)?.statement, isExit: true });
    } else if (OPENING.includes(opcode)) open.push(opcode);
    else if (CLOSING.includes(opcode)) open.pop();
    // The jump back to a loop's start has the loop's line, which is about to come anyway.
    else if (
      isNewRow &&
      !HANDLERS.includes(opcode) &&
      !(opcode === op.BR && goesBack && statement?.kind !== "continue")
    )
      places.set(offset, { offset, statement, isExit: false });
    if (opcode === op.BR_IF && !isCompilersCheck(module, reader.at)) {
      // The branch that ends a `do` loop has the line of the loop's body, and directly follows the condition.
      const before = statementOf(row - 1);
      const endsDo = before?.kind === "condition" && statement?.kind !== "condition" && lastBranchRow < row - 1;
      if (endsDo) places.delete(rowStarts[row] as number);
      branched = endsDo ? before : statement?.kind === "condition" ? statement : undefined;
      if (branched && goesBack) loopsBack.add(branched);
      lastBranchRow = row;
    }
    if (!OPENING.includes(opcode)) isNewRow = false;
    if (opcode === op.GLOBAL_SET) epilogue = offset;
    else if (opcode !== op.LOCAL_GET) epilogue = undefined;
  }
  for (const [condition, offset] of bodies) {
    const place = places.get(offset) ?? { offset, statement: undefined, isExit: false };
    places.set(offset, { ...place, decides: !loopsBack.has(condition) });
  }
  return { places: [...places.values()], loopsBack };
}
