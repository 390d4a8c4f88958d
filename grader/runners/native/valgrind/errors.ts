import type { Cause, Detail, Finding, Frame, Region } from "../../../../heap/core/findings.js";
import { offsetFrom } from "../../../../heap/core/phrases.js";
import { type Symbolizer, upToMain } from "../symbolize.js";
import { childrenOf, numberOf, textOf, type XmlElement } from "./xml.js";

const causeOfKind: Record<string, Cause> = {
  MismatchedFree: "mismatched-free",
  MismatchedAllocateDeallocateSize: "wrong-delete-type",
  MismatchedAllocateDeallocateAlignment: "wrong-delete-type",
  UninitCondition: "uninitialised",
  UninitValue: "uninitialised",
  Overlap: "overlap",
  FishyValue: "bad-size",
  ReallocSizeZero: "bad-size",
  InvalidSize: "bad-size",
  InvalidAlignment: "bad-size",
  InvalidSizeAndAlignment: "bad-size",
};

/** An <error> that is not a leak. Its count and call are not in the element. */
export function errorFinding(error: XmlElement, symbolizer: Symbolizer): Finding {
  const kind = textOf(error, "kind") ?? "Unknown";
  const message = textOf(error, "what") ?? textOf(childrenOf(error, "xwhat")[0], "text") ?? kind;
  let stack: Frame[] = [];
  const details: Detail[] = [];
  for (const child of error.children) {
    const note = child.name === "xauxwhat" ? textOf(child, "text") : child.name === "auxwhat" ? child.text : undefined;
    if (note !== undefined)
      details.push({ role: roleOf(note), message: steady(note.trim()), stack: [], ...regionIn(note) });
    if (child.name !== "stack") continue;
    const detail = details.at(-1);
    if (detail) detail.stack = framesOf(child, symbolizer);
    else stack = framesOf(child, symbolizer);
  }
  const cause = causeOfKind[kind] ?? causeOf(kind, message, details.map((detail) => detail.message).join("\n"));
  const finding: Finding = {
    kind,
    cause,
    message: steady(message.replace("memcpy_chk", "memcpy")),
    stack,
    details,
    count: 1,
  };
  if (cause !== "mismatched-free") return finding;
  return {
    ...finding,
    mismatch: { allocatedWith: functionAtTop(details[0]?.stack), releasedWith: functionAtTop(stack) },
  };
}

export function framesOf(stack: XmlElement | undefined, symbolizer: Symbolizer): Frame[] {
  const frames = childrenOf(stack, "frame").flatMap((frame) => {
    const [folder, file] = [textOf(frame, "dir"), textOf(frame, "file")];
    const path = file && folder && !file.startsWith("/") ? `${folder}/${file}` : file;
    const said = { name: textOf(frame, "fn") ?? "???", path, line: numberOf(frame, "line") };
    return symbolizer.frame(numberOf(frame, "ip") ?? 0, said) ?? [];
  });
  return upToMain(frames);
}

export function addressesIn(error: XmlElement): number[] {
  const frames = childrenOf(error, "stack").flatMap((stack) => childrenOf(stack, "frame"));
  return frames.map((frame) => numberOf(frame, "ip") ?? 0);
}

/** Only Valgrind's English tells a use after free from an overrun. */
function causeOf(kind: string, message: string, notes: string): Cause {
  if (/uninitialised/.test(message)) return "uninitialised";
  if (kind === "InvalidFree")
    return /is 0 bytes inside a block of size [\d,]+ free'd/.test(notes) ? "double-free" : "invalid-free";
  if (/inside a block of size [\d,]+ free'd/.test(notes)) return "use-after-free";
  if (/a block of size|an unallocated block|data symbol|inside an unallocated/.test(notes)) return "out-of-bounds";
  if (/below stack pointer/.test(notes)) return "dead-variable";
  if (/Address 0x[\da-f]{1,3} /i.test(notes)) return "null-pointer";
  return /Address/.test(notes) ? "wild-pointer" : "other";
}

function roleOf(note: string): Detail["role"] {
  if (/Uninitialised value was created/.test(note)) return "origin";
  if (/(\d free'd)$/.test(note.trim())) return "freed";
  return /\d alloc'd$|^Block was alloc'd/.test(note.trim()) ? "allocated" : "note";
}

function regionIn(note: string): { region?: Region } {
  const [, distance, side = "", size] = /(\d+) bytes (\w+) a block of size (\d+)/.exec(note.replaceAll(",", "")) ?? [];
  if (size)
    return {
      region: { storage: "heap", size: Number(size), offset: offsetFrom(Number(distance), side, Number(size)) },
    };
  const [, storage] = /created by a (heap|stack) allocation/.exec(note) ?? [];
  return storage === "heap" || storage === "stack" ? { region: { storage } } : {};
}

/** An address near null says which field was wanted. Any other depends on what ran before, so it is left out. */
function steady(text: string): string {
  return text.replace(/(?<=Address) 0x[\da-f]{4,}/gi, "").replace(/0x[\da-f]{4,}/gi, "0x...");
}

function functionAtTop(stack: Frame[] | undefined): string {
  const name = stack?.[0]?.function ?? "";
  return /^operator ((?:new|delete)(?:\[\])?)/.exec(name)?.[1] ?? (/^(free|realloc)/.exec(name)?.[1] || "malloc");
}
