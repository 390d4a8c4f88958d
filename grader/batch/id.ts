import { groupBy } from "../support/group-by.js";
import { digest } from "./digest.js";

const MAX_BYTES = 100;
const windowsDevice = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const unsafeCharacter = /[^\p{L}\p{M}\p{N} ._@+,'()-]/gu;

/** Whether it can name a folder on every system, and open a spreadsheet cell without becoming a formula. */
export function isSafeId(id: string): boolean {
  return (
    /^[\p{L}\p{N}_]/u.test(id) &&
    !/[. ]$/.test(id) &&
    id.search(unsafeCharacter) < 0 &&
    !windowsDevice.test(id) &&
    Buffer.byteLength(id) <= MAX_BYTES
  );
}

export interface IdRequest {
  preferredId: string;
  /** Makes the suffix when the preferred id cannot be used. It stays the same from run to run. */
  unique: string;
}

/** Everyone gets the id that they prefer, unless it is unsafe or shared, ignoring case. Then it gets a suffix. */
export function assignIds<Request extends IdRequest>(
  requests: Request[],
  taken: string[] = [],
): (Request & { id: string })[] {
  const sharers = groupBy([...taken, ...requests.map(({ preferredId }) => preferredId)], foldId);
  return requests.map((request) => {
    const preferredId = request.preferredId.normalize("NFC");
    if (isSafeId(preferredId) && sharers.get(foldId(preferredId))?.length === 1) return { ...request, id: preferredId };
    const letters = preferredId.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
    return {
      ...request,
      id: `${[...letters].slice(0, 22).join("") || "student"}-${digest(request.unique).slice(0, 10)}`,
    };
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

/** Relative, and not leading out of the folder that it is joined to. */
export function isSafePath(path: string): boolean {
  return path.split(/[/\\]/).every((part) => part !== "" && part !== ".." && !part.includes(":"));
}
