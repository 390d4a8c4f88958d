import { gzipSync, Zip, ZipDeflate } from "fflate";
import type { Feedback } from "./student-reports.js";

export interface ZipFeedback {
  /** Named so that the course site can tell whose it is. */
  path: string;
  form: "html" | "text" | "zip" | "tar" | "tar.gz";
  feedback: Feedback;
}

/** A fixed local time, so that the same feedback gives the same bytes. */
const MODIFIED = new Date(2000, 0, 1);

/** Undefined when there is nothing to put in it. */
export function feedbackZip(entries: Iterable<ZipFeedback>): Uint8Array | undefined {
  function* files(): Iterable<[string, Uint8Array]> {
    for (const { path, form, feedback } of entries) {
      const [text, html] = [Buffer.from(feedback.feedbackText), Buffer.from(feedback.feedbackHtml)];
      const both = Object.entries({ "feedback.txt": text, "feedback.html": html });
      const content = {
        text: () => text,
        html: () => html,
        zip: () => zipOf(both) ?? text,
        tar: () => tarOf(both),
        "tar.gz": () => gzipSync(tarOf(both), { mtime: 0 }),
      };
      yield [path, content[form]()];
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

/** A POSIX ustar archive. The names must be short. */
function tarOf(files: [name: string, content: Uint8Array][]): Uint8Array {
  const BLOCK = 512;
  const octal = (number: number, width: number): string => `${number.toString(8).padStart(width - 1, "0")}\0`;
  const entries = files.flatMap(([name, content]) => {
    const header = Buffer.alloc(BLOCK);
    const owner = octal(0, 8);
    const time = octal(Date.UTC(2000, 0) / 1000, 12);
    header.write(name);
    // The checksum counts its own field as spaces, and the 0 after it marks a plain file.
    header.write(`${octal(0o644, 8)}${owner}${owner}${octal(content.length, 12)}${time}${" ".repeat(8)}0`, 100);
    header.write("ustar\u000000", 257);
    header.write(
      octal(
        header.reduce((sum, byte) => sum + byte),
        7,
      ),
      148,
    );
    return [header, content, Buffer.alloc(-content.length & (BLOCK - 1))];
  });
  return Buffer.concat([...entries, Buffer.alloc(2 * BLOCK)]);
}
