// From an interface to candidates: one driver to study the solution with, and a second that holds what was learned.
import { groupBy } from "../../support/group-by.js";
import { Bench } from "./bench.js";
import type { Candidate } from "./candidate.js";
import { type Driver, writeDriver } from "./driver.js";
import { type Interface, isStudents } from "./header.js";
import type { Operation, Readings } from "./operation.js";
import { buildOracle, type Setting } from "./oracle.js";
import { type Context, textLifetimes } from "./parameters.js";
import { FAILURES } from "./probing.js";
import { type LeftOut, readingsOf } from "./readings.js";
import { dropDisputed, exploreSequences, restrict } from "./sequences.js";
import { exploreCalls, studyCall } from "./single-calls.js";
import type { Structure } from "./structure.js";
import { study } from "./study.js";
import { shapesOf } from "./subjects.js";

export interface Wishes {
  /** Functions and choices to leave out. */
  skip: string[];
  /** Functions to compare, although they seem to show a layout. */
  keep: string[];
}

export interface Discovery {
  driver: Driver;
  operations: Operation[];
  structures: Structure[];
  candidates: Candidate[];
  leftOut: LeftOut[];
}

interface Lesson {
  context: Context;
  structures: Structure[];
  singles: Operation[];
  leftOut: LeftOut[];
  /** Of all the runs, those that were valid. */
  share: number;
}

export async function discover(
  lab: Interface,
  setting: Setting,
  wishes: Wishes,
  onStatus: (text: string) => void,
): Promise<Discovery> {
  onStatus("Studying what each function does");
  const { context, structures, singles, leftOut } = await learnBest(
    lab,
    { ...setting, solutions: setting.solutions.slice(0, 1) },
    wishes,
  );
  const operationsOf = (): Operation[] => [
    ...structures.flatMap(({ creators, mutators, observers, combiners, destroyer }) => [
      ...inOrderOfHeader([...creators, ...mutators, ...observers, ...combiners], lab),
      ...(destroyer ? [destroyer] : []),
    ]),
    ...singles,
  ];
  for (const operation of operationsOf()) operation.tag = undefined;
  if (operationsOf().length === 0)
    return { driver: writeDriver([], context), operations: [], structures, candidates: [], leftOut };

  onStatus("Trying inputs on the solution, shortest first");
  const oracle = await buildOracle(operationsOf(), context, setting, ({ name }, message) =>
    leftOut.push({ name, reason: `does not compile with every solution: ${message}` }),
  );
  for (const structure of structures) {
    restrict(structure, (operation) => oracle.operations.includes(operation));
    if (setting.solutions.length > 1) leftOut.push(...(await dropDisputed(structure, oracle)));
  }
  const found = await Promise.all([
    ...structures.map((structure) => exploreSequences(structure, oracle, lab)),
    ...singles.filter((each) => oracle.operations.includes(each)).map((each) => exploreCalls(each, oracle, lab)),
  ]);
  const operations = operationsOf().filter((each) => oracle.operations.includes(each));
  return { driver: writeDriver(operations, context), operations, structures, candidates: found.flat(), leftOut };
}

function inOrderOfHeader(operations: Operation[], { functions }: Interface): Operation[] {
  const placeOf = ({ declared }: Operation): number => (declared ? functions.indexOf(declared) : -1);
  return operations.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** A string is freed right after the call, to catch code that does not copy it, unless the solution keeps it too. */
async function learnBest(lab: Interface, setting: Setting, wishes: Wishes): Promise<Lesson> {
  const shapes = shapesOf(lab);
  const lessons: Lesson[] = [];
  for (const textLifetime of textLifetimes) {
    const { lesson, misusesText } = await learn({ ...shapes, lab, textLifetime }, setting, wishes);
    lessons.push(lesson);
    if (!misusesText) break;
  }
  return lessons.sort((a, b) => b.share - a.share)[0] as Lesson;
}

async function learn(
  context: Context,
  setting: Setting,
  { skip, keep }: Wishes,
): Promise<{ lesson: Lesson; misusesText: boolean }> {
  const { lab } = context;
  const { readings, leftOut } = readingsOf(context);
  const wanted = readings.filter(([first]) => first && !skip.includes(first.name));
  const all = wanted.flat();
  for (const [at, operation] of all.entries()) operation.tag = at;
  if (all.length === 0)
    return { lesson: { context, structures: [], singles: [], leftOut, share: 0 }, misusesText: false };
  const refusals = new Map<Operation, string>();
  const oracle = await buildOracle(all, context, setting, (operation, message) => refusals.set(operation, message));
  const usable = wanted.flatMap((own): Readings[] => {
    const [first, compiled] = [own[0] as Operation, own.filter((each) => !refusals.has(each))];
    if (compiled.length === 0 && first.declared)
      leftOut.push({ name: first.name, reason: `does not compile in the driver: ${refusals.get(first)}` });
    return compiled.length > 0 ? [compiled] : [];
  });

  const bySubject = groupBy(usable, ([first]) => first?.subject);
  const alone = (bySubject.get(undefined) ?? []).filter(
    ([first]) => first?.declared && isStudents(lab, first.declared),
  );
  const [studied, calls] = await Promise.all([
    Promise.all(
      context.subjects.map((subject) => study(new Bench(subject, oracle, lab, keep), bySubject.get(subject) ?? [])),
    ),
    Promise.all(alone.map((own) => studyCall(own, oracle, lab))),
  ]);
  leftOut.push(
    ...studied.flatMap((each) => each.leftOut),
    ...calls.flatMap(({ operation, failure }) =>
      failure ? { name: operation.name, reason: `was tried, but each time ${FAILURES[failure]}` } : [],
    ),
  );
  const structures = studied.flatMap(({ structure }) => structure ?? []);
  const singles = calls.flatMap(({ operation, failure }) => (failure ? [] : operation));
  return {
    lesson: { context, structures, singles, leftOut, share: oracle.validShare },
    misusesText: oracle.misusesText,
  };
}
