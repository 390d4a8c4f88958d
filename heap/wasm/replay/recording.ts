// Keeps a run step by step, for pictures.

import { isLive } from "../../core/block-table.js";
import type { Finding, Frame } from "../../core/findings.js";
import { withoutTypes } from "../../core/phrases.js";
import { Recorder, type Room } from "../../core/recorder.js";
import type { CellValue, RecordedCall, Recording, Variable } from "../../core/recording.js";
import type { CallFrame } from "./call-frames.js";
import type { OwnFunction } from "./code.js";
import { Drawing, type Hindsight } from "./drawing.js";
import type { Follower, Outcome } from "./follower.js";
import { scalarOf } from "./text.js";

/** Of a run that is too long to keep whole, this many statements are kept on each side of its fault. */
export const AROUND_FAULT = 40;

export class RecordingListener extends Drawing {
  readonly #recorder: Recorder;
  #call: RecordedCall | undefined;
  #callAt: Frame | undefined;
  #unreachable = 0;
  /** The function that has just returned, if it is the student's. */
  #returning: OwnFunction | undefined;
  recording: Recording | undefined;

  constructor(follower: Follower, earlier: Hindsight, room: Room) {
    super(follower, earlier);
    this.#recorder = new Recorder(room, this.boxes);
  }

  get isFull(): boolean {
    const { skip = Number.POSITIVE_INFINITY } = this.earlier;
    return this.#recorder.truncated || this.follower.frames.statements > skip + 2 * AROUND_FAULT;
  }

  entered(frame: CallFrame): void {
    const { owner } = frame.position;
    if (!owner.isStudents) return;
    // A fault in working out an argument is the caller's.
    if (this.#recorder.hasNewFaults) this.#stepHere(this.follower.frames.all.slice(0, -1));
    this.#step(owner.start, true);
  }

  statementEnded({ position }: CallFrame): void {
    // The lab's lines would bury the student's work, so they show only when they go wrong.
    if (position.owner.isStudents || (this.#recorder.hasNewFaults && !this.#studentsFrame)) this.#step(position.at);
  }

  statementBegan(): void {}
  decided(): void {}

  override left(frame: CallFrame): void {
    super.left(frame);
    this.#returning = frame.position.owner.isStudents ? frame.position.owner : undefined;
    this.blockClosed(frame.closing ?? frame.position.at, frame);
  }

  /** The end of a scope gets a step of its own only if it frees or loses something. */
  blockClosed(at: Frame, { position }: CallFrame): void {
    const isLast = this.follower.frames.all.length === 0;
    if (this.isIdle || !(position.owner.isStudents || isLast)) return;
    const hasFreed = this.boxes.all.some(({ block, isOver }) => block !== 0 && !isOver && !isLive(block));
    const hasLost = this.#lost.size > 0 && this.#findUnreachable(this.#variables()).length > this.#unreachable;
    if (hasFreed || hasLost || this.#recorder.hasNewFaults) this.#step(at);
  }

  fault(finding: Finding): void {
    this.#recorder.fault(finding);
  }

  /** `bits` are those of a number or an address. Anything larger is returned through memory. */
  returned(bits: bigint, isSet: boolean): void {
    const type = this.#returning?.returns;
    const depth = this.follower.frames.all.length + 1;
    this.#returning = undefined;
    if (this.isIdle || !type || depth > this.#recorder.room.depth) return;
    let value: CellValue | undefined;
    if (type.kind === "scalar") value = { kind: "plain", text: scalarOf(type, bits) };
    else if (type.kind === "pointer" && type.form === "plain")
      value = this.boxes.pointerTo(Number(bits), type.target());
    if (value) this.#recorder.returned(depth, isSet ? value : { kind: "unset" });
  }

  print(text: string): void {
    if (!this.isIdle) this.#recorder.print(text);
  }

  beginCall(label: string, linesBefore: number): void {
    if (this.isIdle) return;
    this.#stepHere();
    this.#callAt = this.follower.frames.top?.position.at;
    this.#call = this.#recorder.beginCall(label, linesBefore);
  }

  endCall(): void {
    const call = this.#call;
    if (!call) return;
    this.#call = undefined;
    // A lab may begin and end its calls in two helpers. A call that ends elsewhere would read as one that was stopped.
    if (this.#callAt) this.#step(this.#callAt);
    this.#recorder.endCall(call);
  }

  override stopped(outcome: Outcome): void {
    super.stopped(outcome);
    this.#stepHere();
    const recording = this.#recorder.finish((this.earlier.outcome ?? outcome).ranToEnd);
    this.recording = this.earlier.skip === undefined ? recording : { ...recording, truncated: true };
  }

  /** The blocks that will be lost in the end, once any can have been. */
  get #lost(): Set<number> {
    const { lost, firstLoss = 0 } = this.earlier.outcome ?? {};
    return lost && this.follower.frames.statements >= firstLoss ? lost : new Set();
  }

  get #studentsFrame(): CallFrame | undefined {
    return this.follower.frames.all.findLast(({ position }) => position.owner.isStudents);
  }

  #stepHere(frames: CallFrame[] = this.follower.frames.all): void {
    const at = (frames.findLast(({ position }) => position.owner.isStudents) ?? frames.at(-1))?.position.at;
    if (at) this.#step(at, false, frames);
  }

  #step(at: Frame, onlyParameters = false, frames: CallFrame[] = this.follower.frames.all): void {
    if (this.isIdle) return;
    const { depth } = this.#recorder.room;
    // Where only the fault is kept, the outer calls are left out instead.
    this.#recorder.truncated ||= this.earlier.skip === undefined && frames.length > depth;
    if (this.isFull) return;
    const variables = this.#variables(onlyParameters, frames);
    const { code } = this.follower;
    const shown =
      this.#call && code.isStudents(at.file) ? variables.filter(({ file }) => code.isStudents(file)) : variables;
    const stack = frames
      .slice(-depth)
      .map(({ position: { owner, at: own } }) => ({ function: shortName(owner), file: own.file, line: own.line }));
    this.#recorder.add({ at, stack, variables: shown }, () => {
      const unreachable = this.#findUnreachable(variables);
      this.#unreachable = unreachable.length;
      return unreachable;
    });
  }

