import { Zip, ZipDeflate } from "fflate";
import type { Feedback } from "./student-reports.js";

export interface ZipFeedback {
  /** Named so that the course site can tell whose it is. */
  path: string;
  form: "html" | "text" | "zip";
  feedback: Feedback;
}

/** A fixed local time, so that the same feedback gives the same bytes. */
const MODIFIED = new Date(2000, 0, 1);

/** Undefined when there is nothing to put in it. */
export function feedbackZip(entries: Iterable<ZipFeedback>): Uint8Array | undefined {
  function* files(): Iterable<[string, Uint8Array]> {
    for (const { path, form, feedback } of entries) {
      const [text, html] = [Buffer.from(feedback.feedbackText), Buffer.from(feedback.feedbackHtml)];
      const both = (): Uint8Array => zipOf(Object.entries({ "feedback.txt": text, "feedback.html": html })) ?? text;
      yield [path, form === "zip" ? both() : form === "html" ? html : text];
    }
  }
  return zipOf(files());
}

function zipOf(files: Iterable<[path: string, content: Uint8Array]>): Uint8Array | undefined {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [path, content] of files) {
    const file = Object.assign(new ZipDeflate(path, { level: 1 }), { mtime: MODIFIED });
    zip.add(file);
    file.push(content, true);
  }
  if (chunks.length === 0) return undefined;
  zip.end();
  return Buffer.concat(chunks);
}
