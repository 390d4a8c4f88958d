// Learns what each function does to an object, by trying it on the solution.
import { commentOn, type Interface } from "./header.js";
import * as names from "./names.js";
import { isCreator, isDestroyer, type Operation, objectsOf, type Readings, type Subject } from "./operation.js";
import type { Oracle } from "./oracle.js";
import { ABSENT, bestReading, FAILURES, KEYS, numberedSlots, type Probe, settleSlots } from "./probing.js";
import type { LeftOut } from "./readings.js";
import {
  built,
  type Call,
  callOf,
  callWithKey,
  ended,
  inputsOf,
  isPayload,
  MOST_ROOM,
  type Structure,
  sizeIn,
  type Traits,
  valuesOf,
} from "./structure.js";

type Order = "insertion" | "backwards" | "sorted" | "other";

const NO_OBJECT = "needs an object, and nothing makes one that the driver can call";
const THREE = KEYS.slice(0, 3);
const ROOMS = [MOST_ROOM, 70, 35, 18, 9, 4];

export interface Studied {
  structure?: Structure;
  leftOut: LeftOut[];
}

/** `kept` names the functions that the author wants compared, whatever they seem to show. */
export async function study(
  subject: Subject,
  readings: Readings[],
  oracle: Oracle,
  lab: Interface,
  kept: string[],
): Promise<Studied> {
  const studying = new Study(subject, oracle, lab, kept);
  return { structure: await studying.run(readings), leftOut: studying.leftOut };
}

class Study {
  readonly leftOut: LeftOut[] = [];
  readonly #known: Structure;
  /** The calls on one object. */
  #calls: Operation[] = [];

  constructor(
    subject: Subject,
    private readonly oracle: Oracle,
    private readonly lab: Interface,
    private readonly kept: string[],
  ) {
    const lists = { creators: [], mutators: [], observers: [], combiners: [], view: [] };
    this.#known = { subject, ...lists, traits: new Map(), isKeyed: false, buildsBackwards: false, room: KEYS.length };
  }

  async run(all: Readings[]): Promise<Structure | undefined> {
    const known = this.#known;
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
    const failure = (await this.#try([])).failure;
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
    [this.#calls, known.combiners] = [operations.filter(isOnOne), operations.filter((each) => !isOnOne(each))];

    await this.#sortCalls();
    await this.#findContents();
    await this.#findTraits();
    await this.#leaveOutLayout();
    return known;
  }

  #giveUp(all: Readings[], reason: string): undefined {
    for (const [first] of all) if (first?.declared) this.leftOut.push({ name: first.name, reason });
    return undefined;
  }

  /** The driver's own way serves only if the lab has none that gives an empty object. */
  #creatorsAmong(creators: Operation[], calls: Operation[]): Operation[] {
    const weight = (creator: Operation): number =>
      inputsOf(creator).reduce((sum, { kind }) => sum + (kind === "count" ? 1 : 10), 0);
    const [own, standIns] = [creators.filter(({ declared }) => declared), creators.filter(({ declared }) => !declared)];
    const { storage } = this.#known.subject;
    const replacesRoot = calls.some(
      ({ pattern, code }) => pattern.includes("&%o") || code.some((line) => /^\*?self = \w/.test(line)),
    );
    const needsStandIn =
      own.every((creator) => weight(creator) >= 10) && (storage === "lab" ? replacesRoot : own.length === 0);
    return [...(needsStandIn ? standIns : []), ...own.sort((a, b) => weight(a) - weight(b))];
  }

