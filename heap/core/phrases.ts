// Valgrind's names and words, for every checker that has to write them itself.
import type { Detail, Frame, Leak } from "./findings.js";
import { grouped } from "./grouped.js";

export const INVALID_FREE = "Invalid free() / delete / delete[] / realloc()";
export const MISMATCHED_FREE = "Mismatched free() / delete / delete []";

/** In the order of the classes in reachability.ts, which is also that of the native harness's LeakClass. */
export const leakClasses = [
  { total: "definitelyLost", kind: "Leak_DefinitelyLost", words: "definitely lost" },
  { total: "indirectlyLost", kind: "Leak_IndirectlyLost", words: "indirectly lost" },
  { total: "possiblyLost", kind: "Leak_PossiblyLost", words: "possibly lost" },
  { total: "stillReachable", kind: "Leak_StillReachable", words: "still reachable" },
] as const;

/** "48 (16 direct, 32 indirect) bytes in 1 blocks are definitely lost in loss record 3 of 3" */
export function lossMessage(
  { bytes, blocks, indirectBytes }: Leak,
  words: string,
  number: number,
  outOf: number,
): string {
  const record = `loss record ${grouped(number)} of ${grouped(outOf)}`;
  const split = indirectBytes > 0 ? ` (${grouped(bytes)} direct, ${grouped(indirectBytes)} indirect)` : "";
  return `${grouped(bytes + indirectBytes)}${split} bytes in ${grouped(blocks)} blocks are ${words} in ${record}`;
}

export function originDetail(storage: "heap" | "stack", stack: Frame[]): Detail {
  const message = `Uninitialised value was created by a ${storage} allocation`;
  return { role: "origin", message, stack, region: { storage } };
}

/** "4 bytes after", for an address at `offset` from the start of `size` bytes. */
export function distanceWords(offset: number, size: number): string {
  const [distance, side] =
    offset < 0 ? [-offset, "before"] : offset < size ? [offset, "inside"] : [offset - size, "after"];
  return `${grouped(distance)} bytes ${side}`;
}

/** The reverse, for reading another checker's report. */
export function offsetFrom(distance: number, side: string, size: number): number {
  return side === "before" ? -distance : side === "after" ? size + distance : distance;
}

/** `List::remove` from `void List<int>::remove(int const&)`. */
export function withoutTypes(signature: string): string {
  let name = signature.replaceAll("(anonymous namespace)::", "");
  for (let longer = ""; longer !== name; ) [longer, name] = [name, name.replace(/(?<!operator[<-]?)<[^<>]*>/g, "")];
  return /[\w:~$]*operator\s*(\(\)|[^(]+)|[\w:~$]+(?=\(|$)/.exec(name)?.[0] ?? name;
}