  #variables(onlyParameters = false, frames: CallFrame[] = this.follower.frames.all): Variable[] {
    this.showGlobals();
    return frames.slice(-this.#recorder.room.depth).flatMap((frame, depth) => {
      const { owner, variables } = frame.position;
      const inScope =
        onlyParameters && frame === frames.at(-1) ? variables.filter(({ line }) => line === 0) : variables;
      const [named, file] = [shortName(owner), owner.start.file];
      return this.reader
        .inFrame(frame, inScope)
        .map(([name, value]) => ({ name, function: named, file, depth, value }));
    });
  }

  /** Of the blocks that will be lost in the end, those that no variable leads to now. */
  #findUnreachable(variables: Variable[]): number[] {
    const { all } = this.boxes;
    const lost = this.#lost;
    if (lost.size === 0) return [];
    const reached = new Set([
      ...variables.flatMap(({ value }) => (value.kind === "pointer" ? value.block : [])),
      ...all.flatMap(({ id, block, holder }) => (block || holder ? [] : id)),
    ]);
    for (const id of reached) {
      const box = all[id - 1];
      for (const { value } of box?.isOver ? [] : (box?.state?.cells ?? []))
        if (value.kind === "pointer") reached.add(value.block);
    }
    const isLost = ({ block, holder }: (typeof all)[number]): boolean => (holder ? isLost(holder) : lost.has(block));
    return all.flatMap((box) => (isLost(box) && !box.isOver && !reached.has(box.id) ? box.id : []));
  }
}

const shortNames = new WeakMap<OwnFunction, string>();

function shortName(owner: OwnFunction): string {
  const name = shortNames.get(owner) ?? withoutTypes(owner.start.function);
  shortNames.set(owner, name);
  return name;
}
