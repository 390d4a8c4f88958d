import type { Cause, Detail, Finding, Frame, Region } from "../../../../heap/core/findings.js";
import { grouped } from "../../../../heap/core/grouped.js";
import { distanceWords, INVALID_FREE, MISMATCHED_FREE, offsetFrom } from "../../../../heap/core/phrases.js";

/** An index that is past its array or vector, where Valgrind would pass it. */
export const PAST_SIZE = "IndexPastSize";

export type Stacker = (addresses: number[]) => Frame[];

/** One report of either sanitizer, in Valgrind's kinds and words. Undefined if it is about a limit, not a mistake. */
export function errorFinding(report: string, stacker: Stacker): Finding | undefined {
  const [first, ...later] = stacksIn(report);
  const found = classify(report);
  if (!found) return undefined;
  const details = later.flatMap(({ heading, addresses }) => detailOf(report, heading, stacker(addresses)));
  const note = details.length === 0 ? variableIn(report) : [];
  return { ...found, stack: stacker(first?.addresses ?? []), details: [...details, ...note], count: 1 };
}

/** Each run of numbered frames, with the line above it. */
export function stacksIn(report: string): { heading: string; addresses: number[] }[] {
  const stacks: { heading: string; addresses: number[] }[] = [];
  let previous = "";
  for (const line of report.split("\n")) {
    const [, depth, pc, offset] = /^\s*#(\d+) (0x[\da-f]+)(?: +\(.*\/program:\w+\+(0x[\da-f]+)\))?/.exec(line) ?? [];
    if (depth === "0") stacks.push({ heading: previous, addresses: [] });
    // On macOS the executable slides, and the offset is the address that it was linked for.
    if (pc) stacks.at(-1)?.addresses.push(Number(offset ?? pc));
    previous = line;
  }
  return stacks;
}

function classify(report: string): Pick<Finding, "kind" | "cause" | "message" | "mismatch"> | undefined {
  const [, behaviour] = /^.*?runtime error: (.*)/.exec(report) ?? [];
  const located = locatedIn(report);
  const isSpareRoom =
    /: container-overflow/.test(report) && located && located.offset >= 0 && located.offset < located.size;
  if (isSpareRoom)
    return {
      kind: PAST_SIZE,
      cause: "undefined-behaviour",
      message: "An element is used past the size of its `std::vector`",
    };
  if (behaviour?.startsWith("index "))
    return { kind: PAST_SIZE, cause: "undefined-behaviour", message: sentence(behaviour) };
  if (behaviour) return { kind: "UndefinedBehaviour", cause: "undefined-behaviour", message: sentence(behaviour) };
  const [, title = ""] = /AddressSanitizer: (.*)/.exec(report) ?? [];
  if (/out of memory|out-of-memory|allocation size|rss limit/.test(title)) return undefined;
  if (/^attempting double-free/.test(title))
    return { kind: "InvalidFree", cause: "double-free", message: INVALID_FREE };
  if (/^attempting (free|to call)/.test(title))
    return { kind: "InvalidFree", cause: "invalid-free", message: INVALID_FREE };
  const [, allocatedWith, releasedWith = ""] =
    /mismatch \((?:operator )?(.*) vs (?:operator )?(.*)\)/.exec(title) ?? [];
  if (allocatedWith) {
    const mismatch = { allocatedWith: allocatedWith.replace(" ", ""), releasedWith: releasedWith.replace(" ", "") };
    return { kind: "MismatchedFree", cause: "mismatched-free", message: MISMATCHED_FREE, mismatch };
  }
  if (/^new-delete-type-mismatch/.test(title))
    return {
      kind: "MismatchedAllocateDeallocateSize",
      cause: "wrong-delete-type",
      message: "Mismatched new/delete size value",
    };
  const [, copier] = /^(\w+)-param-overlap/.exec(title) ?? [];
  if (copier) return { kind: "Overlap", cause: "overlap", message: `Source and destination overlap in ${copier}()` };
  if (/^(negative-size-param|calloc|invalid-(posix|aligned|allocation))/.test(title))
    return { kind: "FishyValue", cause: "bad-size", message: "An argument has a fishy (possibly negative) value" };
  const [, access, size] = /^(READ|WRITE) of size (\d+)/m.exec(report) ?? [];
  if (!access) return { kind: "Unknown", cause: "other", message: sentence(title.replace(/ (on|at) .*/, "")) };
  const kind = access === "READ" ? "InvalidRead" : "InvalidWrite";
  return { kind, cause: causeOfAccess(title), message: `Invalid ${access.toLowerCase()} of size ${size}` };
}

function causeOfAccess(title: string): Cause {
  if (/^heap-use-after-free/.test(title)) return "use-after-free";
  if (/^stack-use-after/.test(title)) return "dead-variable";
  return /^\S*(overflow|underflow)/.test(title) ? "out-of-bounds" : "wild-pointer";
}

function detailOf(report: string, heading: string, stack: Frame[]): Detail[] {
  if (/^previously allocated/.test(heading)) return [{ role: "allocated", message: "Block was alloc'd at", stack }];
  const located = locatedIn(report);
  if (!located) return [];
  const region = { storage: "heap", ...located } as const;
  const place = `Address is ${distanceWords(region.offset, region.size)} a block of size ${grouped(region.size)}`;
  if (/^freed by/.test(heading)) return [{ role: "freed", message: `${place} free'd`, stack, region }];
  return /^allocated by/.test(heading) ? [{ role: "allocated", message: `${place} alloc'd`, stack, region }] : [];
}

/** Of a heap block or a global variable. */
function locatedIn(report: string): { size: number; offset: number } | undefined {
  const [, distance, words = "", size] =
    /is located (\d+) bytes (.*?) (?:global variable .* of size )?(\d+)(?:-byte region|$)/m.exec(report) ?? [];
  const side = /inside/.test(words) ? "inside" : /left|before/.test(words) ? "before" : "after";
  return size ? { size: Number(size), offset: offsetFrom(Number(distance), side, Number(size)) } : undefined;
}

function variableIn(report: string): Detail[] {
  const [, from, to, local, at] = /\[(\d+), (\d+)\) '([^'\n]+)'.* <== Memory access at offset (\d+)/.exec(report) ?? [];
  const name = local ?? /global variable '([^'\n]+)'/.exec(report)?.[1];
  const region: Region = local
    ? { storage: "stack", name, size: Number(to) - Number(from), offset: Number(at) - Number(from) }
    : { storage: "global", name, ...locatedIn(report) };
  return name ? [{ role: "note", message: `Address is in or next to the variable ${name}`, stack: [], region }] : [];
}

function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1).replace(/0x[\da-f]{4,}/g, "0x...");
}
