import * as z from "zod";

/** What a course site or a roster says about a student. All of it is untrusted text. */
export const personSchema = z.object({
  name: z.string(),
  canvasId: z.string().optional(),
  /** Moodle's number for a student within one assignment. */
  participant: z.string().optional(),
  studentId: z.string().optional(),
  login: z.string().optional(),
  email: z.string().optional(),
  github: z.string().optional(),
  section: z.string().optional(),
});

export type Person = z.infer<typeof personSchema>;

/** The fields that no two students share, the surest first. */
export const identifiers = ["canvasId", "participant", "studentId", "email", "login", "github"] as const;

/** The name's letters with its words in every rotation, so "Last, First", "First Last" and Canvas's "lastfirst" meet. */
export function nameKeys({ name }: Person): string[] {
  const plain = name.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  const words = plain.match(/[\p{L}\p{N}]+/gu) ?? [];
  return [...new Set(words.map((_, start) => [...words.slice(start), ...words.slice(0, start)].join("")))];
}

/** False for a roster's row that has only an id to go by. */
export function hasName(person: Person): boolean {
  return identifiers.every((field) => person[field] !== person.name);
}

export function sameName(a: Person, b: Person): boolean {
  return nameKeys(a).some((key) => nameKeys(b).includes(key));
}
