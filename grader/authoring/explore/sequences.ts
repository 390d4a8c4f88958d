// Runs each drafted sequence on the solution, adds a look at what it leaves, and keeps those that are valid input.
import { type Candidate, type Choice, choiceAt, choiceOfNegatives, type Edge, TOGETHER } from "./candidate.js";
import { type Draft, draftsFor, outlineOf } from "./drafts.js";
import type { Interface } from "./header.js";
import { isCreator, isDestroyer, lineOf, type Operation, objectsOf } from "./operation.js";
import { type Oracle, type Outcome, scriptOf } from "./oracle.js";
import { culpritIn, indexesFor, KEYS } from "./probing.js";
import type { LeftOut } from "./readings.js";
import {
  built,
  type Call,
  callOf,
  callWithKey,
  ended,
  inputsOf,
  isPayload,
  liveObjects,
  type Structure,
  sizeIn,
  valuesOf,
} from "./structure.js";

/** A call that has been run. */
interface Made {
  call: Call;
  answer: string;
  /** Of its first object, beforehand. */
  size: number;
  /** It left the size as it was. */
  wasRefused?: boolean;
}

const MOST_REPAIRS = 5;
/** In a look at a long structure, the most calls to one observer. */
const MOST_ASKS = 12;
const LONGEST_LABEL = 110;

export async function exploreSequences(structure: Structure, oracle: Oracle, lab: Interface): Promise<Candidate[]> {
  const explorer = new Explorer(structure, oracle, lab);
  return (await Promise.all(draftsFor(structure, lab).map((draft) => explorer.candidateOf(draft)))).flatMap(
    (each) => each ?? [],
  );
}

/** Takes out the observers on which the solutions disagree about a plainly built object. */
export async function dropDisputed(structure: Structure, oracle: Oracle): Promise<LeftOut[]> {
  const [creator] = structure.creators;
  const start = creator ? [callWithKey(creator, 2, structure)] : [];
  const isDisputed = async (observer: Operation): Promise<boolean> => {
    const scripts = [1, 3, KEYS.length].map((count) => [
      ...start,
      ...built(structure, KEYS.slice(0, count)),
      callWithKey(observer, KEYS[0] as number, structure),
    ]);
    const outcomes = await Promise.all(scripts.map((calls) => oracle.run(ended(calls, structure))));
    return outcomes.some(
      ({ failure, failedAt }, at) =>
        failure === "disagreement" &&
        failedAt === (scripts[at] as Call[]).length - 1 &&
        inputsOf(observer).length === 0,
    );
  };
  const verdicts = await Promise.all(structure.observers.map(isDisputed));
  const disputed = structure.observers.filter((_, at) => verdicts[at]);
  restrict(structure, (operation) => !disputed.includes(operation));
  return disputed.map(({ name }) => ({ name, reason: "gives different answers in the solutions" }));
}

export function restrict(structure: Structure, isKept: (operation: Operation) => boolean): void {
  for (const list of ["creators", "mutators", "observers", "combiners", "view"] as const)
    structure[list] = structure[list].filter(isKept);
  if (structure.sizer && !isKept(structure.sizer)) structure.sizer = undefined;
  if (!structure.drain?.every(isKept)) structure.drain = undefined;
  if (structure.view.length === 0 && !structure.drain) structure.view = structure.observers;
}

class Explorer {
  constructor(
    private readonly structure: Structure,
    private readonly oracle: Oracle,
    private readonly lab: Interface,
  ) {}

