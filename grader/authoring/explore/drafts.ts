// The sequences of calls to try on an object. They are planned by a rough count of its items, and run afterwards.
import { seededRandom } from "../../lab/generator.js";
import { type Candidate, distinctKeys, permutations, product, spread, TOGETHER } from "./candidate.js";
import { type Interface, isStudents } from "./header.js";
import { type Operation, objectsOf } from "./operation.js";
import { indexesFor, indexesOutside } from "./probing.js";
import {
  built,
  type Call,
  callOf,
  inputsOf,
  isPayload,
  liveObjects,
  MOST_ROOM,
  objectsFor,
  payloadFor,
  type Structure,
  valuesOf,
} from "./structure.js";

export interface Draft {
  group: string;
  family: Exclude<Candidate["family"], "choice">;
  calls: Call[];
  /** How much is looked at afterwards: nothing, the contents, or every observer's answer. */
  look: "none" | "contents" | "all";
  /** It was drawn at random, so a call that is not valid is dropped and the rest is kept. */
  isRandom?: boolean;
  hasNegatives?: boolean;
  hasDuplicates: boolean;
}

/** Calls on one object, and what it is thought to hold after them. */
interface Plan {
  calls: Call[];
  size: number;
  keys: number[];
  hasDuplicates: boolean;
}

type Random = (below: number) => number;

const IN_SEQUENCE = [
  [],
  [1],
  [1, 2],
  [2, 1],
  [1, 1],
  [1, 2, 3],
  [3, 1, 2],
  [2, 3, 1],
  [1, 2, 1],
  [1, 1, 2],
  [1, 2, 2],
  [1, 2, 3, 4],
  [2, 4, 1, 3],
  [5, 4, 3, 2, 1],
];
/** Even keys leave gaps to search and insert in. */
const BY_KEY = [
  ...[[], [2], [2, 4], [2, 4, 6], [2, 4, 6, 8]].flatMap(permutations),
  [2, 2],
  [2, 4, 2],
  [4, 2, 2, 4],
  [4, 2, 10, 6, 8],
  [8, 10, 2, 6, 4],
  [8, 4, 12, 2, 6, 10, 14],
];
const WITH_NEGATIVES = [[0], [-1], [-2, -1], [1, 0, -1], [-3, 2, 0, -17]];
/** For the count that an object is made with. Small ones fill up, wrap round and collide at once. */
const COUNTS = [4, 2, 1];
/** For a list that an object is made from. See `callOf`. */
const LIST_LENGTHS = [3, 1, 0, 2, -2, -3, 4, -4, -5, 8, -9];
const MOST_OWN = 120;
const MOST_MIXED = [300, 300];
const MOST_LOOKED_OVER = 350;
const RANDOM_WALKS = 100;

export function draftsFor(structure: Structure, lab: Interface): Draft[] {
  return new Planner(structure, lab).drafts();
}

class Planner {
  /** The objects to start from: each is made, and filled by the builder alone. */
  readonly #bases: Plan[];

  constructor(
    private readonly structure: Structure,
    private readonly lab: Interface,
  ) {
    const fills = !structure.builder
      ? [[]]
      : structure.isKeyed
        ? [...BY_KEY, ...(hasIntegerKeys(structure) ? collidingKeys(lab) : [])]
        : IN_SEQUENCE;
    const creators = structure.builder ? structure.creators.slice(0, 1) : structure.creators;
    const starts = creators.length > 0 ? creators.flatMap((creator) => this.#creations(creator)) : [[]];
    this.#bases = fills.flatMap((keys) => starts.map((start) => this.#filled(keys, start)));
  }

  drafts(): Draft[] {
    const { creators, destroyer, mutators, observers, combiners } = this.structure;
    const all = [...creators, ...mutators, ...observers, ...combiners, ...(destroyer ? [destroyer] : [])];
    const own = all
      .filter(({ declared, subject }) =>
        declared ? isStudents(this.lab, declared) : subject?.storage === "class" && this.#isClassStudents(),
      )
      .flatMap((operation) => [
        ...spread(this.#shortDrafts(operation), MOST_OWN, outlineOf),
        ...this.#longDrafts(operation, seededRandom(operation.name)),
      ]);
    const lookedOver = own.flatMap((draft): Draft[] =>
      draft.look === "contents"
        ? [{ ...draft, group: TOGETHER, family: draft.family === "long" ? "long" : "mixed", look: "all" }]
        : [],
    );
    return [
      ...own,
      ...spread(lookedOver, MOST_LOOKED_OVER, outlineOf),
      ...this.#mixedDrafts(),
      ...this.#randomDrafts(seededRandom(TOGETHER)),
      ...this.#negativeDrafts(),
    ];
  }

  #isClassStudents(): boolean {
    return this.lab.program.submitted.some(({ name }) => name === this.structure.subject.struct?.file);
  }

  #creations(creator: Operation, object = 0): Call[][] {
    const options = inputsOf(creator).map(({ kind }, at) =>
      kind === "count" ? COUNTS : kind === "list" ? LIST_LENGTHS : at === 0 ? [1, 2, 3] : [at + 1],
    );
    return product(options).map((numbers) => [callOf(creator, [object], numbers)]);
  }

