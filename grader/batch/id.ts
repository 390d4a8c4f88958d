import { groupBy } from "../support/group-by.js";
import { digest } from "./digest.js";

const MAX_BYTES = 100;
const windowsDevice = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const foreign = /[^\p{L}\p{M}\p{N} ._@+,'()-]/gu;

/** Whether it can name a folder on every system, and open a spreadsheet cell without becoming a formula. */
export function isSafeId(id: string): boolean {
  return (
    /^[\p{L}\p{N}_]/u.test(id) &&
    !/[. ]$/.test(id) &&
    id.search(foreign) < 0 &&
    !windowsDevice.test(id) &&
    Buffer.byteLength(id) <= MAX_BYTES
  );
}

export interface IdWish {
  wanted: string;
  /** Sets this student apart from another with the same wish, and stays the same from run to run. */
  unique: string;
}

/** Grants each wish that is safe and that nobody shares, even in another case. The others get a suffix. */
export function grantIds<Wish extends IdWish>(wishes: Wish[], taken: string[] = []): (Wish & { id: string })[] {
  const rivals = groupBy([...taken, ...wishes.map(({ wanted }) => wanted)], foldId);
  return wishes.map((wish) => {
    const wanted = wish.wanted.normalize("NFC");
    if (isSafeId(wanted) && rivals.get(foldId(wanted))?.length === 1) return { ...wish, id: wanted };
    const letters = wanted.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
    return { ...wish, id: `${[...letters].slice(0, 22).join("") || "student"}-${digest(wish.unique).slice(0, 10)}` };
  });
}

/** As macOS and Windows compare file names. */
export function foldId(id: string): string {
  return id.normalize("NFC").toUpperCase().toLowerCase();
}

/** The same on every machine, unlike the order of a locale. */
export function byId(a: { id: string }, b: { id: string }): number {
  return compareText(a.id.toLowerCase(), b.id.toLowerCase()) || compareText(a.id, b.id);
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
