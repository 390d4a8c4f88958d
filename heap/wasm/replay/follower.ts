// Follows one run: which function and line it is in, what its blocks hold, and where their pointers go.

import { blockAt } from "../../core/address-space.js";
import { bytesOf, isLive, startOf } from "../../core/block-table.js";
import type { Finding, Frame } from "../../core/findings.js";
import type { Variable } from "../debug/debug-info.js";
import { type Type, WORD } from "../debug/types.js";
import { tracer } from "../machine/call-stack.js";
import type { BlockTypes } from "./block-types.js";
import { addressOf, type CallFrame, CallFrames, stackOf, wordAt } from "./call-frames.js";
import type { Code, Position } from "./code.js";
import { Copies } from "./copies.js";
import { Walks } from "./cycles.js";
import { Losses } from "./losses.js";
import { Subjects } from "./subjects.js";

/** Hears what the run does, in order to keep a recording or a trace of it. */
export interface Listener {
  entered(frame: CallFrame): void;
  /** The frame is at the statement that has just run. */
  statementEnded(frame: CallFrame): void;
  statementBegan(frame: CallFrame): void;
  /** The condition that the frame is at has this value. */
  decided(frame: CallFrame, outcome: boolean): void;
  scopeEnded(frame: CallFrame, variables: Variable[]): void;
  /** The destructors at this brace have run. */
  blockClosed(at: Frame, frame: CallFrame): void;
  left(frame: CallFrame): void;
  allocated(block: number): void;
  fault(finding: Finding): void;
  beginCall(label: string, linesBefore: number): void;
  endCall(): void;
  stopped(outcome: Outcome): void;
  /** It wants to hear no more, and the rest of the run is not needed. */
  readonly isDone: boolean;
}

export interface Outcome {
  ranToEnd: boolean;
  /** The blocks that the leak check is about to find. */
  lost: Set<number>;
  /** How many of the student's statements had begun when the first of those was lost. */
  firstLoss?: number;
  /** The same for the first error, or else the first loss, or else a crash. */
  firstFault?: number;
}

/** One line may write a whole array, and the first few stores tell its type. */
const MAX_PENDING = 4096;

export class Follower {
  readonly frames: CallFrames;
  readonly losses: Losses;
  readonly subjects: Subjects;
  readonly copies: Copies;
  readonly walks: Walks = new Walks();
  listener: Listener | undefined;
  /** Pairs: a slot that is being written, and what it held. The new value is read at the next probe. */
  #pending: number[] = [];
  /** The object whose destructor returned last, and the class of that destructor. */
  #lastDestroyed: { at: number; type: Type | undefined } | undefined;

  constructor(
    readonly code: Code,
    readonly types: BlockTypes,
  ) {
    this.frames = new CallFrames(code.info.globals);
    this.losses = new Losses(this.frames, types);
    this.copies = new Copies(code, this.frames);
    this.subjects = new Subjects(code, this.frames, types, this.copies);
  }

  probe(base: number, position: Position, record: number, site: number): void {
    this.#unwindTo(record);
    let frame = this.frames.top;
    if (frame?.record === record && frame.position.owner !== position.owner) {
      this.#leave(frame, true);
      frame = undefined;
    }
    if (frame?.record !== record) frame = this.#enter(base, position, record, site);
    else this.#move(frame, position, site);
    if (position.isExit) {
      this.learn();
      if (!frame.closing) this.listener?.statementEnded(frame);
      this.#leave(frame);
    }
  }

