import type { FileItem } from "../../batch/download/items.js";
import { type Layout, labFileNames, type Submission } from "../../batch/download/layout.js";
import { nearestName } from "../../intake/names.js";
import { groupBy, type NonEmpty } from "../../support/group-by.js";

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
  site: "Canvas",
  description: "a Canvas download",
  strayReason: "not named as Canvas names a student's file",
  read(items, { lab, roster }) {
    const enrolled = new Set(roster.map((person) => person.canvasId ?? person.studentId));
    const uploads = items.flatMap((item) => (item.kind === "file" ? uploadOf(item, enrolled) : []));
    // Every upload has its own attachment id. Names such as ada_2026_01_lab.zip only look like Canvas's.
    const distinct = groupBy(uploads, ({ canvasId, attachment, fileName }) => `${canvasId} ${attachment} ${fileName}`);
    const attachments = [...distinct.values()].flatMap(([{ attachment }]) => attachment ?? []);
    if (new Set(attachments).size * 2 <= attachments.length && attachments.length > 0) return [];
    const expected = labFileNames(lab);
    const byStudent = groupBy(uploads, ({ name, canvasId }) => canvasId ?? name);
    return [...byStudent.values()].map((own) => submissionOf(own, expected));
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

function submissionOf(uploads: NonEmpty<Upload>, expected: string[]): Submission {
  // Attachment ids only grow. A second download, unzipped over the first, may hold one attachment under two names.
  const latestFirst = uploads.toSorted((a, b) => Number(b.attachment ?? 0) - Number(a.attachment ?? 0));
  const attachments = [...groupBy(latestFirst, ({ attachment, fileName }) => attachment ?? fileName).values()];
  const [latest = uploads] = attachments;
  const [{ name, canvasId, attachment, item, late }] = latest;
  const attempts = attachments.map(([{ item, fileName }]) => [{ ...item, name: originalName(fileName, expected) }]);
  const doubtful = uploads.find((upload) => upload.doubtful);
  const isLateKnown = latest.every((upload) => upload.late === late);
  const notes = [
    ...(doubtful ? [`${doubtful.item.name} was read as Canvas user ${canvasId}'s: give a --roster to be sure`] : []),
    ...(attachment ? [] : ["handed in text or a link, not files"]),
    ...(isLateKnown ? [] : ["one file is here both with and without LATE: unzip the latest download by itself"]),
  ];
  const id = canvasId ? `${name}_${canvasId}` : name;
  return {
    preferredId: id,
    unique: id,
    person: { name, canvasId },
    work: { attempts, fileByFile: true },
    from: uploads.map(({ item }) => item),
    timing: isLateKnown ? { late } : {},
    // Canvas shows the feedback under the name of the student's own file, so it must open as that kind of file.
    feedbackFile: attachment ? { path: item.name, form: /\.zip$/i.test(item.name) ? "zip" : "text" } : undefined,
    notes,
  };
}

/** Canvas adds -1 to a name that was used before, but lab-1.c may be a file's real name. */
function originalName(name: string, expected: string[]): string {
  const stripped = name.replace(resubmission, "");
  const meant = nearestName(stripped, expected);
  return meant && (nearestName(name, expected) ?? meant) === meant ? stripped : name;
}
