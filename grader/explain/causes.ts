import { type Cause, type Finding, type Region, regionOf } from "../../heap/core/findings.js";
import type { Language } from "../program.js";
import { plural, quote, shorten } from "../support/words.js";
import { stackOf, type Terms, termsFor } from "./diagnosis.js";

/** How to tell a beginner about one memory error. */
export interface ErrorWording {
  title: string;
  /** Completes a sentence that starts with the call: "reads `Node.key` through a null pointer". */
  action: string;
  /** Why that is wrong, and the usual fix. */
  advice: string;
  /** For the line where it happened. */
  note: string;
}

type Words = Terms &
  ReturnType<typeof accessOf> & {
    finding: Finding;
    language: Language;
    subject?: string;
    variable?: string;
    region?: Region;
  };

export function wordingOf(finding: Finding, language: Language): ErrorWording {
  const isType = /^(int|char|bool|long|short|float|double)$|^[^.]*[\]*]$/.test(finding.subject ?? "");
  const subject = finding.subject && `${isType ? "the " : ""}${quote(finding.subject)}`;
  const words = {
    ...termsFor(language, finding),
    ...accessOf(finding),
    finding,
    language,
    subject,
    region: regionOf(finding),
    variable: regionOf(finding)?.name,
  };
  return {
    note: `${words.done} here`,
    ...(writesToConstant(finding) ? changedConstant : wordings[finding.cause](words)),
  };
}

export function writesToConstant(finding: Finding): boolean {
  return finding.kind === "InvalidWrite" && regionOf(finding)?.storage === "constant";
}

const changedConstant = {
  title: "write to a constant",
  action: "writes to a string literal or another constant",
  advice: 'A literal cannot be changed. For text that you mean to change, make an array: `char text[] = "..."`.',
};