  /** An exception or a longjmp leaves functions without passing their exits. */
  #unwindTo(record: number): void {
    for (let frame = this.frames.top; frame && frame.record > record; frame = this.frames.top) this.#leave(frame, true);
  }

  /** Call before the bytes are written. */
  write(address: number, size: number): void {
    this.losses.overwrite(address, size);
    this.copies.write(address, size);
    for (let slot = address; slot + WORD <= address + size && this.#pending.length < MAX_PENDING; slot += WORD)
      this.#pending.push(slot, wordAt(slot));
  }

  /** Call before the block at this address is freed. `size` is that of the type being deleted, or -1. */
  free(address: number, size: number): void {
    const block = blockAt(address);
    this.learn();
    this.subjects.beforeAccess(address);
    const { at, type } = this.#lastDestroyed ?? {};
    if (at === address && type?.size === size && size < bytesOf(block)) this.losses.deletedAs.set(block, type.name);
    if (block === 0 || !isLive(block)) return;
    this.losses.release(startOf(block), bytesOf(block), tracer.here);
    this.copies.release(block);
  }

  /** Looks at the pointers that were stored since it last did. */
  learn(): void {
    const pending = this.#pending;
    for (let at = 0; at < pending.length; at += 2) {
      const slot = pending[at] as number;
      this.types.learnFromSlot(slot, this.frames);
      const [old, now] = [pending[at + 1] as number, wordAt(slot)];
      this.walks.noteMove(old, now);
      if (now < old && this.frames.top && this.#isEndOfVector(slot, old))
        this.losses.drop(now, old - now, this.frames.top);
    }
    pending.length = 0;
  }

  /** A vector keeps the start of its elements, and then their end. */
  #isEndOfVector(slot: number, oldEnd: number): boolean {
    const block = blockAt(oldEnd - 1);
    const isWithin = block !== 0 && wordAt(slot - WORD) === startOf(block) && wordAt(slot) >= startOf(block);
    return isWithin && isLive(block) && this.types.isContainers(block);
  }

  #enter(base: number, position: Position, record: number, site: number): CallFrame {
    // What the parameters' slots held before is no pointer of this function's.
    for (let at = 1; at < this.#pending.length; at += 2) this.#pending[at] = 0;
    const frame = this.frames.push(record, base, position, site);
    if (position.owner.isStudents) this.losses.enterStudentCode();
    this.learn();
    this.copies.visit(frame, false);
    this.listener?.entered(frame);
    this.#beginStatement(frame);
    return frame;
  }

  #move(frame: CallFrame, position: Position, site: number): void {
    const earlier = frame.position;
    this.learn();
    const { statement, decides } = position;
    if (decides !== undefined) this.listener?.decided(frame, decides);
    if (!statement) return;
    const isNew = statement !== earlier.statement || position.offset <= earlier.offset;
    if (isNew && !frame.closing) this.listener?.statementEnded(frame);
    if (statement.kind === "brace") {
      // A function's variables end at its `return`, if it took one.
      const hasReturned = earlier.statement?.kind === "return";
      frame.closing = hasReturned ? earlier.at : position.at;
      if (position.isLastLine && !hasReturned) [frame.position, frame.site] = [{ ...earlier, at: position.at }, site];
      return;
    }
    const ended = earlier.variables.filter((variable) => variable.scope && !isWithin(variable, position));
    if (ended.length > 0) this.#endScopes(frame, ended);
    [frame.position, frame.site] = [position, site];
    if (frame.closing) this.listener?.blockClosed(frame.closing, frame);
    if (isNew || frame.closing) this.#beginStatement(frame);
  }

  #beginStatement(frame: CallFrame): void {
    frame.statementsRun++;
    frame.closing = undefined;
    this.walks.beginLine();
    if (frame.position.owner.isStudents) {
      this.frames.statements++;
      this.losses.beginLine();
    }
    this.listener?.statementBegan(frame);
  }

  #leave(frame: CallFrame, isUnwound = false): void {
    const { owner, variables } = frame.position;
    this.#endScopes(
      frame,
      owner.variables.filter((variable) => !variable.scope || variables.includes(variable)),
      isUnwound,
      true,
    );
    if (!isUnwound) this.copies.visit(frame, true);
    const [self] = owner.variables;
    if (!isUnwound && owner.role === "destructor" && self?.type.kind === "pointer") {
      const [at, type] = [wordAt(addressOf(self, frame)), self.type.target()];
      this.#lastDestroyed = { at, type };
      // What an object still points at when its destructor ends is lost there, wherever the object itself lies.
      if (owner.isStudents) this.losses.release(at, type?.size ?? 0, () => stackOf(frame));
    }
    this.frames.all.pop();
    if (owner.isStudents) this.losses.leaveStudentCode();
    this.listener?.left(frame);
  }

  #endScopes(frame: CallFrame, variables: Variable[], isUnwound = false, isLeaving = false): void {
    for (const variable of variables) this.losses.endScope(variable, frame, isUnwound, isLeaving);
    this.listener?.scopeEnded(frame, variables);
  }
}

function isWithin({ scope = [] }: Variable, { offset }: Position): boolean {
  return scope.some(([start, end]) => offset >= start && offset < end);
}
