// A first pass over a function, for what its rewriting must know in advance.

import type { Module } from "../binary/module.js";
import * as op from "../binary/opcodes.js";
import { Reader } from "../binary/reader.js";
import { FrameUse } from "./frame.js";

/** A function that calls no other may keep a frame below the stack pointer without moving it. It is smaller than this. */
const RED_ZONE = 256;

/** A block, or one arm of it. */
interface Scope {
  start: number;
  /** Infinity until it is reached. */
  end: number;
  /** The loops that it is or lies in, outermost first. */
  loops: Scope[];
}

/** How one local is used. */
export interface Usage {
  assignments: number;
  /** Where it was assigned; undefined if it may be read before that, as on a loop's next turn. */
  scope: Scope | undefined;
  assignedAt: number;
  lastUse: number;
  isInLoop: boolean;
  /** The last loop that reads it and began after it was assigned. */
  loop: Scope | undefined;
}

export interface Survey {
  usages: Usage[];
  calls: boolean;
  readsStack: boolean;
  movesStack: boolean;
  /** For a function that reads the stack pointer and does not move it. */
  frameBytes: number;
  loops: boolean;
  catches: boolean;
  /** One for each direct call. */
  callees: number[];
  callsIndirectly: boolean;
  /** Undefined unless it has a frame of a constant size. */
  frame: FrameUse | undefined;
}

/** The offset after which a local's value is never wanted. Infinity where that is not sure. */
export function endOfUse({ assignments, scope, lastUse, isInLoop, loop }: Usage): number {
  return scope && (assignments === 1 || !isInLoop) ? Math.max(lastUse, loop?.end ?? 0) : Number.POSITIVE_INFINITY;
}

export function survey(reader: Reader, module: Module, stackPointer: number, localCount: number): Survey {
  const frame = FrameUse.at(reader.at, module, stackPointer, localCount);
  const found: Survey = {
    usages: [],
    calls: false,
    readsStack: false,
    movesStack: false,
    frameBytes: RED_ZONE,
    loops: false,
    catches: false,
    callees: [],
    callsIndirectly: false,
    frame,
  };
  const scopes: Scope[] = [{ start: 0, end: Number.POSITIVE_INFINITY, loops: [] }];
  while (!reader.done) {
    const opcode = reader.byte();
    const operand = op.skipOperands(reader, opcode);
    const slot = frame && reader.at > frame.bodyStart ? frame.follow(opcode, operand, reader) : undefined;
    if (slot)
      noteUse(
        found.usages,
        opcode < op.I32_STORE ? op.LOCAL_GET : op.LOCAL_SET,
        slot.local,
        reader.at,
        scopes.at(-1) as Scope,
      );
    if (opcode > op.GLOBAL_SET) continue;
    const scope = scopes[scopes.length - 1] as Scope;
    if (opcode >= op.LOCAL_GET && opcode <= op.LOCAL_TEE) noteUse(found.usages, opcode, operand, reader.at, scope);
    else if (opcode === op.CALL || opcode === op.CALL_INDIRECT) {
      found.calls = true;
      if (opcode === op.CALL) found.callees.push(operand);
      else found.callsIndirectly = true;
    } else if (opcode === op.GLOBAL_SET && operand === stackPointer) found.movesStack = true;
    else if (opcode === op.GLOBAL_GET && operand === stackPointer) {
      const next = new Reader(reader.bytes, reader.at);
      const size = !found.readsStack && next.byte() === op.I32_CONST ? next.signed() : 0;
      found.frameBytes = size > 0 && size < RED_ZONE && next.byte() === op.I32_SUB ? size : RED_ZONE;
      found.readsStack = true;
    } else if (op.OPENING.includes(opcode) || op.CLOSING.includes(opcode)) {
      if (op.CLOSING.includes(opcode)) (scopes.pop() as Scope).end = reader.at;
      if (opcode === op.END || opcode === op.DELEGATE) continue;
      const opened: Scope = { start: reader.at, end: Number.POSITIVE_INFINITY, loops: scope.loops };
      found.catches ||= opcode === op.TRY;
      found.loops ||= opcode === op.LOOP;
      if (opcode === op.LOOP) opened.loops = [...scope.loops, opened];
      scopes.push(opened);
    }
  }
  if (!frame?.isFixed) found.frame = undefined;
  return found;
}

function noteUse(usages: Usage[], opcode: number, local: number, at: number, scope: Scope): void {
  const isRead = opcode === op.LOCAL_GET;
  usages[local] ??= {
    assignments: 0,
    scope: isRead ? undefined : scope,
    assignedAt: at,
    lastUse: at,
    isInLoop: false,
    loop: undefined,
  };
  const usage = usages[local];
  if (!isRead) usage.assignments++;
  // In a loop, a read outside the assignment's scope might be reached on a later turn that skips the assignment.
  else if (usage.scope && usage.scope.end < at && usage.scope.loops.length > 0) usage.scope = undefined;
  else if (scope.loops.length > 0) usage.loop = scope.loops.find(({ start }) => start > usage.assignedAt) ?? usage.loop;
  usage.lastUse = at;
  usage.isInLoop ||= scope.loops.length > 0;
}