const wordings: Record<Cause, (words: Words) => Omit<ErrorWording, "note"> & { note?: string }> = {
  "null-pointer": (w) => ({
    title: `null pointer ${w.noun}`,
    action: `${w.does} ${w.subject ? `${w.subject} ` : ""}through a null pointer`,
    advice: `A null pointer points at nothing: it is what you get from an empty structure, or from one step past the last node. Check for ${w.null} before you follow the pointer.`,
    note: "the pointer is null here",
  }),
  "use-after-free": (w) => ({
    title: `${w.noun} after ${w.release}`,
    action: `${w.does} ${w.subject ? `${w.subject} in ` : ""}a block that was already ${w.released}`,
    advice:
      whyItWasGone(w.finding) ??
      `No part of a ${w.released} block may be used, even if its old contents still seem to be there. Copy what you need before you ${w.release} it, and leave no pointer to it behind.`,
  }),
  "double-free": (w) => ({
    title: `double ${w.release}`,
    action: `${w.release}s the same ${w.finding.subject ? quote(w.finding.subject) : "block"} a second time`,
    advice:
      whyItWasGone(w.finding) ??
      `Each block is ${w.released} exactly once, and doing so does not change the pointers to it. Decide which pointer owns the block, and ${w.release} it through that one alone.`,
    note: `${w.released} again here`,
  }),
  "out-of-bounds": (w) => ({
    title: `out-of-bounds ${w.noun}`,
    action:
      w.finding.subject?.includes(".") && !w.variable
        ? `${w.does} ${w.subject} ${sideOf(w.finding) ?? "outside"} its block`
        : `${w.does} ${sideOf(w.finding) ?? "outside"} ${w.variable ? quote(w.variable) : (w.subject?.replace(/^`/, "the `") ?? (sideOf(w.finding) ? "a block" : "any block"))}`,
    advice:
      w.finding.subject?.endsWith("]") === false || !sideOf(w.finding)
        ? "Only the bytes that were allocated may be used. Check the index or offset, and whether it counts bytes or items."
        : `An array of n items has the indexes 0 to n - 1. Check the index, and that the ${w.variable ? "array" : "block"} was made large enough${
            w.release === "free" && !w.variable
              ? ": `malloc` counts bytes, and a string needs one more for its final zero"
              : ""
          }.`,
  }),
  "dead-variable": (w) => ({
    title: "pointer to a dead variable",
    action: `${w.does} ${w.subject ? `${w.subject} in ` : ""}a local variable that no longer exists`,
    advice:
      "A local variable dies at the end of its scope, and pointers to it then point at nothing. Whatever must outlive the function has to be allocated on the heap.",
  }),
  "wild-pointer": (w) => ({
    title: `wild pointer ${w.noun}`,
    action: `${w.does} ${w.subject ? `${w.subject} ` : ""}through a pointer that points at no block`,
    advice:
      "Such a pointer was never set, was moved too far by arithmetic, or was read from memory that holds something else. Trace where its value came from.",
  }),
  uninitialised: (w) => ({
    title: "uninitialised value",
    action: w.finding.subject?.endsWith("]")
      ? `uses a part of ${w.subject} that is uninitialised: nothing was ever stored there`
      : `uses ${w.subject ? `${w.subject} while it is uninitialised` : "an uninitialised value"}: nothing was ever stored in it`,
    advice: `New memory holds leftovers, not 0 or ${w.null}, so the program may work one day and fail the next. Give every field and variable a value when you create it, including a pointer that should point at nothing.`,
    note: "used here",
  }),
  "invalid-free": (w) => ({
    title: `invalid ${w.release}`,
    action: `${w.release}s an address that is not the start of a heap block`,
    advice:
      w.region?.storage === "heap" && w.region.offset && w.region.offset > 0
        ? `The pointer has been moved ${plural(w.region.offset, "byte")} along its block. Keep the pointer that the allocation returned, walk with a copy, and ${w.release} the original.`
        : `Only the very pointer that an allocation returned may be ${w.released}, and not the address of a variable or a field.`,
    note: `${w.released} here`,
  }),
  "mismatched-free": mismatched,
  "wrong-delete-type": (w) => ({
    title: "delete through the wrong type",
    action: `deletes ${w.subject ?? "an object"} through a pointer to another type`,
    advice:
      "Through a pointer to a base class, only the base's destructor runs unless it is virtual, so whatever the derived class owns is never released. Make the base class's destructor virtual.",
    note: "deleted here",
  }),
  overlap: () => ({
    title: "overlapping copy",
    action: "copies between two ranges of memory that overlap",
    advice: "`memcpy` and `strcpy` may overwrite bytes before they have read them. `memmove` allows an overlap.",
    note: "copied here",
  }),
  "bad-size": () => ({
    title: "bad allocation size",
    action: "asks for a block with a size or alignment that makes no sense",
    advice:
      "Check how the size is worked out: a negative number turns into a huge one, and a size of 0 is not portable.",
    note: "asked for here",
  }),
  "undefined-behaviour": ({ finding }) => ({
    title: "undefined behaviour",
    action: `does something that the language gives no meaning (${shorten(finding.message, 200)})`,
    advice:
      "The program may then do anything, and something else on another machine. Rule the case out before this line.",
    note: "here",
  }),
  leak: unexplained,
  other: unexplained,
};

const partners: Record<string, string> = { new: "delete", "new[]": "delete[]", malloc: "free" };
const inTypeScript: Record<string, string> = { "new[]": "newArray", delete: "del", "delete[]": "delArray" };

function mismatched({ finding: { mismatch }, subject = "a block", language }: Words): ErrorWording {
  const spelled = (name: string) => quote(language === "ts" ? (inTypeScript[name] ?? name) : name);
  const pairs = Object.entries(partners).map(([made, released]) => `${spelled(made)} with ${spelled(released)}`);
  const needed = partners[mismatch?.allocatedWith ?? ""];
  return {
    title: language === "c" || mismatch?.releasedWith === "free" ? "mismatched free" : "mismatched delete",
    action: mismatch
      ? `uses ${spelled(mismatch.releasedWith)} on ${subject}, which came from ${spelled(mismatch.allocatedWith)}`
      : `releases ${subject} in a way that does not match its allocation`,
    advice: `They come in pairs: ${pairs.join(", ")}.${needed ? ` This block needs ${spelled(needed)}.` : ""}`,
    note: "released here",
  };
}

function unexplained({ finding }: Words): ErrorWording {
  return {
    title: "memory error",
    action: `makes the checker report "${shorten(finding.message, 200)}"`,
    advice: "Check each pointer and size that the line uses.",
    note: "here",
  };
}

function accessOf({ kind }: Finding): { noun: string; does: string; done: string } {
  if (kind === "InvalidWrite") return { noun: "write", does: "writes", done: "written" };
  if (kind === "InvalidJump") return { noun: "call", does: "makes a call", done: "called" };
  return { noun: "read", does: "reads", done: "read" };
}

/** Which end of its block an access missed. Further out than a checker's margin, the nearest block may be any. */
function sideOf(finding: Finding): string | undefined {
  const { offset, size } = regionOf(finding) ?? {};
  if (offset === undefined || size === undefined || offset <= -16 || offset >= size + 16) return undefined;
  return offset < 0 ? "before the start of" : offset >= size ? "past the end of" : undefined;
}

/** The release was not one that the student wrote for this block. */
function whyItWasGone(finding: Finding): string | undefined {
  const releasers = stackOf(finding, "freed").map((frame) => frame.function);
  if (releasers[0]?.startsWith("realloc")) {
    return "`realloc` may move a block and free the old one. Use only the pointer that it returns.";
  }
  if (!releasers.slice(0, 2).some((name) => /~|destructor/i.test(name))) return undefined;
  return "A destructor had released it. Either that object was used after its end, or two objects share one block because a copy took only the pointer: a copy constructor and an assignment must each make a block of their own.";
}