  /** An object with room for this many items. */
  #start(object: number, room: number): Call[] {
    const [creator] = this.structure.creators;
    return creator
      ? [
          callOf(
            creator,
            [object],
            inputsOf(creator).map(({ kind }) => (kind === "count" ? room : 2 + object)),
          ),
        ]
      : [];
  }

  #filled(keys: number[], start: Call[], object = 0): Plan {
    const held = this.structure.builder ? keys : [];
    const hasDuplicates = new Set(held).size < held.length;
    return {
      calls: [...start, ...built(this.structure, held, object)],
      size: this.structure.builder ? held.length : 3,
      keys: held,
      hasDuplicates,
    };
  }

  /** The same objects, filled so that they are sorted if the operation needs that. */
  #basesFor(operation: Operation): Plan[] {
    return this.#bases.map((base) =>
      this.#filled(this.#fitFor(operation, base.keys), base.calls.slice(0, base.calls.length - base.keys.length)),
    );
  }

  #fitFor(operation: Operation, keys: number[]): number[] {
    if (!this.structure.traits.get(operation)?.wantsSorted) return keys;
    return keys.toSorted((a, b) => (this.structure.buildsBackwards ? b - a : a - b));
  }

  #growth(operation: Operation): number {
    return this.structure.traits.get(operation)?.growth ?? 0;
  }

  /** Each plan that one more call makes. With `edges`, also by an index that is out of range. */
  #after(plan: Plan, operation: Operation, edges = false, object = 0): Plan[] {
    const { keys, size } = plan;
    const [lowest, highest] = [Math.min(...keys), Math.max(0, ...keys)];
    const added =
      this.#growth(operation) > 0 || (this.structure.mutators.includes(operation) && operation.slots.length > 2)
        ? valuesOf(operation).at(-1)
        : undefined;
    const options = inputsOf(operation).map((slot): number[] => {
      if (slot.kind === "index") return [...indexesFor(slot, size), ...(edges ? indexesOutside(slot, size) : [])];
      if (slot.kind !== "value") return slot.kind === "count" ? [1, 2, 5, 20] : [2, 0];
      if (isPayload(slot, operation, this.structure)) return [0];
      const fresh = Math.max(highest, plan.calls.length - 1) + 1;
      if (this.structure.isKeyed)
        return [...new Set([highest + 1, ...keys, ...(lowest > 1 && size > 0 ? [lowest - 1, lowest + 1] : [])])];
      if (!this.structure.builder) return [1, 2, 3];
      const isOrdered = this.structure.traits.get(operation)?.wantsSorted;
      return slot === added && !isOrdered
        ? [fresh, ...keys.slice(0, 1)]
        : [...new Set([...keys, fresh, ...(isOrdered ? [1] : [])])];
    });
    return product(options).map((numbers) => this.#with(plan, operation, numbers, object));
  }

  #with(plan: Plan, operation: Operation, chosen: number[], object = 0): Plan {
    const slots = inputsOf(operation);
    const isKey = (slot: (typeof slots)[0]): boolean =>
      slot.kind === "value" && !isPayload(slot, operation, this.structure);
    const key = chosen[slots.findLastIndex(isKey)];
    const numbers = slots.map((slot, at) =>
      slot.kind === "value" && !isKey(slot)
        ? payloadFor(key ?? 1, plan.calls.length, operation)
        : (chosen[at] as number),
    );
    const calls = [...plan.calls, callOf(operation, [object], numbers)];
    const [growth, isThere] = [this.#growth(operation), key !== undefined && plan.keys.includes(key)];
    if (growth > 0)
      return {
        calls,
        size: plan.size + growth,
        keys: key === undefined ? plan.keys : [...plan.keys, key],
        hasDuplicates: plan.hasDuplicates || isThere,
      };
    const size = Math.max(0, plan.size + (key === undefined || isThere ? growth : 0));
    const isGone = (each: number, at: number): boolean =>
      size === 0 || (growth < 0 && each === key && at === plan.keys.indexOf(key));
    return { ...plan, calls, size, keys: plan.keys.filter((each, at) => !isGone(each, at)) };
  }

  #draft({ calls, hasDuplicates }: Plan, group: string, family: Draft["family"], look: Draft["look"]): Draft {
    return { group, family, calls, look, hasDuplicates };
  }

  /** A function's own cases call nothing else but the builder and the view, so that others' mistakes cost it little. */
  #shortDrafts(operation: Operation): Draft[] {
    const { creators, destroyer, observers, combiners, builder } = this.structure;
    const drafts = (plans: Plan[], look: Draft["look"]): Draft[] =>
      plans
        .sort((a, b) => a.calls.length - b.calls.length)
        .map((plan) => this.#draft(plan, operation.name, "short", look));
    const thenBuilt = (plan: Plan): Plan[] =>
      builder && !this.structure.traits.get(operation)?.wantsSorted ? this.#after(plan, builder).slice(0, 1) : [];
    if (creators.includes(operation))
      return drafts(
        this.#creations(operation).flatMap((start) => [[], [7], [7, 8, 9]].map((keys) => this.#filled(keys, start))),
        "contents",
      );
    if (operation === destroyer)
      return drafts(
        this.#bases.map((base) => this.#with(base, operation, [])),
        "none",
      );
    if (combiners.includes(operation))
      return drafts(this.#combinations(operation), isQuestion(operation) ? "none" : "contents");
    const once = this.#basesFor(operation).flatMap((base) => this.#after(base, operation, true));
    if (observers.includes(operation)) return drafts(once, "none");
    if (operation === builder && this.structure.room < MOST_ROOM) {
      const keys = Array.from({ length: 2 * this.structure.room + 1 }, (_, at) => at + 1);
      once.push(this.#filled(keys, this.#start(0, 4)));
    }
    const twice = once.filter(({ calls }) => calls.length <= 5).flatMap((plan) => this.#after(plan, operation));
    return drafts(
      [...once, ...twice, ...(operation === builder ? [] : [...once, ...twice].flatMap(thenBuilt))],
      "contents",
    );
  }

  /** Each pair of objects, and then a change to one of them or its end, which must leave the others as they are. */
  #combinations(operation: Operation, fills?: number[][][]): Plan[] {
    const { builder, destroyer, drain, subject, mutators } = this.structure;
    const objects = objectsFor(operation);
    const taken = objectsOf(operation).filter(({ fate }) => fate !== "made").length;
    const [firsts = [], seconds = []] = fills ?? [
      [[], [1], [1, 2], [2, 1, 3], [3, 1, 4, 2, 5]],
      [[], [1], [4], [1, 2], [1, 4], [5, 2], [2, 1, 3], [5, 4, 6, 7, 8]],
    ];
    const remover = drain?.at(-1) ?? mutators.find((each) => this.#growth(each) === -1);
    // An object that has lost an item may be laid out as no fresh one is, as in a ring.
    const withWorn = (plans: Plan[], object: number): Plan[] => [
      ...plans,
      ...(remover && builder && !fills
        ? plans.slice(-2).flatMap((plan) => this.#after(plan, remover, false, object).slice(0, 1))
        : []),
    ];
    const filled = (object: number, lists: number[][]): Plan[] =>
      builder
        ? lists.map((keys) =>
            this.#filled(
              this.#fitFor(operation, keys),
              this.#start(object, Math.max(keys.length + 1, 2 + object)),
              object,
            ),
          )
        : this.structure.creators
            .flatMap((creator) => this.#creations(creator, object))
            .map((start) => this.#filled([], start));
    const numbers = product(inputsOf(operation).map((slot) => (slot.kind === "index" ? [0, 1, 2] : [1, 2])));
    const joined = (plans: Plan[], on: number[]): Plan[] =>
      numbers.map((each) => ({
        calls: [...plans.flatMap(({ calls }) => calls), callOf(operation, on, each)],
        size: 1,
        keys: [8],
        hasDuplicates: false,
      }));
    const isReflexive =
      taken === 2 &&
      objects.length === 2 &&
      !operation.pattern.includes("move(") &&
      /^operator(=|==|!=)$|equal|swap/i.test(operation.name.replace(/.*::/, ""));
    const once = [
      ...(isReflexive ? filled(0, firsts).flatMap((plan) => joined([plan], [0, 0])) : []),
      ...product(
        [firsts, seconds, [[6]]].slice(0, taken).map((lists, object) => withWorn(filled(object, lists), object)),
      ).flatMap((plans) => joined(plans, objects)),
    ];

    const changers = [builder ?? mutators[0], remover, destroyer];
    const changed = (plan: Plan): Plan[] =>
      [...liveObjects(plan.calls, subject)].flatMap(([object, hasValue]) =>
        changers.flatMap((changer) => {
          if (!changer || (!hasValue && changer !== destroyer)) return [];
          const key = this.#growth(changer) > 0 ? 9 : 1;
          return [
            this.#with(
              plan,
              changer,
              inputsOf(changer).map((slot) => (slot.kind === "index" ? (slot.range?.lowest ?? 0) : key)),
              object,
            ),
          ];
        }),
      );
    return isQuestion(operation) ? once : [...once, ...once.flatMap(changed)];
  }

  #longDrafts(operation: Operation, random: Random): Draft[] {
    const { builder, room, creators, destroyer, observers, combiners } = this.structure;
    if (!builder || creators.includes(operation)) return [];
    const lengths = [
      ...new Set((operation === builder ? [9, 35, MOST_ROOM] : [9, 35]).map((length) => Math.min(length, room))),
    ];
    return lengths.flatMap((length, turn): Draft[] => {
      const keys = this.#fitFor(operation, distinctKeys(length, random));
      const draft = (plan: Plan, look: Draft["look"]): Draft => ({
        ...this.#draft(plan, operation.name, "long", look),
        isRandom: true,
      });
      if (combiners.includes(operation))
        return this.#combinations(operation, [[keys], [distinctKeys(length >> 1, random)]])
          .slice(-1)
          .map((plan) => draft(plan, "contents"));
      let plan = this.#filled(keys, this.#start(0, turn === 0 ? 3 : length));
      if (operation === destroyer) return [draft(this.#with(plan, operation, []), "none")];
      const growth = this.#growth(operation);
      const repeats =
        operation === builder
          ? 0
          : growth === -1
            ? length - 2
            : growth > 0
              ? Math.min(length >> 1, room - length)
              : inputsOf(operation).length > 0
                ? 6
                : 1;
      for (let count = 0; count < repeats; count++) plan = this.#randomlyAfter(plan, operation, random, 5 * length);
      return [draft(plan, observers.includes(operation) ? "none" : "contents")];
    });
  }

  #randomlyAfter(plan: Plan, operation: Operation, random: Random, keyRange: number): Plan {
    const pick = (from: number[]): number | undefined => from[random(from.length)];
    const added =
      this.#growth(operation) > 0
        ? valuesOf(operation)
            .filter((slot) => !isPayload(slot, operation, this.structure))
            .at(-1)
        : undefined;
    const numbers = inputsOf(operation).map((slot) => {
      if (slot.kind === "index") return pick(indexesFor(slot, plan.size));
      if (slot.kind !== "value") return 1 + random(slot.kind === "count" ? 2 * plan.size + 2 : 3);
      return (slot === added || random(6) === 0 ? undefined : pick(plan.keys)) ?? 1 + random(keyRange);
    });
    return numbers.includes(undefined) ? plan : this.#with(plan, operation, numbers as number[]);
  }

  #mixable(operations: Operation[]): Operation[] {
    return operations.filter(
      (each) => !this.structure.traits.get(each)?.wantsSorted && !this.structure.traits.get(each)?.showsShape,
    );
  }

  /** A link that one call leaves wrong may show only two or three calls later. */
  #mixedDrafts(): Draft[] {
    const mutators = this.#mixable(this.structure.mutators);
    const next = (plans: Plan[]): Plan[] =>
      plans.flatMap((plan) =>
        mutators.flatMap((each) =>
          plan.size === 0 && this.#growth(each) === -1 && plan.calls.length > 3 ? [] : this.#after(plan, each),
        ),
      );
    const bases = this.#bases.filter(({ keys }) => keys.length <= (this.structure.isKeyed ? 4 : 3));
    let plans = spread(next(bases), MOST_OWN, outlineOf);
    return MOST_MIXED.flatMap((most) => {
      plans = spread(next(plans), most, outlineOf);
      return plans.map((plan) => this.#draft(plan, TOGETHER, "mixed", "all"));
    });
  }

  /** Walks that first grow and then shrink. */
  #randomDrafts(random: Random): Draft[] {
    const { room, builder } = this.structure;
    const [mutators, observers] = [this.#mixable(this.structure.mutators), this.#mixable(this.structure.observers)];
    const lengths = [...Array.from({ length: RANDOM_WALKS }, (_, at) => 6 + (at % 10)), 40, 80, 160];
    return (mutators.length === 0 ? [] : lengths).map((length) => {
      const isLong = length > 20;
      let plan = this.#filled([], this.#start(0, [2, 3, 5, 8][random(4)] as number));
      for (let turn = 0; turn < length; turn++) {
        const adds = plan.size < Math.min(room, 2) || (plan.size < room && random(10) < (turn < 0.6 * length ? 6 : 1));
        const able = mutators.filter((each) =>
          adds
            ? this.#growth(each) > 0
            : this.#growth(each) <= 0 && (this.#growth(each) > -Infinity || random(8) === 0),
        );
        const from =
          isLong && random(5) === 0 && plan.size > 0 ? observers : able.length > 0 || !builder ? able : [builder];
        const operation = from[random(from.length)] ?? mutators[0];
        if (operation) plan = this.#randomlyAfter(plan, operation, random, isLong ? 3 * length : 20);
      }
      return { ...this.#draft(plan, TOGETHER, isLong ? "long" : "mixed", "all"), isRandom: true };
    });
  }

  #negativeDrafts(): Draft[] {
    const { mutators } = this.structure;
    if (!hasIntegerKeys(this.structure)) return [];
    const bases = WITH_NEGATIVES.map((keys) => this.#filled(keys, this.#start(0, 4)));
    const plans = [
      ...bases,
      ...bases.flatMap((base) => this.#mixable(mutators).flatMap((each) => this.#after(base, each).slice(0, 2))),
    ];
    return plans.map((plan) => ({ ...this.#draft(plan, TOGETHER, "mixed", "all"), hasNegatives: true }));
  }
}

function hasIntegerKeys(structure: Structure): boolean {
  const { builder } = structure;
  return (
    builder !== undefined &&
    valuesOf(builder).some((slot) => slot.type.kind === "integer" && !isPayload(slot, builder, structure))
  );
}

function isQuestion(operation: Operation): boolean {
  return objectsOf(operation).every(({ fate }) => fate === "read");
}

export function outlineOf({ calls }: { calls: Call[] }): string {
  return calls.map(({ operation, objects }) => `${operation.pattern}${objects}`).join();
}

/** Keys that fall in one bucket, if the solution hashes by one of its constants. */
function collidingKeys({ solutionCode, headers }: Interface): number[][] {
  if (!/%|hash/i.test(solutionCode)) return [];
  const code = [solutionCode, ...headers.map(({ text }) => text)].join("\n");
  const constants = [...code.matchAll(/(?:#define \w+ +|= *|% *|\()(\d{1,4})\b/g)].map(([, digits]) => Number(digits));
  return [...new Set(constants.filter((each) => each > 3))].slice(0, 3).flatMap((step) => [
    [1, 1 + step],
    [1, 1 + step, 1 + 2 * step],
  ]);
}
