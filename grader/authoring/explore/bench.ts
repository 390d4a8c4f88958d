// Where one kind of object is studied: it runs calls on new objects, and holds what has been learned so far.
import { commentOn, type Interface } from "./header.js";
import * as names from "./names.js";
import type { Operation, Subject } from "./operation.js";
import type { Oracle } from "./oracle.js";
import { KEYS, numberedSlots, type Probe } from "./probing.js";
import type { LeftOut } from "./readings.js";
import { built, type Call, callOf, callWithKey, ended, inputsOf, type Structure } from "./structure.js";

export const THREE = KEYS.slice(0, 3);

export class Bench {
  readonly leftOut: LeftOut[] = [];
  readonly known: Structure;

  constructor(
    subject: Subject,
    private readonly oracle: Oracle,
    private readonly lab: Interface,
    /** The functions that the author wants compared, whatever they seem to show. */
    readonly kept: string[],
  ) {
    const lists = { creators: [], mutators: [], observers: [], combiners: [], view: [] };
    this.known = { subject, ...lists, traits: new Map(), isKeyed: false, buildsBackwards: false, room: KEYS.length };
  }

  start(object = 0, count = 4): Call[] {
    const [creator] = this.known.creators;
    return creator
      ? [
          callOf(
            creator,
            [object],
            inputsOf(creator).map(({ kind }) => (kind === "count" ? count : 2)),
          ),
        ]
      : [];
  }

  /** Runs calls on a new object, and gives the answer of each. */
  async try(calls: Call[], known = this.known, count?: number): Promise<Probe & { answers: string[] }> {
    const start = this.start(0, count);
    const { answers, failure } = await this.oracle.run(ended([...start, ...calls], known));
    const own = answers.slice(start.length, start.length + calls.length);
    return { answers: own, answer: failure ? undefined : own.at(-1), failure };
  }

  /** With room for all of the keys, in case the object is made with a capacity. */
  tryOnKeys(calls: Call[], keys = KEYS): Promise<Probe & { answers: string[] }> {
    return this.try([...built(this.known, keys), ...calls], this.known, 2 * KEYS.length);
  }

  /** All that an observer says of an object that holds the keys. */
  async answersOf(operation: Operation, keys = KEYS): Promise<string[] | undefined> {
    const calls = KEYS.map((key, at) => {
      const lowest = numberedSlots(operation)[0]?.range?.lowest ?? 0;
      return callOf(operation, [0], withIndexes(operation, callWithKey(operation, key, this.known), lowest + at));
    });
    const { answers, failure } = await this.tryOnKeys(
      calls.slice(0, inputsOf(operation).length === 0 ? 1 : undefined),
      keys,
    );
    return failure ? undefined : answers.slice(built(this.known, keys).length);
  }

  leavesOrderOpen({ declared }: Operation): boolean {
    return declared !== undefined && names.leavesOrderOpen(commentOn(this.lab, declared));
  }

  wantsSorted({ declared }: Operation): boolean {
    return declared !== undefined && names.wantsSortedInput(declared, commentOn(this.lab, declared));
  }

  leaveOut(operation: Operation, reason: string): void {
    const known = this.known;
    [known.observers, known.view] = [known.observers, known.view].map((some) =>
      some.filter((each) => each !== operation),
    ) as [Operation[], Operation[]];
    this.leftOut.push({ name: operation.name, reason, canBeKept: true });
  }
}

export function withIndexes(operation: Operation, { numbers }: Call, index: number): number[] {
  return inputsOf(operation).map(({ kind }, at) => (kind === "index" ? index : (numbers[at] as number)));
}