  #start(object = 0, count = 4): Call[] {
    const [creator] = this.#known.creators;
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
  async #try(calls: Call[], known = this.#known, count?: number): Promise<Probe & { answers: string[] }> {
    const start = this.#start(0, count);
    const { answers, failure } = await this.oracle.run(ended([...start, ...calls], known));
    const own = answers.slice(start.length, start.length + calls.length);
    return { answers: own, answer: failure ? undefined : own.at(-1), failure };
  }

  /** With room for all of the keys, in case the object is made with a capacity. */
  #tryOnKeys(calls: Call[], keys = KEYS): Promise<Probe & { answers: string[] }> {
    return this.#try([...built(this.#known, keys), ...calls], this.#known, 2 * KEYS.length);
  }

  async #findDestroyer(candidates: Operation[], calls: Operation[]): Promise<void> {
    const rank = ({ declared, name }: Operation): number => (declared ? names.destroyerRank(name) : 9);
    const adders = calls.filter((each) => isOnOne(each) && numberedSlots(each).length > 0);
    const scripts = [[], ...adders.map((each) => THREE.map((key) => callWithKey(each, key, {})))];
    const scored = await Promise.all(
      candidates.map(async (destroyer) => {
        const probes = await Promise.all(scripts.map((script) => this.#try(script, { ...this.#known, destroyer })));
        return { destroyer, clean: probes.filter(({ failure }) => !failure).length };
      }),
    );
    // Leaving an object alone never fails, so that is only for a lab whose own ways all do.
    const isIdle = ({ code }: Operation): boolean => code.includes("(void)self;");
    const worth = ({ destroyer, clean }: (typeof scored)[0]): number =>
      isIdle(destroyer) ? 0.5 : destroyer.declared ? clean : clean / 2;
    this.#known.destroyer = scored.sort(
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
        this.leftOut.push({ name: operation.name, reason: `was tried, but each time ${FAILURES[failure]}` });
    return chosen.filter(({ failure }) => !failure || !isFinal).map(({ operation }) => operation);
  }

  #probe(operation: Operation, isFinal: boolean): Promise<Probe[]> {
    const known = this.#known;
    const fills = isFinal && known.builder ? [0, 1, 3].map((count) => KEYS.slice(0, count)) : [[]];
    const objects = objectsFor(operation);
    const hasSecond = objectsOf(operation).some(({ fate }, at) => fate !== "made" && objects[at] === 1);
    const scripts = fills.flatMap((keys) => {
      const before = [
        ...built(known, keys),
        ...(hasSecond ? [...this.#start(1), ...built(known, KEYS.slice(3, 3 + keys.length), 1)] : []),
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
    return Promise.all(scripts.map((script) => this.#try(script)));
  }

  /** What every function would answer next. Two objects that differ in this differ for a caller. */
  async #signature(calls: Call[]): Promise<string | undefined> {
    const asks = this.#calls
      .filter(({ gives, name }) => gives !== "nothing" && !names.showsLayout(name))
      .flatMap((operation) =>
        THREE.map((key, index) =>
          callOf(operation, [0], withIndexes(operation, callWithKey(operation, key, this.#known), index)),
        ),
      );
    const [own, ...probes] = await Promise.all(
      [[], ...asks.map((ask) => [ask])].map((more) => this.#try([...calls, ...more])),
    );
    return own?.failure ? undefined : probes.map(({ answer }) => answer).join("\n");
  }

  async #findBuilder(operations: Operation[]): Promise<void> {
    const rankOf = (each: Operation): number =>
      names.builderRank(each.name) +
      inputsOf(each).length / 10 +
      Number(each.pattern.includes("move(")) / 20 +
      3 * Number(this.#wantsSorted(each));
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
        this.#known.builder = builder;
        return;
      }
    }
  }

  #leavesOrderOpen({ declared }: Operation): boolean {
    return declared !== undefined && names.leavesOrderOpen(commentOn(this.lab, declared));
  }

  #wantsSorted({ declared }: Operation): boolean {
    return declared !== undefined && names.wantsSortedInput(declared, commentOn(this.lab, declared));
  }

  /** Tells observers from mutators, and indexes from values. */
  async #sortCalls(): Promise<void> {
    const known = this.#known;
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
                this.#try(calls),
                changes[at] ? this.#signature(calls) : "",
              ]);
              // A value that is added at the far end of a queue shows in no single answer.
              const isAdded = slot === valuesOf(operation).at(-1) && names.builderRank(operation.name) < 3;
              return answer === undefined ? undefined : `${answer} ${after} ${isAdded ? number : ""}`;
            }),
      ),
    );
  }

  /** The order in which answers name the values that were put in, if they name them all. */
  #orderIn(answers: string[] | undefined): Order | undefined {
    const { builder } = this.#known;
    const words: string[] = answers?.join(" ").match(/-?\w+(\.\d+)?/g) ?? [];
    const calls = built(this.#known, KEYS);
    const columns = (builder?.slots ?? []).flatMap((slot, at) =>
      slot.kind === "value"
        ? [
            {
              isKey: !isPayload(slot, builder as Operation, this.#known),
              items: calls.map(({ args }) => args[at]?.match(/-?\w+(\.\d+)?/)?.[0] ?? ""),
            },
          ]
        : [],
    );
    const keys = columns.find(({ isKey }) => isKey)?.items ?? [];
    const shown = columns
      .sort((a, b) => Number(b.isKey) - Number(a.isKey))
      .find(({ items }) => items.every((item) => words.includes(item)))?.items;
    if (!shown) return undefined;
    const places = [...shown.keys()].sort(
      (a, b) => words.indexOf(shown[a] as string) - words.indexOf(shown[b] as string),
    );
    const rises = (values: (string | number)[]): boolean =>
      values.every((value, at) => at === 0 || (values[at - 1] as number) <= (value as number));
    const values = places.map((at) => keys[at] as string).map((key) => (Number.isNaN(Number(key)) ? key : Number(key)));
    if (new Set(shown).size < shown.length - 2 || rises(places)) return "insertion";
    return rises(places.toReversed()) ? "backwards" : rises(values) || rises(values.toReversed()) ? "sorted" : "other";
  }

  /** All that an observer says of an object that holds the keys. */
  async #answersOf(operation: Operation, keys = KEYS): Promise<string[] | undefined> {
    const calls = KEYS.map((key, at) => {
      const lowest = numberedSlots(operation)[0]?.range?.lowest ?? 0;
      return callOf(operation, [0], withIndexes(operation, callWithKey(operation, key, this.#known), lowest + at));
    });
    const { answers, failure } = await this.#tryOnKeys(
      calls.slice(0, inputsOf(operation).length === 0 ? 1 : undefined),
      keys,
    );
    return failure ? undefined : answers.slice(built(this.#known, keys).length);
  }

  /** Finds out how to see what an object holds, and how many. */
  async #findContents(): Promise<void> {
    const known = this.#known;
    const isPlain = (each: Operation): boolean => inputsOf(each).length === 0;
    const peeks = known.observers.filter((each) => isPlain(each) && each.gives !== "list" && each.gives !== "print");
    const drains = known.mutators
      .filter(isPlain)
      .flatMap((remover) => [[remover], ...peeks.map((peek) => [peek, remover])]);
    const drainOrder = async (drain: Operation[], count: number): Promise<Order | undefined> => {
      const { answers, failure } = await this.#tryOnKeys(
        Array.from({ length: count }, () => drain.map((each) => callOf(each, [0], []))).flat(),
      );
      return failure ? undefined : this.#orderIn(answers.slice(KEYS.length));
    };
    const sizesBy = async (each: Operation): Promise<string> =>
      (await Promise.all([0, 1, 3].map((count) => this.#tryOnKeys([callOf(each, [0], [])], KEYS.slice(0, count)))))
        .map(({ answer }) => sizeIn(answer ?? ""))
        .join();
    const counters = known.observers
      .filter((each) => isPlain(each) && !names.showsLayout(each.name))
      .sort((a, b) => Number(a.gives === "list") - Number(b.gives === "list"));
    const [orders, drainOrders, sizes] = await Promise.all([
      Promise.all(known.observers.map(async (each) => this.#orderIn(await this.#answersOf(each)))),
      Promise.all(drains.map((drain) => drainOrder(drain, KEYS.length))),
      Promise.all(counters.map(sizesBy)),
    ]);
    known.sizer = counters[sizes.indexOf("0,1,3")];
    const orderOf = new Map(
      known.observers.map((each, at) => [
        each,
        valuesOf(each).length > 0 ? undefined : orders[at] && this.#leavesOrderOpen(each) ? "other" : orders[at],
      ]),
    );
    const drained = drainOrders.findIndex((order) => order !== undefined && order !== "other");
    // A structure with a fixed size may not hold all the keys.
    const named = drains.find(
      (drain) =>
        names.removes(drain.at(-1)?.name ?? "") && drain[0]?.gives !== "nothing" && drain[0]?.gives !== "truth",
    );
    known.drain = drains[drained] ?? (drainOrders.includes("other") ? undefined : named);
    const seen = [...Array.from(orderOf, ([{ declared }, order]) => declared && order), drainOrders[drained]];
    const hasLookup = known.observers.some((each) => valuesOf(each).length > 0);
    known.isKeyed =
      !seen.includes("insertion") && !seen.includes("backwards") && (seen.includes("sorted") || hasLookup);
    known.buildsBackwards = seen.includes("backwards");

    for (const [observer, order] of orderOf) {
      if (order !== "other" || names.showsTreeShape(observer.name) || this.kept.includes(observer.name)) continue;
      const { inAnyOrder } = observer;
      known.observers = known.observers.flatMap((each) => (each === observer ? (inAnyOrder ?? []) : each));
      if (known.sizer === observer) known.sizer = inAnyOrder;
      if (inAnyOrder) orderOf.set(inAnyOrder, "sorted");
      else if (observer.declared)
        this.#leaveOut(observer, "gives the items in an order that another solution need not keep");
    }
    const showing = known.observers.filter((each) => (orderOf.get(each) ?? "other") !== "other");
    const lookups = known.observers.filter((each) => valuesOf(each).length > 0 && each.declared);
    const best = [
      showing.find(({ gives, declared }) => gives === "list" && declared),
      showing.find(({ gives, declared }) => gives !== "print" && declared),
      known.drain && "drain",
      showing.find(({ declared }) => declared),
      lookups.find((each) => orders[known.observers.indexOf(each)] !== undefined) ?? lookups[0],
      showing[0],
    ].find(Boolean);
    // The driver looks at the nodes itself only if the lab's functions do not show them.
    known.observers = known.observers.filter((each) => each.declared || each === best);
    if (!known.observers.includes(known.sizer as Operation)) known.sizer = undefined;
    known.view = typeof best === "object" ? [best] : best ? [] : known.observers;
  }

  async #findTraits(): Promise<void> {
    const known = this.#known;
    const { sizer } = known;
    const sizeAfter = async (calls: Call[], count: number): Promise<number | undefined> => {
      const { answer } = await this.#try([...calls, ...(sizer ? [callOf(sizer, [0], [])] : [])], known, count);
      return answer === undefined ? undefined : sizer ? sizeIn(answer) : calls.length;
    };
    const three = built(known, THREE);
    const items = three
      .flatMap(({ args }) => args.slice(objectsOf(known.builder as Operation).length))
      .flatMap((arg) => arg.replace(/[{}]/g, "").split(", "));
    const traitsOf = async (operation: Operation): Promise<Traits> => {
      const [present, absent] = [KEYS[0] as number, ABSENT].map((key) => callWithKey(operation, key, known)) as [
        Call,
        Call,
      ];
      const isMutator = known.mutators.includes(operation);
      const [found, missed, empty, ...sizes] = (await Promise.all([
        ...[[...three, present], [...three, absent], [present]].map((calls) => this.#try(calls)),
        ...(isMutator && sizer ? [present, absent].map((call) => sizeAfter([...three, call], 2 * KEYS.length)) : []),
      ])) as [Probe, Probe, Probe, ...(number | undefined)[]];
      const change = sizes.flatMap((size) =>
        size === undefined || size === 3 ? [] : size === 0 ? -Infinity : size - 3,
      )[0];
      const { name } = operation;
      const byName = /clear/i.test(name)
        ? -Infinity
        : names.removes(name) || operation === known.drain?.at(-1)
          ? -1
          : Number(operation === known.builder || names.builderRank(name) < 2);
      const [scrambled, ascending] =
        known.isKeyed && !isMutator
          ? await Promise.all([KEYS, KEYS.toSorted((a, b) => a - b)].map((keys) => this.#answersOf(operation, keys)))
          : [];
      const hasPayload = known.builder !== undefined && valuesOf(known.builder).length > 1;
      return {
        growth: !isMutator ? 0 : sizer ? (change ?? 0) : byName,
        givesItem: (found.answer?.split(/[\s,{}[\]]+/) ?? []).some((word) => word.length > 1 && items.includes(word)),
        whenEmpty: empty.answer,
        whenAbsent: missed.answer === found.answer ? undefined : missed.answer,
        showsShape:
          known.isKeyed &&
          !isMutator &&
          !/in_?order/i.test(name) &&
          (names.showsTreeShape(name) || (!hasPayload && scrambled?.join() !== ascending?.join())),
        wantsSorted: !known.isKeyed && this.#wantsSorted(operation),
      };
    };
    const operations = [...known.mutators, ...known.observers];
    const [traits, rooms] = await Promise.all([
      Promise.all(operations.map(traitsOf)),
      Promise.all(
        ROOMS.map((room) =>
          sizeAfter(
            built(
              known,
              Array.from({ length: room }, (_, at) => ((at * 37) % 149) + 1),
            ),
            room,
          ),
        ),
      ),
    ]);
    known.traits = new Map(operations.map((each, at) => [each, traits[at] as Traits]));
    for (const each of known.combiners)
      known.traits.set(each, { growth: 0, givesItem: false, wantsSorted: !known.isKeyed && this.#wantsSorted(each) });
    known.room = ROOMS.find((room, at) => rooms[at] === room) ?? 3;
    if (known.view.some((each) => known.traits.get(each)?.showsShape))
      known.view = known.observers.filter((each) => !known.traits.get(each)?.showsShape);
  }

  /** A capacity is for a solution to choose, unless the structure is made with one and never grows. */
  async #leaveOutLayout(): Promise<void> {
    const known = this.#known;
    const { sizer } = known;
    const { answer, failure } = await this.#try([...built(known, KEYS), ...(sizer ? [callOf(sizer, [0], [])] : [])]);
    const isBounded =
      failure !== undefined || (sizer ? sizeIn(answer ?? "") !== KEYS.length : true) || known.room < MOST_ROOM;
    for (const operation of known.observers) {
      const { name } = operation;
      const dependsOnHistory =
        known.traits.get(operation)?.showsShape && !names.showsTreeShape(name) && operation.gives !== "print";
      const isLayout = names.showsRoom(name)
        ? !isBounded || (!sizer && operation.gives === "number")
        : names.showsLayout(name) || names.isHashFunction(name) || dependsOnHistory;
      if (isLayout && !this.kept.includes(name))
        this.#leaveOut(operation, "shows how the structure is laid out, which is for each solution to choose");
    }
  }

  #leaveOut(operation: Operation, reason: string): void {
    const known = this.#known;
    [known.observers, known.view] = [known.observers, known.view].map((some) =>
      some.filter((each) => each !== operation),
    ) as [Operation[], Operation[]];
    this.leftOut.push({ name: operation.name, reason, canBeKept: true });
  }
}

function isOnOne(operation: Operation): boolean {
  const [first, second] = objectsOf(operation);
  return !second && first?.fate !== "made" && first?.fate !== "ended";
}

/** The objects that go in are the first of the script's, and one that is made comes after them. */
export function objectsFor(operation: Operation): number[] {
  const slots = objectsOf(operation);
  const order = slots.toSorted((a, b) => Number(a.fate === "made") - Number(b.fate === "made"));
  return slots.length === 0 ? [0] : slots.map((slot) => order.indexOf(slot));
}

function withIndexes(operation: Operation, { numbers }: Call, index: number): number[] {
  return inputsOf(operation).map(({ kind }, at) => (kind === "index" ? index : (numbers[at] as number)));
}
