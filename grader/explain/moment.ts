// The variables and blocks at one step of a recording, and the values that a line's expressions had then.
import type { BlockState, CellValue, Recording, Variable } from "../../heap/core/recording.js";
import type { Routine } from "../source/routine.js";
import { isName, type Span } from "../source/tokens.js";
import type { Line } from "./student-code.js";

/** The cells of a block whose names start with `path`: one value, or a struct or an array of them. */
export interface Slot {
  block: BlockState;
  path: string;
}

/** An expression such as `a`, `a->next` or `a[i + 1]`. */
export interface Reading extends Span {
  text: string;
  /** Absent for a struct or an array, and for what could not be read. */
  value?: CellValue;
  /** Absent for a variable whose address is never taken. */
  slot?: Slot;
  /** The pointer that it follows, or the struct or array that it is part of. */
  base?: Reading;
  field?: string;
  index?: Span & { value: number | undefined };
}

export class Moment {
  readonly blocks: Map<number, BlockState> = new Map();

  /** The state after `step`, as a call of `routine` sees it. `turn` tells the calls of a recursion apart, from 0. */
  constructor(
    readonly recording: Recording,
    readonly step: number,
    readonly routine: Routine,
    readonly line: number,
    readonly turn: number = turnsAt(recording, step, routine) - 1,
  ) {
    for (const { changed } of recording.steps.slice(0, step + 1))
      for (const block of changed) this.blocks.set(block.id, block);
  }

  /** As a line that went wrong began, or where a crash stopped it. */
  static ofFault(recording: Recording, at: Line, routine: Routine, hasCrashed: boolean): Moment | undefined {
    const first = Math.min(at.line, ...routine.statementsAt(at.line).map(({ from }) => routine.tokens.lineAt(from)));
    const isHere = (step: Recording["steps"][number] | undefined): boolean =>
      step?.at.file === at.file && first <= (step.at.line ?? 0) && (step.at.line ?? 0) <= at.line;
    const { steps } = recording;
    const faulty = (step: (typeof steps)[number]): boolean => step.faults.length > 0 && isHere(step);
    const step = hasCrashed ? steps.findLastIndex(faulty) : steps.findIndex(faulty);
    if (step < 1) return undefined;
    return new Moment(recording, hasCrashed ? step : step - 1, routine, at.line, turnsAt(recording, step, routine) - 1);
  }

  /** The same call, at another step and line. */
  at(step: number, line: number): Moment {
    return new Moment(this.recording, step, this.routine, line, this.turn);
  }

