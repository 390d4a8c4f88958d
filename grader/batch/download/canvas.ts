import { nearestName } from "../../intake/names.js";
import { groupBy } from "../../support/group-by.js";
import type { FileItem } from "./items.js";
import { type Layout, labFileNames, type Submission } from "./layout.js";

/** One reading of `<name>[_LATE]_<user id>_<attachment id>_<file name>`. */
interface Reading {
  name: string;
  /** Absent under anonymous grading. */
  canvasId?: string;
  late: boolean;
  /** Absent for typed text and links. */
  attachment?: string;
  fileName: string;
}

type Upload = Reading & { item: FileItem; doubtful: boolean };

const anonymous = /^(late_)?(anon_[a-z0-9]+)_(?:(\d+)_(.+)|((?:text|link)\.html))$/is;
const afterName = /^_(late_)?(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))$/is;
const resubmission = /-(?:\d+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})(?=(?:\.[^.]+)*$)/i;

export const canvas: Layout = {
  description: "a Canvas download",
  strayReason: "not named as Canvas names a student's file",
  read(items, { lab, roster }) {
    const enrolled = new Set(roster.map((person) => person.canvasId ?? person.studentId));
    const uploads = items.flatMap((item) => (item.kind === "file" ? uploadOf(item, enrolled) : []));
    // Every upload has its own attachment id. Names such as ada_2026_01_lab.zip only look like Canvas's.
    const attachments = uploads.flatMap(({ attachment }) => attachment ?? []);
    if (new Set(attachments).size * 2 <= attachments.length && attachments.length > 0) return [];
    const expected = labFileNames(lab);
    const byStudent = groupBy(uploads, ({ name, canvasId }) => (canvasId ? `${name}_${canvasId}` : name));
    return [...byStudent].map(([id, own]) => submissionOf(id, own, expected));
  },
};

/** A group called team_1 reads two ways. The roster settles it; without one, a team's number is shorter than an id. */
function uploadOf(item: FileItem, enrolled: Set<string | undefined>): Upload[] {
  const readings = readingsOf(item.name);
  const confirmed = readings.find(({ canvasId }) => canvasId && enrolled.has(canvasId));
  const reading = confirmed ?? readings.find(({ canvasId = "" }) => canvasId.length > 2) ?? readings[0];
  return reading ? [{ ...reading, item, doubtful: !confirmed && readings.length > 1 }] : [];
}

function readingsOf(text: string): Reading[] {
  const [, late, name, attachment, file, typed] = anonymous.exec(text) ?? [];
  if (name) return [{ name, late: Boolean(late), attachment, fileName: file ?? typed ?? "" }];
  return [...text.matchAll(/_/g)].flatMap(({ index }) => {
    const name = text.slice(0, index);
    const [, late, canvasId, attachment, file, typed] = afterName.exec(text.slice(index)) ?? [];
    if (!canvasId || !/^[\p{L}\p{M}\p{N}_]*$/u.test(name) || /_late$|_\d+_\d+/i.test(name)) return [];
    return { name, canvasId, late: Boolean(late), attachment, fileName: file ?? typed ?? "" };
  });
}

function submissionOf(id: string, uploads: Upload[], expected: string[]): Submission {
  const [{ name, canvasId }] = uploads as [Upload];
  const originals = groupBy(uploads, ({ fileName }) => originalName(fileName, expected));
  // Two uploads that would get one name keep their own, and intake says that it cannot choose.
  const parts = [...originals].flatMap(([original, same]) =>
    same.map(({ item, fileName }) => ({ ...item, name: same.length === 1 ? original : fileName })),
  );
  const doubtful = uploads.find((upload) => upload.doubtful);
  const notes = [
    ...(doubtful ? [`${doubtful.item.name} was read as Canvas user ${canvasId}'s: give a --roster to be sure`] : []),
    ...(uploads.some(({ attachment }) => attachment) ? [] : ["handed in text or a link, not files"]),
  ];
  const late = uploads.some((upload) => upload.late);
  return {
    preferredId: id,
    unique: id,
    person: { name, canvasId },
    parts,
    from: uploads.map(({ item }) => item),
    late,
    notes,
  };
}

/** Canvas adds -1 to a name that was used before, but lab-1.c may be a file's real name. */
function originalName(name: string, expected: string[]): string {
  const stripped = name.replace(resubmission, "");
  const meant = nearestName(stripped, expected);
  return meant && (nearestName(name, expected) ?? meant) === meant ? stripped : name;
}
