import { existsSync } from "node:fs";
import { join } from "node:path";
import { NotGraded } from "../../errors.js";
import { foldId } from "../id.js";
import { lockFolder } from "./lock.js";
import { MANIFEST, type Manifest, type Row, readManifest } from "./manifest.js";
import { readResult } from "./student.js";
import { clearStaging } from "./write.js";

export const classFiles = {
  gradebook: "gradebook.csv",
  canvas: "canvas.csv",
  junit: "junit.xml",
  page: "index.html",
} as const;

/** Makes sure that writing this lab's results in `out` destroys nothing else. Returns what an earlier run left. */
export async function openBatchFolder(out: string, lab: string): Promise<Manifest | undefined> {
  await lockFolder(out);
  const earlier = readManifest(out);
  if (earlier && earlier.lab.name !== lab) {
    throw new NotGraded(`${out} holds the grades of ${earlier.lab.name}. Give ${lab} an --out folder of its own.`);
  }
  const taken = [...Object.values(classFiles), "students", "feedback"].find((name) => existsSync(join(out, name)));
  if (!earlier && taken) {
    throw new NotGraded(
      `${join(out, taken)} would be overwritten, and no ${MANIFEST} beside it says that it is heapgrade's. Choose another --out folder.`,
    );
  }
  clearStaging(out);
  return earlier;
}

/** Students who were graded here before and are no longer in the class list. Their grades stay in the gradebook. */
export function formerRows(out: string, earlier: Manifest | undefined, listed: { id: string }[]): Row[] {
  const ids = new Set(listed.map(({ id }) => foldId(id)));
  return (earlier?.students ?? [])
    .filter(({ id }) => !ids.has(foldId(id)) && readResult(out, id))
    .map((row) => ({
      ...row,
      state: "missing",
      notes: [`not in this download; delete students/${row.id} to drop it`],
    }));
}
