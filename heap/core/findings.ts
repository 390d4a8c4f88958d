/** Innermost first in a stack. `file` is relative to the program; it is null for library code. */
export interface Frame {
  function: string;
  file: string | null;
  line: number | null;
}

/** Equal for frames at the same line. */
export function siteOf(frame: Pick<Frame, "file" | "line"> | undefined): string | undefined {
  return frame && `${frame.file}:${frame.line}`;
}

/** What went wrong. One Valgrind kind covers several causes, and one cause several kinds. */
export type Cause =
  | "null-pointer"
  | "use-after-free"
  | "out-of-bounds"
  | "dead-variable"
  | "wild-pointer"
  | "uninitialised"
  | "double-free"
  | "invalid-free"
  | "mismatched-free"
  | "wrong-delete-type"
  | "overlap"
  | "bad-size"
  | "undefined-behaviour"
  | "leak"
  | "other";

/** The block or variable that a detail is about. Each checker gives as much as it knows. */
export interface Region {
  storage: "heap" | "stack" | "global" | "constant";
  /** A variable's. */
  name?: string;
  /** In bytes, as is `offset`: that of the bad address from the region's start. It is negative before the start. */
  size?: number;
  offset?: number;
}

/** A line that Valgrind prints under an error, such as "Block was alloc'd at", with its stack. */
export interface Detail {
  /** What the stack shows. `origin` is where an uninitialised value was created. */
  role: "allocated" | "freed" | "origin" | "note";
  message: string;
  stack: Frame[];
  region?: Region;
}

/** How a pointer to a block went away. */
export interface PointerLoss {
  how: "overwritten" | "holder-freed" | "out-of-scope";
  /** The field or variable that held the pointer: `Node.next`, `dummy`. Null when it has no name. */
  holder: string | null;
  /** The holder was deleted through a pointer to this base class, whose destructor is not virtual. */
  deletedAs?: string;
  stack: Frame[];
  /** Set if this pointer, the link that held the block in its structure, was not the last: another went after it. */
  outlivedBy?: { holder: string | null; stack: Frame[] };
  /** Only the local variables of functions ever pointed at the block. */
  wasNeverLinked?: true;
  /** The holder was a variable of `main`'s, and lasted until that returned. */
  isAtExit?: true;
}

/** One object was given another's pointer, so both own what it leads to. */
export interface ShallowCopy {
  /** The class, which has a destructor, and the pointer: `Tree`, `Tree.root`. */
  type: string;
  field: string;
  /** The object that was given it existed already. */
  isAssignment: boolean;
  stack: Frame[];
}

export interface Leak {
  /** Of this record's own blocks. */
  bytes: number;
  blocks: number;
  /** The bytes of the blocks that only these point to. They come again as Leak_IndirectlyLost records. */
  indirectBytes: number;
  /** How it was cut off. Only the tracked heap knows. */
  loss?: PointerLoss;
}

export interface Finding {
  /** Valgrind's name where it has one: InvalidRead, MismatchedFree, Leak_DefinitelyLost. */
  kind: string;
  cause: Cause;
  /** Valgrind's headline: "Invalid read of size 8". */
  message: string;
  /** Where it happened; for a leak, where the block was allocated. */
  stack: Frame[];
  details: Detail[];
  /** How often it happened in this context. */
  count: number;
  /** The type and field, where the checker knows them: `Node.next`, `Node`, `int[4]`. */
  subject?: string;
  /** The call under test that did it, as the driver labelled it: `remove([1], 2)`. */
  call?: string;
  /** For a mismatch: "new", "new[]" or "malloc", and "delete", "delete[]", "free" or "realloc". */
  mismatch?: { allocatedWith: string; releasedWith: string };
  leak?: Leak;
  /** For a block that was used or released after its release: the copy that shared it. Only the tracked heap knows. */
  copy?: ShallowCopy;
  /** There were too many to list, and some like this one were left out. Any total of them is then too low. */
  othersOmitted?: boolean;
}

export interface Amount {
  bytes: number;
  blocks: number;
}

/** A figure that was not measured is null. */
export interface HeapSummary {
  allocs: number | null;
  frees: number | null;
  bytesAllocated: number | null;
  definitelyLost: Amount | null;
  indirectlyLost: Amount | null;
  possiblyLost: Amount | null;
  stillReachable: Amount | null;
}

export const unmeasuredHeap: HeapSummary = {
  allocs: null,
  frees: null,
  bytesAllocated: null,
  definitelyLost: null,
  indirectlyLost: null,
  possiblyLost: null,
  stillReachable: null,
};

/** How many errors any checker lists for one run. */
export const MAX_ERRORS = 100;

/** What the bad address lies in or beside, or where the unset value was made. */
export function regionOf({ details }: Finding): Region | undefined {
  return details.find(({ region }) => region)?.region;
}

/** Nothing went wrong with such a block: a pointer still leads to it when the program ends. */
export function isReachable(finding: Finding | undefined): boolean {
  return finding?.kind === "Leak_StillReachable";
}

export function isLeak(finding: Finding): boolean {
  return finding.kind.startsWith("Leak_");
}

/** "Still reachable" is shown, but is nobody's fault. */
export function isFault(finding: Finding): boolean {
  return finding.kind !== "Leak_StillReachable";
}

/** The first so many. If that is not all, the last of them says so. */
export function firstFindings(findings: Finding[], most: number): Finding[] {
  if (findings.length <= most) return findings;
  return [...findings.slice(0, most - 1), { ...(findings[most - 1] as Finding), othersOmitted: true }];
}

/** What to put before a total of these findings. */
export function atLeast(findings: Finding[]): string {
  return findings.some(({ othersOmitted }) => othersOmitted) ? "at least " : "";
}

export type LeakTotals = Record<"definitelyLost" | "indirectlyLost" | "possiblyLost" | "stillReachable", Amount>;

export function noLeaks(): LeakTotals {
  const none = (): Amount => ({ bytes: 0, blocks: 0 });
  return { definitelyLost: none(), indirectlyLost: none(), possiblyLost: none(), stillReachable: none() };
}
