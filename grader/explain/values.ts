// Words for the values of expressions. Blocks have the letters that the pictures give them.
import { lettersOf } from "../../heap/core/letters.js";
import type { BlockState, CellValue } from "../../heap/core/recording.js";
import type { Place } from "../result/result.js";
import { shorten } from "../support/words.js";
import type { Terms } from "./diagnosis.js";
import type { Moment, Reading } from "./moment.js";

const MOST_VALUES = 6;

export function valuesOf(readings: Reading[], moment: Moment, terms: Terms): NonNullable<Place["values"]> {
  const letters = lettersOf(moment.recording);
  const inWords = (value: CellValue): string => {
    if (value.kind === "plain") return value.text;
    if (value.kind !== "pointer")
      return { null: terms.null, unset: "never set", wild: "points at no block" }[value.kind];
    const block = moment.target(value);
    if (!block) return "an address";
    const gone = block.storage === "heap" ? terms.released : "gone";
    const whole =
      block.name === null
        ? `${letters.get(block.id)} (${block.state === "freed" ? gone : summaryOf(block)})`
        : `the variable ${block.name}${block.state === "freed" ? ", which has died" : ""}`;
    return `points ${value.offset === 0 ? "at" : "into"} ${whole}`;
  };
  // A struct or an array on the stack is recorded as a pointer to itself.
  const isItself = ({ text, value }: Reading): boolean => moment.target(value)?.name === text || text === "this";
  return readings
    .flatMap((each) =>
      each.value && (!isItself(each) || each.value.kind === "null")
        ? [{ expression: shorten(each.text, 40), value: inWords(each.value) }]
        : [],
    )
    .slice(0, MOST_VALUES);
}

/** "key 3" for a node, and otherwise the type or the text. */
export function summaryOf({ type, cells }: BlockState): string {
  const first = cells.find(({ name, value }) => value.kind === "plain" && !/^[+[]/.test(name));
  return first?.value.kind === "plain" ? `${first.name} ${first.value.text}`.trim() : type;
}
