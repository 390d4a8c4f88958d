// Generated cases. Each export yields trials, smallest first, with the output that plain arrays give.
type Random = (below: number) => number;

interface Trial {
  label: string;
  situations?: string[];
  stdin: string;
  stdout: string;
}

/** The last key is in no short list. */
const KEYS = [1, 2, 3];
const SHORT_LISTS = [0, 1, 2, 3].flatMap(listsOfLength);
const LONG_LENGTHS = [5, 12, 110];

export function* deleteLastShort(): Iterable<Trial> {
  for (const list of SHORT_LISTS) {
    yield { ...call("delete_last_element", [list], list.slice(0, -1)), situations: [sizeOf(list)] };
  }
}

export function* deleteLastLong(random: Random): Iterable<Trial> {
  for (const list of longLists(random)) {
    yield { ...callByName("delete_last_element(list1)", [list], list.slice(0, -1)), situations: [sizeOf(list)] };
  }
}

export function* removeShort(): Iterable<Trial> {
  for (const list of SHORT_LISTS) {
    for (const key of KEYS) yield { ...call("remove", [list, key], removed(list, key)), situations: search(list, key) };
  }
}

export function* removeLong(random: Random): Iterable<Trial> {
  for (const list of longLists(random)) {
    for (const key of keysToSeek(list)) {
      yield { ...callByName(`remove(list1, ${key})`, [list], removed(list, key)), situations: search(list, key) };
    }
  }
}

// Equal keys have a family of their own: a loop that they make endless would end a shared family early,
// before it reached the inputs that show other mistakes.
export function* insertEqualShort(): Iterable<Trial> {
  for (const list of SHORT_LISTS) {
    for (const key of KEYS) {
      const situations = [...(list.includes(key) ? ["new key equals old key"] : []), ...search(list, key)];
      yield { ...call("insert_after", [list, key, key], inserted(list, key, key)), situations };
    }
  }
}

export function* insertDifferentShort(): Iterable<Trial> {
  for (const list of SHORT_LISTS) {
    for (const oldKey of KEYS) {
      for (const newKey of KEYS.filter((key) => key !== oldKey)) {
        const trial = call("insert_after", [list, oldKey, newKey], inserted(list, oldKey, newKey));
        yield { ...trial, situations: search(list, oldKey) };
      }
    }
  }
}

export function* insertLong(random: Random): Iterable<Trial> {
  for (const list of longLists(random)) {
    for (const key of keysToSeek(list)) {
      const trial = callByName(`insert_after(list1, ${key}, -500)`, [list], inserted(list, key, -500));
      yield { ...trial, situations: search(list, key) };
    }
  }
}

export function* interleaveShort(): Iterable<Trial> {
  for (let total = 0; total <= 6; total++) {
    for (const list1 of SHORT_LISTS) {
      for (const list2 of SHORT_LISTS.filter((list) => list1.length + list.length === total)) {
        yield { ...call("interleave", [list1, list2], interleaved(list1, list2)), situations: pairing(list1, list2) };
      }
    }
  }
}

export function* interleaveSame(): Iterable<Trial> {
  for (const list of SHORT_LISTS) {
    const trial = callByName("interleave(list1, list1)", [list], interleaved(list, list));
    yield {
      ...trial,
      label: `interleave(list1, list1) where list1 is ${show(list)}`,
      situations: [...pairing(list, list), "one list given twice"],
    };
  }
}

export function* interleaveLong(random: Random): Iterable<Trial> {
  const lengths = [
    [4, 4],
    [2, 9],
    [9, 2],
    [70, 40],
  ];
  for (const pair of lengths) {
    const [list1 = [], list2 = []] = pair.map((length) => randomList(length, random));
    const trial = callByName("interleave(list1, list2)", [list1, list2], interleaved(list1, list2));
    yield { ...trial, situations: pairing(list1, list2) };
  }
}

// The situations that an input is in. A class's mistakes are counted by these, and lab.yaml has hints for some.
function sizeOf(list: number[]): string {
  return ["empty list", "one node"][list.length] ?? "two or more nodes";
}

function search(list: number[], key: number): string[] {
  const at = list.indexOf(key);
  return namesOf({
    "empty list": list.length === 0,
    "key absent": at < 0,
    "one node": list.length === 1,
    "key in the first node": at === 0,
    "key only in the last node": at >= 0 && at === list.length - 1,
    "key twice": at !== list.lastIndexOf(key),
    "key further on": at > 0,
  });
}

function pairing({ length: first }: number[], { length: second }: number[]): string[] {
  return namesOf({
    "both lists empty": first + second === 0,
    "first list empty": first === 0,
    "second list empty": second === 0,
    "an empty list": first === 0 || second === 0,
    "first list longer": first > second,
    "second list longer": second > first,
    "lengths differ": first !== second,
    "equal lengths": first === second,
  });
}

function namesOf(facts: Record<string, boolean>): string[] {
  return Object.keys(facts).filter((name) => facts[name]);
}

function removed(list: number[], key: number): number[] {
  return list.includes(key) ? list.toSpliced(list.indexOf(key), 1) : list;
}

function inserted(list: number[], oldKey: number, newKey: number): number[] {
  return list.includes(oldKey) ? list.toSpliced(list.indexOf(oldKey) + 1, 0, newKey) : list;
}

function interleaved(list1: number[], list2: number[]): number[] {
  const longer = list1.length > list2.length ? list1 : list2;
  return longer.flatMap((_, index) => [...list1.slice(index, index + 1), ...list2.slice(index, index + 1)]);
}

/** A call with its lists written out: remove([1], 2). */
function call(name: string, args: (number | number[])[], expected: number[]): Trial {
  const label = `${name}(${args.map(show).join(", ")})`;
  return { label, stdin: `${label}\n`, stdout: `${show(expected)}\n` };
}

/** A call on list1 and list2, which the script sets first. */
function callByName(text: string, lists: number[][], expected: number[]): Trial {
  const set = (sign: string) => lists.map((list, index) => `list${index + 1}${sign} ${show(list)}\n`).join("");
  return {
    label: `${text} with ${lists.map((list) => list.length).join(" and ")} keys`,
    stdin: `${set(" =")}${text}\n`,
    stdout: `${set(":")}${text}: ${show(expected)}\n`,
  };
}

function show(value: number | number[]): string {
  return Array.isArray(value) ? `[${value.join(", ")}]` : String(value);
}

function listsOfLength(length: number): number[][] {
  if (length === 0) return [[]];
  return listsOfLength(length - 1).flatMap((list) => [1, 2].map((key) => [...list, key]));
}

/** Every list holds 0 and -1, which some solutions mistake for "no key", and ends in a key that is nowhere else. */
function longLists(random: Random): number[][] {
  return LONG_LENGTHS.map((length) => [...randomList(length - 1, random), 999]);
}

function randomList(length: number, random: Random): number[] {
  const list = Array.from({ length: length - 2 }, () => random(length) - 2);
  for (const key of [0, -1]) list.splice(random(list.length + 1), 0, key);
  return list;
}

/** A key from the middle, zero, the last key, and one that is absent. */
function keysToSeek(list: number[]): Set<number> {
  return new Set([list[list.length >> 1] ?? 0, 0, 999, 1000]);
}
