// Most of a step is the same as in the steps near it, so a long recording is stored and sent with each part written once.
import type { Recording } from "./recording.js";

/**
 * Every value of the recording, parts before wholes, and the recording itself last. A list is the places of its items, and
 * an object is -1, the place of its list of keys, and the places of its values.
 */
export type PackedRecording = (string | number | boolean | null | number[])[];

const OBJECT = -1;

export function pack(recording: Recording): PackedRecording {
  const packed: PackedRecording = [];
  const [simple, compound] = [new Map<unknown, number>(), new Map<string, number>()];
  // Steps share the parts that have not changed, so most need reading only once.
  const met = new Map<object, number>();
  const placeOf = (value: unknown): number => {
    if (typeof value !== "object" || value === null) return intern(simple, value, value as string);
    const known = met.get(value);
    if (known !== undefined) return known;
    const parts = Array.isArray(value) ? value.map(placeOf) : partsOf(value as Record<string, unknown>);
    const place = intern(compound, parts.join(), parts);
    met.set(value, place);
    return place;
  };
  const partsOf = (object: Record<string, unknown>): number[] => {
    const keys = Object.keys(object).filter((key) => object[key] !== undefined);
    return [OBJECT, placeOf(keys), ...keys.map((key) => placeOf(object[key]))];
  };
  const intern = <Key>(known: Map<Key, number>, key: Key, entry: PackedRecording[number]): number => {
    const place = known.get(key) ?? packed.push(entry) - 1;
    known.set(key, place);
    return place;
  };
  placeOf(recording);
  return packed;
}

/** Equal parts are one object, so nothing in the result may be changed. */
export function unpack(packed: PackedRecording): Recording {
  const values: unknown[] = [];
  for (const entry of packed) {
    if (!Array.isArray(entry)) values.push(entry);
    else if (entry[0] !== OBJECT) values.push(entry.map((place) => values[place]));
    else {
      const keys = values[entry[1] as number] as string[];
      values.push(Object.fromEntries(keys.map((key, index) => [key, values[entry[index + 2] as number]])));
    }
  }
  return values.at(-1) as Recording;
}
