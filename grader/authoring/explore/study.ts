// Learns how objects are made, filled and ended, and which functions change them, by trying those on the solution.
import { type Bench, THREE, withIndexes } from "./bench.js";
import { findContents } from "./contents.js";
import * as names from "./names.js";
import { isCreator, isDestroyer, type Operation, objectsOf, type Readings } from "./operation.js";
import { ABSENT, bestReading, FAILURES, KEYS, numberedSlots, type Probe, settleSlots } from "./probing.js";
import type { LeftOut } from "./readings.js";
import { built, type Call, callOf, callWithKey, inputsOf, objectsFor, type Structure, valuesOf } from "./structure.js";
import { findTraits, leaveOutLayout } from "./traits.js";

const NO_OBJECT = "needs an object, and nothing makes one that the driver can call";
export interface Studied {
  structure?: Structure;
  leftOut: LeftOut[];
}

export async function study(bench: Bench, readings: Readings[]): Promise<Studied> {
  return { structure: await new Study(bench).run(readings), leftOut: bench.leftOut };
}

class Study {
  /** The calls on one object. */
  #calls: Operation[] = [];

  constructor(private readonly bench: Bench) {}

  async run(all: Readings[]): Promise<Structure | undefined> {
    const known = this.bench.known;
    const isGlobal = known.subject.storage === "global";
    const makes = ([first]: Readings): boolean =>
      isGlobal ? names.creates(first?.name ?? "") : isCreator(first as Operation);
    const ends = ([first]: Readings): boolean => isDestroyer(first as Operation);
    const calls = all.filter((each) => !makes(each) && !ends(each));
    known.creators = this.#creatorsAmong(
      all.filter(makes).map(([first]) => first as Operation),
      calls.flat(),
    );
    if (known.creators.length === 0 && !isGlobal) return this.#giveUp(calls, NO_OBJECT);

