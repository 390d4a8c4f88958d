import * as z from "zod";

/** A reading of a clock, such as 2027-03-01T23:59:59.000. The zone is an offset or a place, where one was given. */
export const timeSchema = z.object({
  clock: z.string().regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}$/),
  zone: z
    .string()
    .refine((zone) => offsetOf(zone, 0) !== undefined)
    .optional(),
});
export type Time = z.infer<typeof timeSchema>;

/** Earlier releases stored the start of a due time's last minute or second. */
export const deadlineSchema = timeSchema.transform(endOf);

const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "ru", "tr", "ca"];
const zoneAtEnd =
  /(?<=\d|\dZ|\s[ap]m) ?(Z|UTC|GMT|[a-z]+(?:\/[\w+-]+)+)$|(?<=:\d\d(?:\.\d+)?|\s[ap]m) ?([+-]\d\d:?\d\d)$/i;
const clockAtEnd = /(?:T|,? )(\d{1,2})[:.h]?(\d\d)(?::(\d\d(?:\.\d+)?))?(?: ?([ap])\.? ?m\.?)?$/i;

/**
 * Reads a time as people, spreadsheets and course sites write it: `2027-03-01 23:59 America/New_York`,
 * `Mar 1, 2027 905 AM`, `Montag, 1. März 2027, 09:05`. A date alone means the end of that day. Anything that could be
 * read two ways, such as 3/4/2027, gives undefined.
 */
export function parseTime(input: string): Time | undefined {
  const text = input.replace(/\s+/g, " ").trim();
  const [zoneText = "", place, offset] = zoneAtEnd.exec(text) ?? [];
  const zone = offset ?? place?.replace(/^z$/i, "UTC");
  const rest = text.slice(0, text.length - zoneText.length);
  const wholeDay = parseDate(rest);
  const clock = wholeDay ? `${wholeDay}T23:59:59.999` : parseDateAndClock(rest);
  if (!clock || (zone && offsetOf(zone, 0) === undefined)) return undefined;
  return zone ? { clock, zone } : { clock };
}

/** A due time covers the whole of its last stated minute or second. */
export function parseDeadline(input: string): Time | undefined {
  const time = parseTime(input);
  const statesSeconds = /\d[:.h]?\d\d:\d\d/.test(input.replace(/[+-]\d\d:\d\d\s*$/, ""));
  return time && endOf(statesSeconds ? { ...time, clock: time.clock.replace(/000$/, "999") } : time);
}

function endOf(time: Time): Time {
  return { ...time, clock: time.clock.replace(/:00\.000$/, ":59.999").replace(/000$/, "999") };
}

/** Milliseconds since 1970, if the time or the fallback has a zone. This machine's zone may not be the course's. */
export function instantOf(time: Time, fallbackZone?: string): number | undefined {
  const zone = time.zone ?? fallbackZone;
  if (zone === undefined) return undefined;
  const asUtc = Date.parse(`${time.clock}Z`);
  // A place's offset depends on the instant, so a first guess is corrected once.
  const guess = asUtc - (offsetOf(zone, asUtc) ?? 0);
  return asUtc - (offsetOf(zone, guess) ?? 0);
}

/** `2027-03-01 23:59:59`, as a clock in that zone shows it. */
export function formatInstant(instant: number, zone: string): string {
  return new Date(clockAt(instant, zone)).toISOString().slice(0, 19).replace("T", " ");
}

/** What a clock in that zone shows, in milliseconds since it showed 1970. */
export function clockAt(instant: number, zone: string): number {
  return instant + (offsetOf(zone, instant) ?? 0);
}

function parseDateAndClock(text: string): string | undefined {
  const match = clockAtEnd.exec(text);
  const date = match && parseDate(text.slice(0, match.index));
  if (!date) return undefined;
  const [hour = 0, minute = 0, second = 0] = match.slice(1, 4).map((part) => Number(part ?? 0));
  const half = match[4]?.toLowerCase();
  if (hour > (half ? 12 : 23) || minute > 59 || second >= 60) return undefined;
  const hours = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  const milliseconds = (hours * 60 + minute) * 60_000 + Math.floor(second * 1000 + 1e-6);
  return new Date(Date.parse(date) + milliseconds).toISOString().slice(0, -1);
}

function parseDate(text: string): string | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const year = numbers.find(({ length }) => length === 4);
  const [first, second] = numbers.filter((number) => number !== year).map(Number);
  if (!year || !first) return undefined;
  if (numbers.length === 2) return isoDate(year, monthIn(text), first);
  if (numbers.length !== 3 || !second || /[a-z:]/i.test(text)) return undefined;
  if (numbers[0] === year) return isoDate(year, first, second);
  if (text.includes(".") || first > 12 || first === second) return isoDate(year, second, first);
  return second > 12 ? isoDate(year, first, second) : undefined;
}

function isoDate(year: string, month: number | undefined, day: number): string | undefined {
  if (month === undefined) return undefined;
  const date = new Date(Date.UTC(Number(year), month - 1, day));
  // Date takes 30 February for 2 March.
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.toISOString().slice(0, 10) : undefined;
}

let months: Map<string, number> | undefined;

/** The last word that names a month. A weekday comes first, and may look like one: "mar." is Tuesday in French. */
function monthIn(text: string): number | undefined {
  months ??= new Map(LANGUAGES.toReversed().flatMap(monthNames));
  return wordsOf(text)
    .map((word) => months?.get(word))
    .findLast(Boolean);
}

function monthNames(language: string): [string, number][] {
  return (["long", "short"] as const).flatMap((month) =>
    // Many languages spell a month differently beside a day.
    [{ month }, { month, day: "numeric" as const }].flatMap((style) => {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: "UTC" });
      return Array.from({ length: 12 }, (_, index): [string, number] => {
        const name = format.formatToParts(Date.UTC(2001, index)).find(({ type }) => type === "month")?.value;
        return [wordsOf(name ?? "").at(-1) ?? "", index + 1];
      });
    }),
  );
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/\p{L}+/gu) ?? [];
}

/** Milliseconds ahead of UTC, or undefined for a zone that does not exist. */
function offsetOf(zone: string, instant: number): number | undefined {
  const [, sign, hours, minutes] = /^([+-])([01]\d):?([0-5]\d)$/.exec(zone) ?? [];
  if (sign) return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  try {
    const name = new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" }).format(instant);
    return offsetOf(/GMT([+-]\d\d:\d\d)/.exec(name)?.[1] ?? "+00:00", instant);
  } catch {
    return undefined;
  }
}