  async candidateOf(draft: Draft): Promise<Candidate | undefined> {
    let { calls } = draft;
    for (let repairs = 0; repairs <= MOST_REPAIRS + 1; repairs++) {
      const { made, sizes, failedAt, isDisputed } = await this.#measure(calls, draft.isRandom === true);
      const edges = made.flatMap((each, at) => (this.#choiceOf(each) ? at : []));
      const choices = new Map(
        made.flatMap((each) => this.#choiceOf(each) ?? []).map((choice) => [choice.name, choice]),
      );
      const [choice] = choices.values();
      if (draft.isRandom && (failedAt !== undefined || choice)) {
        const bad = failedAt === undefined ? edges : [failedAt];
        calls = repairs < MOST_REPAIRS ? calls.filter((_, at) => !bad.includes(at)) : calls.slice(0, bad[0]);
        if (!calls[0] || calls[0] !== draft.calls[0]) return undefined;
        continue;
      }
      if (isDisputed && choice && edges.includes(failedAt as number))
        return this.#candidate(draft, calls, [], "", { ...choice, isDisputed });
      if (failedAt !== undefined || choices.size > (draft.hasNegatives ? 0 : 1)) return undefined;
      const looked = await this.#lookAfter(calls, sizes, draft.look);
      return (
        looked &&
        this.#candidate(
          draft,
          calls,
          looked.look,
          looked.stdout,
          draft.hasNegatives ? choiceOfNegatives(TOGETHER, this.lab) : choice,
        )
      );
    }
    return undefined;
  }

  #run(calls: Call[]): Promise<Outcome> {
    return this.oracle.run(ended(calls, this.structure));
  }

  #culpritIn(calls: Call[], outcome: Outcome): Promise<number> {
    return culpritIn(calls, outcome, this.oracle, (some) => ended(some as Call[], this.structure));
  }

