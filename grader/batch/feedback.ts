import type { ZipFeedback } from "../output/class/feedback-zip.js";
import {
  type Feedback,
  type Notice,
  noticeAlone,
  noticeOf,
  withNotice,
  withWayBack,
} from "../output/class/student-reports.js";
import { scoreText } from "../output/terminal/words.js";
import type { StudentSummary } from "../result/class-result.js";
import { groupBy } from "../support/group-by.js";
import type { BatchFolder, Row } from "./store/schema.js";
import { readStudent, reportPaths, updateNotice } from "./store/student.js";
import type { Files } from "./store/write.js";

/**
 * Brings every student's reports up to date with their penalty and adjustments, or adds a note where that fails. Returns
 * the feedback of those who have a score but no reports: a partner gets that of the one who handed in.
 */
export function updateFeedback(folder: BatchFolder, lab: string, students: StudentSummary[]): Files {
  const files: Files = {};
  for (const student of students) {
    const { id, name, grade, partner } = student;
    const notice = noticeFor(student);
    if (grade && !updateNotice(folder, id, withWayBack(notice, name)) && notice) {
      student.notes.push("its reports were edited or lost, so they do not show the final score");
    }
    if (grade || !notice) continue;
    const shared = partner === undefined ? undefined : readStudent(folder.out, partner);
    const feedback: Feedback = shared
      ? withNotice(shared.reports, shared.notice, notice)
      : noticeAlone(lab, id, notice);
    files[reportPaths(id).feedbackText] = feedback.feedbackText;
    files[reportPaths(id).feedbackHtml] = feedback.feedbackHtml;
  }
  return files;
}

/** Read one at a time, since a class's reports can be large. */
export function* feedbackForZip(out: string, rows: Row[]): Iterable<ZipFeedback> {
  const graded = rows.filter(({ state }) => state === "graded");
  for (const [, members] of groupBy(graded, ({ feedbackFile }) => feedbackFile?.path)) {
    const [{ id, feedbackFile }] = members;
    const stored = feedbackFile && readStudent(out, id);
    if (!stored) continue;
    // A group's members all see this file, so it leaves out what holds for only some of them.
    const isShared = members
      .slice(1)
      .every((other) => readStudent(out, other.id)?.notice?.text === stored.notice?.text);
    yield {
      ...feedbackFile,
      feedback: isShared ? stored.reports : withNotice(stored.reports, stored.notice, undefined),
    };
  }
}

function noticeFor({ id, final, grade, adjustments, partner }: StudentSummary): Notice | undefined {
  if (adjustments.length === 0 || (!final && !grade)) return undefined;
  const start = grade ? [`Autograded: ${scoreText(grade)}, as the report below shows`] : [];
  const end =
    !grade && partner !== undefined
      ? [`This copy is for ${id}. Any report below is your partner's, before penalties and adjustments.`]
      : [];
  return noticeOf(`Final score: ${final ? scoreText(final) : "not yet known"}`, [...start, ...adjustments, ...end]);
}
