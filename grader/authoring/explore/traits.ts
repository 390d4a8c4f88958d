// What each call does to an object's size, and which answers tell only how it is laid out.
import { type Bench, THREE } from "./bench.js";
import * as names from "./names.js";
import { type Operation, objectsOf } from "./operation.js";
import { ABSENT, KEYS, type Probe } from "./probing.js";
import { built, type Call, callOf, callWithKey, MOST_ROOM, sizeIn, type Traits, valuesOf } from "./structure.js";

const ROOMS = [MOST_ROOM, 70, 35, 18, 9, 4];

export async function findTraits(bench: Bench): Promise<void> {
  const { known } = bench;
  const { sizer } = known;
  const sizeAfter = async (calls: Call[], count: number): Promise<number | undefined> => {
    const { answer } = await bench.try([...calls, ...(sizer ? [callOf(sizer, [0], [])] : [])], known, count);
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
      ...[[...three, present], [...three, absent], [present]].map((calls) => bench.try(calls)),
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
        ? await Promise.all([KEYS, KEYS.toSorted((a, b) => a - b)].map((keys) => bench.answersOf(operation, keys)))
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
      wantsSorted: !known.isKeyed && bench.wantsSorted(operation),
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
    known.traits.set(each, { growth: 0, givesItem: false, wantsSorted: !known.isKeyed && bench.wantsSorted(each) });
  known.room = ROOMS.find((room, at) => rooms[at] === room) ?? 3;
  if (known.view.some((each) => known.traits.get(each)?.showsShape))
    known.view = known.observers.filter((each) => !known.traits.get(each)?.showsShape);
}

/** A capacity is for a solution to choose, unless the structure is made with one and never grows. */
export async function leaveOutLayout(bench: Bench): Promise<void> {
  const { known } = bench;
  const { sizer } = known;
  const { answer, failure } = await bench.try([...built(known, KEYS), ...(sizer ? [callOf(sizer, [0], [])] : [])]);
  const isBounded =
    failure !== undefined || (sizer ? sizeIn(answer ?? "") !== KEYS.length : true) || known.room < MOST_ROOM;
  for (const operation of known.observers) {
    const { name } = operation;
    const dependsOnHistory =
      known.traits.get(operation)?.showsShape && !names.showsTreeShape(name) && operation.gives !== "print";
    const isLayout = names.showsRoom(name)
      ? !isBounded || (!sizer && operation.gives === "number")
      : names.showsLayout(name) || names.isHashFunction(name) || dependsOnHistory;
    if (isLayout && !bench.kept.includes(name))
      bench.leaveOut(operation, "shows how the structure is laid out, which is for each solution to choose");
  }
}
