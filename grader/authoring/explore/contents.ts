// How a caller can see what an object holds, and how much of that is the same in every correct solution.
import type { Bench } from "./bench.js";
import * as names from "./names.js";
import type { Operation } from "./operation.js";
import { KEYS } from "./probing.js";
import { built, callOf, inputsOf, isPayload, sizeIn, valuesOf } from "./structure.js";

type Order = "insertion" | "backwards" | "sorted" | "other";

/** The order in which answers name the values that were put in, if they name them all. */
function orderIn(bench: Bench, answers: string[] | undefined): Order | undefined {
  const { builder } = bench.known;
  const words: string[] = answers?.join(" ").match(/-?\w+(\.\d+)?/g) ?? [];
  const calls = built(bench.known, KEYS);
  const columns = (builder?.slots ?? []).flatMap((slot, at) =>
    slot.kind === "value"
      ? [
          {
            isKey: !isPayload(slot, builder as Operation, bench.known),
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

/** Finds out how to see what an object holds, and how many. */
export async function findContents(bench: Bench): Promise<void> {
  const { known } = bench;
  const isPlain = (each: Operation): boolean => inputsOf(each).length === 0;
  const peeks = known.observers.filter((each) => isPlain(each) && each.gives !== "list" && each.gives !== "print");
  const drains = known.mutators
    .filter(isPlain)
    .flatMap((remover) => [[remover], ...peeks.map((peek) => [peek, remover])]);
  const drainOrder = async (drain: Operation[], count: number): Promise<Order | undefined> => {
    const { answers, failure } = await bench.tryOnKeys(
      Array.from({ length: count }, () => drain.map((each) => callOf(each, [0], []))).flat(),
    );
    return failure ? undefined : orderIn(bench, answers.slice(KEYS.length));
  };
  const sizesBy = async (each: Operation): Promise<string> =>
    (await Promise.all([0, 1, 3].map((count) => bench.tryOnKeys([callOf(each, [0], [])], KEYS.slice(0, count)))))
      .map(({ answer }) => sizeIn(answer ?? ""))
      .join();
  const counters = known.observers
    .filter((each) => isPlain(each) && !names.showsLayout(each.name))
    .sort(
      (a, b) => Number(a.gives === "list") - Number(b.gives === "list") || Number(!a.declared) - Number(!b.declared),
    );
  const [orders, drainOrders, sizes] = await Promise.all([
    Promise.all(known.observers.map(async (each) => orderIn(bench, await bench.answersOf(each)))),
    Promise.all(drains.map((drain) => drainOrder(drain, KEYS.length))),
    Promise.all(counters.map(sizesBy)),
  ]);
  known.sizer = counters[sizes.indexOf("0,1,3")];
  const orderOf = new Map(
    known.observers.map((each, at) => [
      each,
      valuesOf(each).length > 0 ? undefined : orders[at] && bench.leavesOrderOpen(each) ? "other" : orders[at],
    ]),
  );
  const drained = drainOrders.findIndex((order) => order !== undefined && order !== "other");
  // A structure with a fixed size may not hold all the keys.
  const named = drains.find(
    (drain) => names.removes(drain.at(-1)?.name ?? "") && drain[0]?.gives !== "nothing" && drain[0]?.gives !== "truth",
  );
  known.drain = drains[drained] ?? (drainOrders.includes("other") ? undefined : named);
  const seen = [...Array.from(orderOf, ([{ declared }, order]) => declared && order), drainOrders[drained]];
  const hasLookup = known.observers.some((each) => valuesOf(each).length > 0);
  known.isKeyed = !seen.includes("insertion") && !seen.includes("backwards") && (seen.includes("sorted") || hasLookup);
  known.buildsBackwards = seen.includes("backwards");

  for (const [observer, order] of orderOf) {
    if (order !== "other" || names.showsTreeShape(observer.name) || bench.kept.includes(observer.name)) continue;
    const { inAnyOrder } = observer;
    known.observers = known.observers.flatMap((each) => (each === observer ? (inAnyOrder ?? []) : each));
    if (known.sizer === observer) known.sizer = inAnyOrder;
    if (inAnyOrder) orderOf.set(inAnyOrder, "sorted");
    else if (observer.declared)
      bench.leaveOut(observer, "gives the items in an order that another solution need not keep");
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
  known.observers = known.observers.filter(
    (each) => each.declared || each === best || (each === known.sizer && each.gives === "number"),
  );
  if (!known.observers.includes(known.sizer as Operation)) known.sizer = undefined;
  known.view = typeof best === "object" ? [best] : best ? [] : known.observers;
}