    await this.#findDestroyer(all.filter(ends).flat(), calls.flat());
    const failure = (await this.bench.try([])).failure;
    if (failure) return this.#giveUp(all, `was not tried: when an object is made and ended, ${FAILURES[failure]}`);
    const isTwin = ([first]: Readings): boolean =>
      first?.declared !== undefined &&
      first.declared === known.destroyer?.declared &&
      !/clear|empty/i.test(first?.name ?? "");
    const others = calls.filter((each) => !isTwin(each));
    const guesses = await this.#read(
      others.filter(([first]) => objectsOf(first as Operation).length < 2),
      false,
    );
    // An empty object may not show which reading of an observer is right, so each may speak.
    this.#calls = others.flat().filter(isOnOne);
    await this.#findBuilder(guesses.filter(isOnOne));
    if (!known.builder && known.subject.storage === "lab" && known.creators.every(({ declared }) => !declared))
      return this.#giveUp(calls, NO_OBJECT);
    const operations = await this.#read(others, true);
    known.builder = operations.find((each) =>
      others.some((same) => same.includes(each) && same.includes(known.builder as Operation)),
    );
    // The driver adds nodes itself only if the lab has no function that does.
    this.#calls = operations.filter(
      (each) => isOnOne(each) && (each.declared || each.gives !== "nothing" || each === known.builder),
    );
    known.combiners = operations.filter((each) => !isOnOne(each));

    await this.#sortCalls();
    await findContents(this.bench);
    await findTraits(this.bench);
    await leaveOutLayout(this.bench);
    return known;
  }

  #giveUp(all: Readings[], reason: string): undefined {
    for (const [first] of all) if (first?.declared) this.bench.leftOut.push({ name: first.name, reason });
    return undefined;
  }

  /** The driver's own way serves only if the lab has none that gives an empty object. */
  #creatorsAmong(creators: Operation[], calls: Operation[]): Operation[] {
    const weight = (creator: Operation): number =>
      inputsOf(creator).reduce((sum, { kind }) => sum + (kind === "count" ? 1 : 10), 0);
    const [own, standIns] = [creators.filter(({ declared }) => declared), creators.filter(({ declared }) => !declared)];
    const { storage } = this.bench.known.subject;
    const replacesRoot = calls.some(
      ({ pattern, code }) => pattern.includes("&%o") || code.some((line) => /^\*?self = \w/.test(line)),
    );
    const needsStandIn =
      own.every((creator) => weight(creator) >= 10) && (storage === "lab" ? replacesRoot : own.length === 0);
    return [...(needsStandIn ? standIns : []), ...own.sort((a, b) => weight(a) - weight(b))];
  }

  async #findDestroyer(candidates: Operation[], calls: Operation[]): Promise<void> {
    const rank = ({ declared, name }: Operation): number => (declared ? names.destroyerRank(name) : 9);
    const adders = calls.filter((each) => isOnOne(each) && numberedSlots(each).length > 0);
    const scripts = [[], ...adders.map((each) => THREE.map((key) => callWithKey(each, key, {})))];
    const scored = await Promise.all(
      candidates.map(async (destroyer) => {
        const probes = await Promise.all(
          scripts.map((script) => this.bench.try(script, { ...this.bench.known, destroyer })),
        );
        return { destroyer, clean: probes.filter(({ failure }) => !failure).length };
      }),
    );
    // Leaving an object alone never fails, so that is only for a lab whose own ways all do.
    const isIdle = ({ code }: Operation): boolean => code.includes("(void)self;");
    const worth = ({ destroyer, clean }: (typeof scored)[0]): number =>
      isIdle(destroyer) ? 0.5 : destroyer.declared ? clean : clean / 2;
    this.bench.known.destroyer = scored.sort(
      (a, b) => worth(b) - worth(a) || rank(a.destroyer) - rank(b.destroyer),
    )[0]?.destroyer;
  }

  /** Picks a reading of each function. The first time, it is not yet known how to fill an object. */
  async #read(all: Readings[], isFinal: boolean): Promise<Operation[]> {
    const chosen = await Promise.all(
      all.map((readings) => bestReading(readings, (operation) => this.#probe(operation, isFinal))),
    );
    for (const { operation, failure } of isFinal ? chosen : [])
      if (failure && operation.declared)
        this.bench.leftOut.push({ name: operation.name, reason: `was tried, but each time ${FAILURES[failure]}` });
    return chosen.filter(({ failure }) => !failure || !isFinal).map(({ operation }) => operation);
  }

  #probe(operation: Operation, isFinal: boolean): Promise<Probe[]> {
    const known = this.bench.known;
    const fills = isFinal && known.builder ? [0, 1, 3].map((count) => KEYS.slice(0, count)) : [[]];
    const objects = objectsFor(operation);
    const hasSecond = objectsOf(operation).some(({ fate }, at) => fate !== "made" && objects[at] === 1);
    const scripts = fills.flatMap((keys) => {
      const before = [
        ...built(known, keys),
        ...(hasSecond ? [...this.bench.start(1), ...built(known, KEYS.slice(3, 3 + keys.length), 1)] : []),
      ];
      const callsWith = (key: number): Call[] =>
        [0, 1].map((index) =>
          callOf(operation, objects, withIndexes(operation, callWithKey(operation, key, known), index)),
        );
      const once = [...THREE, ABSENT].flatMap(callsWith).map((call) => [...before, call]);
      return isOnOne(operation)
        ? [...once, [...before, ...THREE.map((key) => callWithKey(operation, key, known))]]
        : once;
    });
    return Promise.all(scripts.map((script) => this.bench.try(script)));
  }

  /** What every function would answer next. Two objects that differ in this differ for a caller. */
  async #signature(calls: Call[]): Promise<string | undefined> {
    const asks = this.#calls
      .filter(({ gives, name }) => gives !== "nothing" && !names.showsLayout(name))
      .flatMap((operation) =>
        THREE.map((key, index) =>
          callOf(operation, [0], withIndexes(operation, callWithKey(operation, key, this.bench.known), index)),
        ),
      );
    const [own, ...probes] = await Promise.all(
      [[], ...asks.map((ask) => [ask])].map((more) => this.bench.try([...calls, ...more])),
    );
    return own?.failure ? undefined : probes.map(({ answer }) => answer).join("\n");
  }

  async #findBuilder(operations: Operation[]): Promise<void> {
    const rankOf = (each: Operation): number =>
      (each.declared ? names.builderRank(each.name) : 9) +
      inputsOf(each).length / 10 +
      Number(each.pattern.includes("move(")) / 20 +
      3 * Number(this.bench.wantsSorted(each));
    const candidates = operations
      .filter((each) => numberedSlots(each).some(({ kind }) => kind !== "count") && objectsOf(each)[0]?.fate !== "read")
      .sort((a, b) => rankOf(a) - rankOf(b));
    const empty = await this.#signature([]);
    for (const builder of candidates) {
      // In `push(int n)` or `put(int k, int v)`, the letter is no index.
      const unsure =
        names.builderRank(builder.name) < 3
          ? numberedSlots(builder).filter(({ name, kind }) => kind === "index" && !/ind|idx|pos/i.test(name))
          : [];
      if (valuesOf(builder).length === 0 || unsure[0]?.name === "k") for (const slot of unsure) slot.kind = "value";
      for (const lowest of valuesOf(builder).length > 0 ? [0, 1] : []) {
        for (const slot of numberedSlots(builder)) slot.range = { lowest, beyond: lowest };
        const filled = await this.#signature(built({ builder }, THREE));
        if (filled === undefined || filled === empty) continue;
        this.bench.known.builder = builder;
        return;
      }
    }
  }

  /** Tells observers from mutators, and indexes from values. */
  async #sortCalls(): Promise<void> {
    const known = this.bench.known;
    const three = built(known, THREE);
    const changesObject = async (operation: Operation): Promise<boolean> => {
      if (objectsOf(operation)[0]?.fate === "read" || operation.gives === "print") return false;
      if (operation.gives === "nothing" || operation === known.builder) return true;
      const tries = [[], three].flatMap((before) =>
        [KEYS[0] as number, ABSENT].map((key) => [before, [...before, callWithKey(operation, key, known)]]),
      );
      const signatures = await Promise.all(
        tries.map((pair) => Promise.all(pair.map((calls) => this.#signature(calls)))),
      );
      return (
        signatures.some(([before, after]) => after !== undefined && before !== after) ||
        names.builderRank(operation.name) < 2
      );
    };
    const changes = await Promise.all(this.#calls.map(changesObject));
    known.mutators = this.#calls.filter((_, at) => changes[at]);
    known.observers = this.#calls.filter((_, at) => !changes[at]);
    await Promise.all(
      this.#calls.map((operation, at) =>
        operation === known.builder || !known.builder
          ? undefined
          : settleSlots(operation, async (slot, number) => {
              const calls = [
                ...three,
                callOf(
                  operation,
                  [0],
                  inputsOf(operation).map((each) => (each === slot ? number : 1)),
                ),
              ];
              const [{ answer }, after] = await Promise.all([
                this.bench.try(calls),
                changes[at] ? this.#signature(calls) : "",
              ]);
              // A value that is added at the far end of a queue shows in no single answer.
              const isAdded = slot === valuesOf(operation).at(-1) && names.builderRank(operation.name) < 3;
              return answer === undefined ? undefined : `${answer} ${after} ${isAdded ? number : ""}`;
            }),
      ),
    );
  }
}

function isOnOne(operation: Operation): boolean {
  const [first, second] = objectsOf(operation);
  return !second && first?.fate !== "made" && first?.fate !== "ended";
}
