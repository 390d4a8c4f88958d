// The program's own functions, and the places in them at which a replay is called.
import { posix } from "node:path";
import { SOURCE_ROOT } from "../build/flags.js";
import { isChar, type Type } from "../debug/types.js";
import type { Frame } from "../../../../heap/core/findings.js";
import type { Program } from "../../../program.js";
import type { Body, Module } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import { Reader } from "../binary/reader.js";
import { type DebugInfo, type FunctionInfo, type Global, readDebugInfo, type Variable } from "../debug/debug-info.js";
import { type Probe, SITE_SHIFT } from "../instrument/hooks.js";
import { type FunctionSymbol, frameAt, functions } from "../machine/symbols.js";

export interface OwnFunction extends FunctionInfo {
  /** It is the student's, and so is stepped through. */
  isStudents: boolean;
  /** Its first line. */
  start: Frame;
}

/** Where a row of the line table starts, or where a function is about to return. */
export interface Position {
  owner: OwnFunction;
  at: Frame;
  column: number;
  offset: number;
  isExit: boolean;
  /** It is at a closing brace. */
  isBrace: boolean;
  isLastLine: boolean;
  /** Those in scope, once their declarations are reached. */
  variables: Variable[];
}

const OPENING = [op.BLOCK, op.LOOP, op.TRY];
const CLOSING = [op.END, op.DELEGATE];
const HANDLERS = [op.CATCH, op.CATCH_ALL];

export class Code {
  readonly info: DebugInfo;
  /** A probe's kind is its place in `positions`. */
  readonly probes: Map<number, Probe> = new Map();
  readonly positions: Position[] = [];
  /** Those that can lead to a block. */
  readonly studentsGlobals: Global[];
  readonly #lines: Map<string, string[]>;

  constructor(
    module: Module,
    readonly program: Program,
  ) {
    const files = [...program.given, ...program.submitted];
    this.#lines = new Map(files.map(({ name, text }) => [name, text.split("\n")]));
    const own = module.bodies.flatMap((body, index) => {
      const symbol = functions[index] as FunctionSymbol;
      return symbol.owner === "submitted" || symbol.owner === "given" ? [{ body, symbol }] : [];
    });
    this.info = readDebugInfo(module.custom, new Set(own.map(({ body }) => body.start)));
    this.studentsGlobals = this.info.globals.filter(
      ({ file, type }) => this.isStudents(posix.relative(SOURCE_ROOT, posix.resolve(SOURCE_ROOT, file))) && canPoint(type),
    );
    for (const { body, symbol } of own) {
      const found = this.info.functions.get(body.start);
      const start = frameAt(body.start << SITE_SHIFT);
      const isStudents = this.isStudents(start.file) && !found?.isImplicit;
      if (found) this.#addProbes(module, body, symbol, { ...found, isStudents, start });
    }
  }

  isStudents(file: string | null): boolean {
    return this.program.submitted.some(({ name, vendored }) => name === file && !vendored);
  }

  returnsAt({ at }: Position): boolean {
    return /\b(return|throw)\b/.test(this.textAt(at));
  }

  /** Without its comment. */
  textAt(frame: Frame | undefined): string {
    return this.#lines.get(frame?.file ?? "")?.[(frame?.line ?? 0) - 1]?.split("//", 1)[0] ?? "";
  }

  #addProbes({ code }: Module, body: Body, { rows }: FunctionSymbol, owner: OwnFunction): void {
    const { addresses = [], columns = [], lines = [] } = rows ?? {};
    const lastLine = lines.reduce((a, b) => Math.max(a, b), 0);
    const reader = new Reader(code, body.start, body.end);
    reader.list(() => [reader.unsigned(), reader.byte()]);
    const open: number[] = [];
    // Row 0 is the prologue, in which the variables are not yet in place.
    let row = 0;
    let isNewRow = false;
    // A function ends by giving back its stack, after which its variables can no longer be read.
    let epilogue: number | undefined;
    const add = (offset: number, isExit: boolean): void => {
      const at = frameAt(offset << SITE_SHIFT);
      const variables = owner.variables.filter((variable) => isInScope(variable, offset, at.line ?? 0));
      const column = columns[row] ?? 0;
      const isBrace = this.textAt(at)[column - 1] === "}";
      const isLastLine = at.line === lastLine;
      const kind = this.positions.push({ owner, at, column, offset, isExit, isBrace, isLastLine, variables }) - 1;
      this.probes.set(offset, { kind, baseLocal: owner.baseLocal });
    };
    while (!reader.done) {
      const offset = reader.at;
      for (; (addresses[row + 1] ?? Number.POSITIVE_INFINITY) <= offset; row++) isNewRow = true;
      const opcode = reader.byte();
      const operand = op.skipOperands(reader, opcode);
      // The jump back to a loop's start has the loop's line, which is about to come anyway.
      const isJumpBack = opcode === op.BR && open.at(-1 - operand) === op.LOOP;
      if (opcode === op.RETURN || reader.done) add(epilogue ?? offset, true);
      else if (OPENING.includes(opcode)) open.push(opcode);
      else if (CLOSING.includes(opcode)) open.pop();
      else if (isNewRow && !HANDLERS.includes(opcode)) {
        const isWritten = !isJumpBack || /\bcontinue\b/.test(this.textAt(frameAt(offset << SITE_SHIFT)));
        if (isWritten) add(offset, false);
      }
      if (!OPENING.includes(opcode)) isNewRow = false;
      if (opcode === op.GLOBAL_SET) epilogue = offset;
      else if (opcode !== op.LOCAL_GET) epilogue = undefined;
    }
  }
}

function isInScope(variable: Variable, offset: number, line: number): boolean {
  return line >= variable.line && (variable.scope?.some(([start, end]) => offset >= start && offset < end) ?? true);
}

function canPoint(type: Type): boolean {
  if (type.kind === "pointer") return type.target()?.kind !== "function" && !isChar(type.target());
  if (type.kind === "struct" || type.kind === "union") return type.members.some((member) => canPoint(member.type));
  return type.kind === "container" || (type.kind === "array" && canPoint(type.element));
}
