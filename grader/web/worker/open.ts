// The files that a student chose or dropped, as intake takes them.
import { unzipSync } from "fflate/browser";
import * as posix from "../../../heap/support/posix.js";
import { NotGraded } from "../../errors.js";
import { takeIn } from "../../intake/intake.js";
import { readSource } from "../../intake/source.js";
import type { Upload, UploadFile } from "../../intake/upload.js";
import { defaultLimits } from "../../limits.js";
import type { ChosenFile, Opened, Tasks } from "../protocol.js";

export function open({ chosen, lab }: Parameters<Tasks["open"]>[0]): Opened {
  const upload = uploadOf(chosen.flatMap(unzipped));
  if (lab) {
    const { language, submitted, notes, diagnostics } = takeIn(upload, lab);
    return { language, files: submitted, notes: [...diagnostics.map(({ message }) => message), ...notes] };
  }
  const readings = upload.files.map((file) => readSource(file, defaultLimits.sourceKB));
  return {
    files: readings.flatMap((each) => ("text" in each ? { name: each.path, text: each.text } : [])),
    notes: readings.flatMap((each) => ("problem" in each ? each.problem : [])),
  };
}

export function uploadOf(files: ChosenFile[]): Upload {
  const listed = files.map(({ name, bytes }): UploadFile => ({ path: name, size: bytes.length, read: () => bytes }));
  return { files: listed, refused: [] };
}

function unzipped(file: ChosenFile): ChosenFile[] {
  if (posix.extname(file.name).toLowerCase() !== ".zip") return [file];
  let [bytes, entries] = [0, 0];
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (/\/$|(^|\/)(\.|__MACOSX\/|node_modules\/)/.test(name)) return false;
    bytes += originalSize;
    if (bytes > defaultLimits.zipMB * 2 ** 20 || ++entries > defaultLimits.zipEntries) throw new RangeError();
    return true;
  };
  try {
    return Object.entries(unzipSync(file.bytes, { filter })).map(([name, bytes]) => ({ name, bytes }));
  } catch {
    throw new NotGraded(`${file.name} is damaged, or holds too much. Unzip it, and open the files themselves.`);
  }
}
