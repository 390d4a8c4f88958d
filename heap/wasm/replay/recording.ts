// Keeps a run step by step, for pictures.
import { isLive } from "../../core/block-table.js";
import type { Finding, Frame } from "../../core/findings.js";
import { Recorder } from "../../core/recorder.js";
import type { RecordedCall, Recording, Variable } from "../../core/recording.js";
import type { CallFrame } from "./call-frames.js";
import { Drawing } from "./drawing.js";
import type { Outcome } from "./follower.js";

/** Each step lists the variables of every running function, so deep recursion would make a recording huge. */
const MAX_DEPTH = 40;
/** Of a run that is too long to keep whole, this many statements are kept on each side of its fault. */
export const AROUND_FAULT = 40;

export class RecordingListener extends Drawing {
  readonly #recorder = new Recorder(this.boxes);
  #call: RecordedCall | undefined;
  #callAt: Frame | undefined;
  #unreachable = 0;
  recording: Recording | undefined;

  get isFull(): boolean {
    const { skip = Number.POSITIVE_INFINITY } = this.earlier;
    return this.#recorder.truncated || this.follower.frames.statements > skip + 2 * AROUND_FAULT;
  }

  entered(frame: CallFrame): void {
    const { owner } = frame.position;
    if (owner.isStudents) this.#step(owner.start, true);
  }

  statementEnded({ position }: CallFrame): void {
    // The lab's lines would bury the student's work, so they show only when they go wrong.
    if (position.owner.isStudents || (this.#recorder.hasNewFaults && !this.#studentsFrame)) this.#step(position.at);
  }

  statementBegan(): void {}
  decided(): void {}

  override left(frame: CallFrame): void {
    super.left(frame);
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

  #stepHere(): void {
    const at = (this.#studentsFrame ?? this.follower.frames.top)?.position.at;
    if (at) this.#step(at);
  }

  #step(at: Frame, onlyParameters = false): void {
    if (this.isIdle) return;
    // Where only the fault is kept, the outer calls are left out instead.
    this.#recorder.truncated ||= this.earlier.skip === undefined && this.follower.frames.all.length > MAX_DEPTH;
    if (this.isFull) return;
    const variables = this.#variables(onlyParameters);
    const { code } = this.follower;
    const shown =
      this.#call && code.isStudents(at.file) ? variables.filter(({ file }) => code.isStudents(file)) : variables;
    this.#recorder.add(at, shown, () => {
      const unreachable = this.#findUnreachable(variables);
      this.#unreachable = unreachable.length;
      return unreachable;
    });
  }

  #variables(onlyParameters = false): Variable[] {
    const { frames } = this.follower;
    this.showGlobals();
    return frames.all.slice(-MAX_DEPTH).flatMap((frame) => {
      const { owner, variables } = frame.position;
      const inScope = onlyParameters && frame === frames.top ? variables.filter(({ line }) => line === 0) : variables;
      const where = { function: shortName(owner.start.function), file: owner.start.file };
      return this.reader.inFrame(frame, inScope).map(([name, value]) => ({ name, ...where, value }));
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

/** `List::remove` from `void List<int>::remove(int const&)`. */
function shortName(signature: string): string {
  let name = signature.replaceAll("(anonymous namespace)::", "");
  for (let longer = ""; longer !== name; ) [longer, name] = [name, name.replace(/(?<!operator[<-]?)<[^<>]*>/g, "")];
  return /[\w:~$]*operator\s*(\(\)|[^(]+)|[\w:~$]+(?=\(|$)/.exec(name)?.[0] ?? name;
}