  /** Runs the calls, and asks each object for its size whenever that may have changed. */
  async #measure(
    calls: Call[],
    findsCulprit: boolean,
  ): Promise<{ made: Made[]; sizes: number[]; failedAt?: number; isDisputed: boolean }> {
    const { sizer, observers, traits } = this.structure;
    const script = calls.flatMap((call, at) => {
      const slots = objectsOf(call.operation);
      const changed = call.objects.filter((_, slot) => ["made", "changed", undefined].includes(slots[slot]?.fate));
      const asks =
        sizer && !observers.includes(call.operation) && !isDestroyer(call.operation)
          ? changed.map((object) => callOf(sizer, [object], []))
          : [];
      return [call, ...asks].map((each) => ({ call: each, at, isAsk: each !== call }));
    });
    const steps = script.map(({ call }) => call);
    const outcome = await this.#run(steps);
    const [made, sizes]: [Made[], number[]] = [[], [0, 0, 0]];
    for (const [line, answer] of outcome.answers.slice(0, script.length).entries()) {
      const { call, isAsk } = script[line] as (typeof script)[0];
      const [object = 0, source] = call.objects;
      const size = sizes[object] as number;
      const { growth = 0, whenAbsent, whenEmpty } = traits.get(call.operation) ?? {};
      if (!isAsk) made.push({ call, answer, size });
      const last = made.at(-1) as Made;
      if (isAsk) {
        sizes[object] = sizeIn(answer) ?? size;
        last.wasRefused = sizeIn(answer) === size;
      } else if (sizer) continue;
      else if (source !== undefined && /=|copy|clone|constructor/.test(call.operation.name.replace(/[!<>=]=/, "")))
        sizes[object] = sizes[source] as number;
      else if (!this.structure.builder) sizes[object] = 3;
      else if (growth > 0 && answer !== whenEmpty && /^(throws|returns (false|0|1|-\d+)$)/.test(answer))
        last.wasRefused = true;
      else if (growth > 0 || (answer !== whenAbsent && !answer.startsWith("throws")))
        sizes[object] = Math.max(0, size + growth);
    }
    const isDisputed = outcome.failure === "disagreement";
    if (!outcome.failure) return { made, sizes, isDisputed };
    const line = findsCulprit || isDisputed ? await this.#culpritIn(steps, outcome) : 0;
    return { made, sizes, isDisputed, failedAt: script[line]?.at ?? 0 };
  }

  #needsItem(operation: Operation): boolean {
    const { growth = 0, givesItem } = this.structure.traits.get(operation) ?? {};
    if (
      inputsOf(operation).length > 0 ||
      objectsOf(operation).length > 1 ||
      !this.structure.builder ||
      operation === this.structure.sizer
    )
      return false;
    return (
      growth === -1 ||
      operation.gives === "print" ||
      (operation.gives !== "list" && (givesItem || ["number", "value"].includes(operation.gives)))
    );
  }

  #edgeOf({ call: { operation, numbers }, answer, size, wasRefused }: Made): Edge | undefined {
    const { traits, sizer, combiners } = this.structure;
    const { givesItem, whenEmpty, whenAbsent } = traits.get(operation) ?? {};
    const indexes =
      combiners.includes(operation) || isCreator(operation)
        ? []
        : inputsOf(operation).flatMap((slot, at) =>
            slot.kind === "index" ? [{ slot, index: numbers[at] as number }] : [],
          );
    if (indexes.some(({ slot, index }) => !indexesFor(slot, size).includes(index))) return "out of range";
    // A set refuses what it holds already, and some functions add only beside a value that is there.
    const alwaysAdds =
      (traits.get(operation)?.growth ?? 0) > 0 && !this.structure.isKeyed && valuesOf(operation).length === 1;
    if (wasRefused && alwaysAdds && size > 0) return "when full";
    // With no way to ask for the size, it is only an estimate, and an item's answer tells more.
    const isEmpty = sizer || !givesItem ? size === 0 : answer === whenEmpty;
    if (traits.has(operation) && this.#needsItem(operation) && isEmpty) return "when empty";
    const isMarker = (givesItem && operation.gives !== "maybe") || /^(returns -\d|throws)/.test(answer);
    if (
      valuesOf(operation).length > 0 &&
      answer === whenAbsent &&
      isMarker &&
      (traits.get(operation)?.growth ?? 0) <= 0
    )
      return "when absent";
    return answer.startsWith("throws") ? "when it throws" : undefined;
  }

  #choiceOf(made: Made): Choice | undefined {
    const edge = this.#edgeOf(made);
    const choice = edge && choiceAt(edge, made.call.operation, this.#shortened(made.call), made.answer, this.lab);
    const removesAnyway =
      (this.structure.traits.get(made.call.operation)?.growth ?? 0) < 0 && made.wasRefused === false;
    return choice && removesAnyway ? { ...choice, isAccident: true } : choice;
  }

  /** Leaves out of the look whatever is not valid here, or would rest on a choice. */
  async #lookAfter(
    calls: Call[],
    sizes: number[],
    kind: Draft["look"],
  ): Promise<{ look: Call[]; stdout: string } | undefined> {
    const objects = [...liveObjects(calls, this.structure.subject)].flatMap(([object, hasValue]) =>
      hasValue && kind !== "none" ? object : [],
    );
    let look = objects.flatMap((object) => this.#lookAt(object, sizes[object] as number, calls, kind === "all"));
    for (let repairs = 0; repairs <= 2 * MOST_REPAIRS; repairs++) {
      const script = [...calls, ...look];
      const outcome = await this.#run(script);
      if (outcome.failure) {
        const at = (await this.#culpritIn(script, outcome)) - calls.length;
        const culprit = look[at];
        if (!culprit) return undefined;
        const isAlone = repairs < MOST_REPAIRS && valuesOf(culprit.operation).length > 0;
        look = look.filter(
          (call, place) => place < at || (isAlone ? place > at : call.operation !== culprit.operation),
        );
        continue;
      }
      const sound = look.filter(
        (call, at) =>
          !this.#edgeOf({
            call,
            answer: outcome.answers[calls.length + at] ?? "",
            size: Math.max(1, sizes[call.objects[0] ?? 0] as number),
          }),
      );
      if (sound.length === look.length) return { look, stdout: outcome.stdout };
      look = sound;
    }
    return undefined;
  }

  #lookAt(object: number, size: number, calls: Call[], isFull: boolean): Call[] {
    const { observers, view, drain, traits, builder, sizer } = this.structure;
    const used = calls.flatMap(({ operation, numbers }) =>
      numbers.filter(
        (_, at) =>
          inputsOf(operation)[at]?.kind === "value" &&
          !isPayload(inputsOf(operation)[at] as never, operation, this.structure),
      ),
    );
    const keys = [...new Set([...used, Math.max(0, ...used) + 1])];
    const isOnlyBuilt = calls.every(({ operation }) => operation === builder || isCreator(operation));
    const asks = (observer: Operation): Call[] => {
      const { showsShape, wantsSorted } = traits.get(observer) ?? {};
      if ((size === 0 && this.#needsItem(observer)) || (showsShape && !isOnlyBuilt) || wantsSorted) return [];
      const options = inputsOf(observer).map((slot) =>
        slot.kind === "index" ? indexesFor(slot, size) : slot.kind === "value" ? keys : [2],
      );
      const count = options.some(({ length }) => length === 0)
        ? 0
        : Math.max(1, ...options.map(({ length }) => length));
      const stride = view.includes(observer) ? 1 : Math.ceil(count / MOST_ASKS);
      return Array.from({ length: count }, (_, at) =>
        callOf(
          observer,
          [object],
          options.map((some, slot) => some[Math.min(at + slot, some.length - 1)] as number),
        ),
      ).filter((_, at) => at % stride === 0);
    };
    const drains =
      drain && (isFull || view.length === 0)
        ? Array.from({ length: size }, () => drain.map((each) => callOf(each, [object], []))).flat()
        : [];
    const emptied =
      isFull && drains.length > 0
        ? observers.filter((each) => inputsOf(each).length === 0 && (each === sizer || each.gives === "truth"))
        : [];
    return [
      ...(isFull ? observers : view).flatMap(asks),
      ...drains,
      ...emptied.map((each) => callOf(each, [object], [])),
    ];
  }

  #candidate(draft: Draft, calls: Call[], look: Call[], stdout: string, choice: Choice | undefined): Candidate {
    return {
      ...{ group: choice?.group ?? draft.group, family: choice ? "choice" : draft.family, choice },
      ...{ outline: outlineOf({ calls }), size: calls.length, hasDuplicates: draft.hasDuplicates },
      label: this.#labelOf(calls, look),
      stdin: scriptOf(ended([...calls, ...look], this.structure).map(lineOf)),
      stdout,
    };
  }

  /** The calls as code. An only object goes without saying, and a long look is left to the report's comparison. */
  #labelOf(calls: Call[], look: Call[]): string {
    const goesWithout = (call: Call): boolean =>
      call.objects.join() === "0" &&
      (isCreator(call.operation) ||
        this.#shortened(call) !== lineOf(call) ||
        this.structure.subject.storage === "global");
    const isAlone = calls.every(goesWithout);
    const shown = [...calls, ...(look.length <= 3 && (!isAlone || look.every(goesWithout)) ? look : [])];
    const isPlainStart =
      isAlone &&
      shown.length > 1 &&
      shown[0] &&
      isCreator(shown[0].operation) &&
      inputsOf(shown[0].operation).length === 0;
    const parts = shown.slice(Number(isPlainStart)).map((call) => (isAlone ? this.#shortened(call) : lineOf(call)));
    const label = parts.join("; ");
    if (label.length <= LONGEST_LABEL) return label;
    return `${parts.slice(0, 3).join("; ")}; and ${parts.length - 3} more calls`;
  }

  #shortened(call: Call): string {
    const [letter] = this.structure.subject.letters;
    return lineOf(call)
      .replace(new RegExp(`^${letter}(\\.| = )(?=~?\\w+\\()`), "")
      .replace(new RegExp(`^([\\w:]+\\()&?${letter}(, |(?=\\)))`), "$1");
  }
}
