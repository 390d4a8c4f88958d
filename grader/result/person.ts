import * as z from "zod";

/** What a course site or a roster says about a student. All of it is untrusted text. */
export const personSchema = z.object({
  name: z.string(),
  canvasId: z.string().optional(),
  /** Moodle's number for a student within one assignment. */
  participant: z.string().optional(),
  /** The number that starts a file's name in a Brightspace download. No export has it. */
  brightspaceId: z.string().optional(),
  studentId: z.string().optional(),
  login: z.string().optional(),
  email: z.string().optional(),
  github: z.string().optional(),
  section: z.string().optional(),
  /** The group that this student hands in with. */
  group: z.string().optional(),
});

export type Person = z.infer<typeof personSchema>;

/** The fields that no two students share, the surest first. */
export const identifiers = [
  "canvasId",
  "participant",
  "brightspaceId",
  "studentId",
  "email",
  "login",
  "github",
] as const;

/** Keys that are equal for "Last, First", "First Last" and Canvas's "lastfirst": the letters, from each word round. */
export function nameKeys({ name }: { name: string }): string[] {
  const plain = name.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  const words = plain.match(/[\p{L}\p{N}]+/gu) ?? [];
  return [...new Set(words.map((_, start) => [...words.slice(start), ...words.slice(0, start)].join("")))];
}

/** False for a roster's row that has only an id to go by. */
export function hasName(person: Person): boolean {
  return identifiers.every((field) => person[field] !== person.name);
}

export function sameName(a: { name: string }, b: { name: string }): boolean {
  return nameKeys(a).some((key) => nameKeys(b).includes(key));
}

/** Ids are compared in any case, and without the leading zeros that spreadsheets drop. */
export function idKey(id: string): string {
  return id.toLowerCase().replace(/^0+(?=\d+$)/, "");
}

/** Decided by the surest id that both have. Undefined when they have none in common. */
export function samePerson(a: Person, b: Person): boolean | undefined {
  const field = identifiers.find((field) => a[field] && b[field]);
  // Moodle gives groups numbers of the same kind as participants', so the names must agree too.
  if (field === "participant" && hasName(a) && hasName(b) && !sameName(a, b)) return false;
  return field && idKey(a[field] ?? "") === idKey(b[field] ?? "");
}
