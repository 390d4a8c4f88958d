import * as z from "zod";
import { byAttempt, type Dated } from "../../batch/download/attempts.js";
import type { FileItem, FolderItem } from "../../batch/download/items.js";
import type { DownloadFormat, Submission } from "../../batch/download/layout.js";
import { parseTime } from "../../batch/tables/time.js";
import { NotGraded } from "../../errors.js";
import { decodeText } from "../../support/decode.js";
import { groupBy } from "../../support/group-by.js";

const METADATA = "submission_metadata.yml";

const field = z
  .string()
  .nullish()
  .transform((text) => (text && !/^(~|null)$/.test(text) ? text.trim() : undefined));
const blank = z.union([z.literal(["", "~", "null"]), z.null()]).transform(() => undefined);
/** The keys are Ruby symbols, so they start with a colon. */
const recordSchema = z.object({
  ":submitters": z
    .array(z.object({ ":name": field, ":sid": field, ":email": field }))
    .or(blank)
    .optional(),
  ":created_at": field,
});
const metadataSchema = z.record(z.string(), recordSchema);

export const gradescope: DownloadFormat = {
  site: "Gradescope",
  description: "a Gradescope export",
  strayReason: `not a submission in ${METADATA}; perhaps from an earlier export`,
  async read(items) {
    const file = items.find((item) => item.name === METADATA);
    if (file?.kind !== "file") return [];
    const records = new Map(Object.entries(await readMetadata(file)));
    const folders = new Map(items.flatMap((item) => (item.kind === "folder" ? [[item.name, item]] : [])));
    // A folder that is not listed is left over from an earlier export, and counts as nobody's.
    const entries = [...records].flatMap(([name, record]) => entriesOf(name, record, folders.get(name)));
    // Each resubmission has a new number, so a student is known by email or student number.
    const byStudent = groupBy(
      entries,
      ({ person, unique }) => (person.email ?? person.studentId)?.toLowerCase() ?? unique,
    );
    return [...byStudent.values()].map((own): Submission => {
      const { work, timing, last } = byAttempt(own);
      const { preferredId, unique, person, team, notes } = last;
      const from = [file, ...own.flatMap(({ parts }) => parts)];
      return { preferredId, unique, person, team, notes, timing, from, work: last.parts[0] ? work : { attempts: [] } };
    });
  },
};

type Entry = Dated & Pick<Submission, "preferredId" | "unique" | "person" | "team" | "notes">;

/** One for each member of a group. */
function entriesOf(name: string, record: z.infer<typeof recordSchema>, folder: FolderItem | undefined): Entry[] {
  const timeText = record[":created_at"] ?? "";
  const shared = { parts: folder ? [folder] : [], timeText, time: parseTime(timeText), team: name };
  const people = (record[":submitters"] ?? []).flatMap(({ ":name": name, ":sid": studentId, ":email": email }) => {
    const preferredId = email ?? studentId ?? name;
    return preferredId ? { preferredId, person: { name: name ?? preferredId, studentId, email } } : [];
  });
  if (people.length > 0) return people.map((each, at) => ({ ...shared, ...each, unique: `${name} ${at}`, notes: [] }));
  return [
    { ...shared, preferredId: name, unique: name, person: { name }, notes: [`${METADATA} names nobody for this`] },
  ];
}

async function readMetadata(file: FileItem): Promise<z.infer<typeof metadataSchema>> {
  const { parse } = await import("yaml");
  const text = withoutResults(decodeText(file.read()));
  try {
    // The failsafe schema reads all as text, so that a student number keeps its zeros.
    return metadataSchema.parse(parse(text, { schema: "failsafe", logLevel: "error", uniqueKeys: false }) ?? {});
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : (error as Error).message;
    throw new NotGraded(`${METADATA} cannot be read. Export the submissions again.\n${cause}`);
  }
}

/** Blanks out earlier results, which are most of the file, and the "..." lines that would end the document early. */
function withoutResults(text: string): string {
  let skipping = false;
  const lines = text.split("\n").map((line) => {
    if (/^( {2}:\w+:|\S.*:\s*$)/.test(line)) skipping = /^ {2}:(results|history):/.test(line);
    return skipping || /^(\.\.\.|---)\s*$/.test(line) ? "" : line;
  });
  return lines.join("\n");
}
