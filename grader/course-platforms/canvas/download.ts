import type { FileItem } from "../../batch/download/items.js";
import { type DownloadFormat, labFileNames, type Submission } from "../../batch/download/layout.js";
import type { FeedbackFile, Timing } from "../../batch/store/schema.js";
import { extensionOf, nearestName } from "../../intake/names.js";
import type { Lab } from "../../lab/lab.js";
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

export const canvas: DownloadFormat = {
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
    const byStudent = groupBy(uploads, ({ name, canvasId }) => canvasId ?? name);
    return [...byStudent.values()].map((own) => submissionOf(own, lab));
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

function submissionOf(uploads: NonEmpty<Upload>, lab: Lab): Submission {
  const expected = labFileNames(lab);
  // Attachment ids only grow. A second download, unzipped over the first, may hold one attachment under two names.
  const latestFirst = uploads.toSorted((a, b) => Number(b.attachment ?? 0) - Number(a.attachment ?? 0));
  const attachments = [...groupBy(latestFirst, ({ attachment, fileName }) => attachment ?? fileName).values()];
  const [latest = uploads] = attachments;
  const [{ name, canvasId, attachment }] = latest;
  const attempts = attachments.map((copies) => {
    const [{ item, fileName }] = copies;
    return { parts: [{ ...item, name: originalName(fileName, expected) }], timing: timingOf(copies) };
  });
  const doubtful = uploads.find((upload) => upload.doubtful);
  const timing = timingOf(latest);
  const notes = [
    ...(doubtful ? [`${doubtful.item.name} was read as Canvas user ${canvasId}'s: give a --roster to be sure`] : []),
    ...(attachment ? [] : ["handed in text or a link, not files"]),
    ...(timing.late !== undefined
      ? []
      : ["one file is here both with and without LATE: unzip the latest download by itself"]),
  ];
  const id = canvasId ? `${name}_${canvasId}` : name;
  return {
    preferredId: id,
    unique: id,
    person: { name, canvasId },
    work: { attempts, fileByFile: true },
    from: uploads.map(({ item }) => item),
    timing,
    feedbackFile: latestFirst.flatMap((upload) => feedbackFileFor(upload, lab))[0],
    notes,
  };
}

function timingOf([{ late }, ...copies]: NonEmpty<Upload>): Timing {
  return { late: copies.every((copy) => copy.late === late) ? late : undefined };
}

/** Canvas shows feedback under the name of one of the student's own files, so it must open as that kind of file. */
function feedbackFileFor({ attachment, item: { name: path } }: Upload, lab: Lab): FeedbackFile[] {
  const sources = Object.values(lab.languages).flatMap(({ submit }) => submit.flat().map(extensionOf));
  const forms: [boolean, FeedbackFile["form"]][] = [
    [[...sources, ".txt", ".md"].includes(extensionOf(path)), "text"],
    [/\.html?$/i.test(path), "html"],
    [/\.zip$/i.test(path), "zip"],
    [/\.tar$/i.test(path), "tar"],
    [/\.(tar[-_ (\d)]*\.gz|tgz)$/i.test(path), "tar.gz"],
  ];
  return forms.flatMap(([fits, form]) => (attachment && fits ? { path, form } : []));
}

/** Canvas adds -1 to a name that was used before, but lab-1.c may be a file's real name. */
function originalName(name: string, expected: string[]): string {
  const stripped = name.replace(resubmission, "");
  const meant = nearestName(stripped, expected);
  return meant && (nearestName(name, expected) ?? meant) === meant ? stripped : name;
}