  /** Each expression once, parts before wholes. */
  read(spans: Span[] = this.routine.partsAt(this.line)): Reading[] {
    const { tokens } = this.routine;
    const readings = spans.flatMap(({ from, to }) =>
      tokens.words({ from, to }).flatMap((_, at) => {
        const chain: Reading[] = [];
        const isPart = /^(\.|->|::|\?\.)$/.test(tokens.at(from + at - 1));
        for (let each = isPart ? undefined : this.#chainAt(from + at, to); each; each = each.base) chain.unshift(each);
        return chain;
      }),
    );
    return readings.filter(({ text }, at) => readings.findIndex((other) => other.text === text) === at);
  }

  /** Of a span that is one expression. */
  readWhole(span: Span): Reading | undefined {
    const reading = this.#chainAt(span.from, span.to);
    const isAsserted = this.routine.tokens.at(span.to - 1) === "!";
    return reading?.to === span.to - Number(isAsserted) ? reading : undefined;
  }

  target(value: CellValue | undefined): BlockState | undefined {
    return value?.kind === "pointer" ? this.blocks.get(value.block) : undefined;
  }

  /** The step that gave a reading its value. Undefined if it has had it since the recording began. */
  lastSet({ text, slot, value }: Reading): number | undefined {
    const { steps } = this.recording;
    const differs = (other: CellValue | undefined): boolean => JSON.stringify(other) !== JSON.stringify(value);
    let since: number | undefined;
    for (let step = this.step; step >= 0; step--) {
      const state = slot && steps[step]?.changed.find(({ id }) => id === slot.block.id);
      if (slot && !state) continue;
      if (differs(slot && state ? valueIn({ ...slot, block: state }) : this.#variable(text, step)?.value)) break;
      since = step;
    }
    return since || undefined;
  }

  #variable(name: string, step = this.step): Variable | undefined {
    const namesakes = variablesOf(this.recording, step, this.routine).filter((each) => each.name === name);
    const depths = [...new Set(variablesOf(this.recording, step, this.routine).map(({ depth }) => depth))];
    return namesakes.find(({ depth }) => depth === depths[this.turn]);
  }

  #chainAt(from: number, limit: number): Reading | undefined {
    const { tokens } = this.routine;
    const [before, word] = [tokens.at(from - 1), tokens.at(from)];
    const isOperand = /^[\w)\]]/.test(before) && !/^(return|delete|else)$/.test(before);
    if (word === "*") {
      const isAfterHead = before === ")" && this.routine.statements.some((each) => each.from === from);
      const base = isOperand && !isAfterHead ? undefined : this.#chainAt(from + 1, limit);
      return base && this.#part(base, { from, to: base.to }, "");
    }
    const inner = word === "(" && !isOperand ? this.readWhole(tokens.inside(from)) : undefined;
    let reading = inner ? { ...inner, from, to: inner.to + 1 } : this.#named(from);
    while (reading && reading.to < limit) {
      const next = tokens.language === "ts" && tokens.at(reading.to) === "!" ? reading.to + 1 : reading.to;
      const field = tokens.at(next + 1);
      if (tokens.at(next) === "[") {
        const index = { ...tokens.inside(next), value: this.#number(tokens.inside(next)) };
        reading = { ...this.#part(reading, { from, to: tokens.after(next) }, index.value), index };
      } else if (/^(\.|->)$/.test(tokens.at(next)) && tokens.at(next + 2) !== "(")
        reading = { ...this.#part(reading, { from, to: next + 2 }, field), field };
      else break;
    }
    return reading;
  }

  #named(from: number): Reading | undefined {
    const { tokens } = this.routine;
    const [text, span] = [tokens.at(from), { from, to: from + 1 }];
    if (!isName(text) || tokens.at(from + 1) === "(") return undefined;
    const declared = this.routine.variable(text, this.line);
    const value = this.#variable(text)?.value;
    if (value) {
      // A reference, and a variable whose address is taken, are recorded as pointers to where their values lie.
      const slot = this.#slotAt(value, "");
      const held = slot && valueIn(slot);
      const stars = declared?.type.match(/\*/g)?.length ?? 0;
      const isOwnBox = slot?.block.name === text && slot.path === "" && stars < (held?.kind === "plain" ? 1 : 2);
      const isAlias = tokens.language !== "ts" && held && (declared?.isReference ? stars > 0 : isOwnBox);
      return { text, ...span, ...(isAlias ? { value: held, slot } : { value }) };
    }
    if (declared) return undefined;
    const self = this.#variable("this")?.value;
    if (self && this.routine.members.some((member) => member.text === text))
      return { ...this.#part({ text: "this", ...span, value: self }, span, text), field: text };
    const block = [...this.blocks.values()].find(({ storage, name }) => storage === "global" && name === text);
    return block && { text, ...span, slot: { block, path: "" }, value: valueIn({ block, path: "" }) };
  }

  /** `part` is a field, an index, or "" for what a pointer points at. */
  #part(base: Reading, span: Span, part: string | number | undefined): Reading {
    const { tokens } = this.routine;
    const inner = (slot: Slot | undefined): Slot | undefined =>
      slot && { ...slot, path: typeof part === "number" ? `${slot.path}[${part}]` : joined(slot.path, part ?? "") };
    const pointee = tokens.language === "ts" && part === "value" ? this.#slotAt(base.value, "") : undefined;
    const found = base.value ? (this.#slotAt(base.value, part) ?? pointee) : inner(base.slot);
    const slot = part === undefined ? undefined : found;
    const value = slot && slot.block.state !== "freed" ? valueIn(slot) : undefined;
    return { text: tokens.text(span), ...span, base, slot, value };
  }

  /** A pointer gives only an offset, at which an element, its first field and that field's first may all start. */
  #slotAt(pointer: CellValue | undefined, part: string | number | undefined): Slot | undefined {
    const block = this.target(pointer);
    const first = block?.cells.find(({ offset }) => pointer?.kind === "pointer" && offset === pointer.offset)?.name;
    if (!block || first === undefined || part === undefined) return undefined;
    if (part === "") return { block, path: first };
    if (typeof part === "number") {
      const [, array, start] = /^(.*?)\[(\d+)\]/.exec(first) ?? [];
      return array === undefined ? undefined : { block, path: `${array}[${Number(start) + part}]` };
    }
    const starts = ["", ...Array.from(first.matchAll(/\.|$/g), ({ index }) => first.slice(0, index))];
    const paths = starts.slice(pointer?.kind === "pointer" && pointer.offset > 0 ? 1 : 0).map((at) => joined(at, part));
    const path = paths.find((each) =>
      block.cells.some(({ name }) => `${name}.`.replace(/\[/g, ".[").startsWith(`${each.replace(/\[/g, ".[")}.`)),
    );
    return path === undefined ? undefined : { block, path };
  }

  #number(span: Span): number | undefined {
    const { tokens } = this.routine;
    for (const operators of [
      ["+", "-"],
      ["*", "/", "%"],
    ]) {
      const at = tokens.find({ from: span.from + 1, to: span.to }, ...operators).at(-1);
      if (at === undefined) continue;
      const [left, right] = [this.#number({ ...span, to: at }), this.#number({ ...span, from: at + 1 })];
      if (left === undefined || right === undefined) return undefined;
      const results = { "+": left + right, "-": left - right, "*": left * right, "/": left / right, "%": left % right };
      const result = Math.trunc(results[tokens.at(at) as keyof typeof results]);
      return Number.isFinite(result) ? result : undefined;
    }
    if (tokens.at(span.from) === "(" && tokens.after(span.from) === span.to)
      return this.#number(tokens.inside(span.from));
    // `i++` stands for the value before it.
    const { value } =
      this.readWhole({ ...span, to: span.to - Number(/^(\+\+|--)$/.test(tokens.at(span.to - 1))) }) ?? {};
    const text = value?.kind === "plain" ? value.text : tokens.text(span);
    return /^-?\d+$/.test(text) ? Number(text) : undefined;
  }
}

function valueIn({ block, path }: Slot): CellValue | undefined {
  return block.cells.find(({ name }) => name === path)?.value;
}

function joined(path: string, field: string): string {
  return path && field ? `${path}.${field}` : path + field;
}

function variablesOf({ steps }: Recording, step: number, { source, tokens }: Routine): Variable[] {
  const isOwn = (name: string): boolean =>
    name
      .split(/::|\./)
      .at(-1)
      ?.replace(/^(operator).*/, "$1") === source.name;
  return steps[step]?.variables.filter((each) => each.file === tokens.file.name && isOwn(each.function)) ?? [];
}

/** How many calls of a function are running. */
function turnsAt(recording: Recording, step: number, routine: Routine): number {
  return new Set(variablesOf(recording, step, routine).map(({ depth }) => depth)).size;
}
