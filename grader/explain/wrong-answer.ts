import { outputLines } from "../judge/compare.js";
import type { Evidence } from "../result/result.js";
import { plural, quote, shorten } from "../support/words.js";

/** How an answer is wrong. */
export interface WrongAnswer {
  /** Answers of one group that are wrong in different ways count as different mistakes. */
  way: string;
  /** Completes a sentence that starts with the call. */
  meaning: string;
  /** The expected line that was left out. */
  missingLine?: string;
}

/** The `way` of a wrong answer that fits no known pattern. */
export const VAGUE = "vague";

/** A difference that is easy to miss, such as one of white space or exit status. */
export function subtleDifferenceIn({
  expected,
  actual,
  ending,
  differsAt,
  expectedStatus = 0,
  compared,
}: Evidence): WrongAnswer | undefined {
  if (differsAt === undefined) {
    const status = ending.kind === "exited" ? ending.status : 0;
    const opening = compared ? "" : "prints the right output, but ";
    return { way: "status", meaning: `${opening}ends with exit status ${status} where ${expectedStatus} is expected.` };
  }
  if (compared?.kind === "pattern")
    return { way: "pattern", meaning: "prints nothing that matches the expected pattern, a regular expression." };
  if (compared?.kind === "missing-file") return { way: "no file", meaning: `never writes ${quote(compared.file)}.` };
  if (compared) return { way: "file", meaning: `writes ${quote(compared.file)}, but not with the expected contents.` };
  const [wanted = "", got = ""] = [expected, actual].map((text) => text.replace(/[\s\p{C}]/gu, ""));
  if (got === wanted) {
    return {
      way: "spacing",
      meaning: "prints the right text, but its spaces, line breaks or invisible characters differ.",
    };
  }
  if (got.toLowerCase() !== wanted.toLowerCase()) return undefined;
  return { way: "capitals", meaning: "prints the right text, but its capital letters differ." };
}

/** The first difference: item by item where both lines hold a list in brackets, and otherwise line by line. */
export function differenceIn({ expected, actual, differsAt = 1 }: Evidence): WrongAnswer {
  const [wanted = [], got = []] = [expected, actual].map((text) => outputLines(text).slice(differsAt - 1));
  const [wantedItems, gotItems] = [itemsIn(wanted[0]), itemsIn(got[0])];
  return (wantedItems && gotItems && betweenLists(wantedItems, gotItems)) ?? betweenLines(wanted, got);
}

function betweenLists(wanted: string[], got: string[]): WrongAnswer | undefined {
  const [extra, missing] = [without(got, wanted), without(wanted, got)];
  const list = (items: string[]) => quote(`${items.slice(0, 5).join(", ")}${items.length > 5 ? ", …" : ""}`);
  if (extra.length > 0 && missing.length > 0) {
    return { way: VAGUE, meaning: `gives a list with ${list(extra)} in place of ${list(missing)}.` };
  }
  if (extra.length > 0) {
    const why = "something is added that should not be, or is not taken out";
    return { way: "extra", meaning: `gives ${plural(extra.length, "item")} too many (${list(extra)}): ${why}.` };
  }
  if (missing.length > 0) {
    const why = "something is never added, or is dropped on the way";
    return { way: "missing", meaning: `gives ${plural(missing.length, "item")} too few (${list(missing)}): ${why}.` };
  }
  return wanted.join() === got.join()
    ? undefined
    : { way: "order", meaning: "gives the right items in the wrong order." };
}

/** Both start at the first line that differs. */
function betweenLines(wanted: string[], got: string[]): WrongAnswer {
  const [line = "", wantedLine = ""] = [got[0], wanted[0]];
  const shown = (text: string) => (text.trim() === "" ? "an empty line" : quote(shorten(text.trim(), 60)));
  const [extra, missing] = [without(got, wanted), without(wanted, got)];
  const vague = (meaning: string): WrongAnswer => ({ way: VAGUE, meaning });
  if (extra.length === 0 && missing.length === 0) {
    return vague(`prints the right lines in the wrong order: ${shown(wantedLine)} must come before ${shown(line)}.`);
  }
  if (got.length < wanted.length && (got.length === 0 || wanted.includes(line))) {
    return { ...vague(`never prints ${shown(wantedLine)} where it is expected.`), missingLine: wantedLine };
  }
  if (wanted.length < got.length && (wanted.length === 0 || got.includes(wantedLine))) {
    return vague(`prints a line too many: ${shown(line)}.`);
  }
  return vague(
    shown(line) === shown(wantedLine)
      ? "prints a line that differs from the expected one in its spaces, or far along."
      : `gives ${shown(line)} where ${shown(wantedLine)} is expected.`,
  );
}

/** What stands between the last pair of brackets, if the line ends with one. */
function itemsIn(line = ""): string[] | undefined {
  if (!line.endsWith("]") || !line.includes("[")) return undefined;
  const items = line.slice(line.lastIndexOf("[") + 1, -1).split(",");
  return items.map((item) => item.trim()).filter((item) => item !== "");
}

/** Takes away one item for each of `others`. */
function without(items: string[], others: string[]): string[] {
  const counts = new Map<string, number>();
  for (const item of others) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.filter((item) => {
    const left = counts.get(item) ?? 0;
    counts.set(item, left - 1);
    return left <= 0;
  });
}
