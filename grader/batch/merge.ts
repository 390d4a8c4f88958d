import { resolve } from "node:path";
import { NotGraded } from "../errors.js";
import { groupBy } from "../support/group-by.js";
import { type Finished, finish } from "./finish.js";
import { MANIFEST, type Manifest, type Row, readManifest, saveManifest } from "./store/manifest.js";
import { formerRows, openBatchFolder } from "./store/open.js";
import { readResult, readStudent } from "./store/student.js";
import { writeTogether } from "./store/write.js";

type Part = Manifest & { folder: string };

/** Joins the shards of one class into the folder that one run would have written. */
export async function mergeShards(folders: string[], out: string): Promise<Finished> {
  const parts = folders.map(readPart);
  const [{ folder: _, ...first }] = checkComplete(parts);
  if (folders.some((folder) => resolve(folder) === resolve(out))) {
    throw new NotGraded(`${out} is one of the shards. Give the merged class an --out folder of its own.`);
  }
  const earlier = await openBatchFolder(out, first.lab.name);
  const owned = parts.flatMap(({ folder, students }) => students.map((row) => ({ folder, row })));
  // A student who has left the class may linger in several shards.
  const chosen = [...new Map(owned.map((each) => [each.row.id, each])).values()];
  const damaged = chosen.find(({ folder, row }) => row.state === "graded" && !readStudent(folder, row.id));
  if (damaged) {
    throw new NotGraded(
      `${damaged.folder} lacks some of ${damaged.row.id}'s files, or they were changed. Run that shard again.`,
    );
  }

  const rows = chosen.map(({ row }) => row);
  const manifest = {
    ...first,
    finished: false,
    shard: null,
    students: [...rows, ...formerRows(out, earlier, rows)],
  };
  saveManifest(out, manifest);
  for (const { folder, row } of chosen) copyStudent(folder, row, out);
  return finish(out, manifest);
}

function readPart(folder: string): Part {
  const manifest = readManifest(folder);
  if (!manifest)
    throw new NotGraded(`${folder} has no ${MANIFEST}. Give the --out folders of \`grade batch --shard\`.`);
  if (!manifest.finished) throw new NotGraded(`The run in ${folder} did not finish. Run its command again first.`);
  return { ...manifest, folder };
}

function checkComplete(parts: Part[]): [Part, ...Part[]] {
  const [first, ...others] = parts;
  if (!first) throw new NotGraded("Give the folders to merge.");
  const countOf = ({ shard }: Part): number => shard?.count ?? 1;
  for (const part of others) {
    const differences: [boolean, string][] = [
      [part.lab.name !== first.lab.name, `different labs, ${first.lab.name} and ${part.lab.name}`],
      [part.lab.fingerprint !== first.lab.fingerprint, `different versions of the lab ${part.lab.name}`],
      [countOf(part) !== countOf(first), `different numbers of shards, ${countOf(first)} and ${countOf(part)}`],
      [part.classFingerprint !== first.classFingerprint, "different downloads or rosters"],
    ];
    const [, difference] = differences.find(([differs]) => differs) ?? [];
    if (difference) {
      throw new NotGraded(`${first.folder} and ${part.folder} come from ${difference}. Grade every shard alike.`);
    }
  }

  const count = countOf(first);
  const byIndex = groupBy(parts, ({ shard }) => shard?.index ?? 1);
  for (let index = 1; index <= count; index++) {
    const [one, other] = byIndex.get(index) ?? [];
    if (!one) throw new NotGraded(`Shard ${index}/${count} is missing. Grade it, and give its folder too.`);
    if (other)
      throw new NotGraded(`${one.folder} and ${other.folder} are both shard ${index}/${count}. Give only one.`);
  }
  return [first, ...others];
}

/** A shard that failed a student holds only an old grade, which must not replace the one in `out`. */
function copyStudent(folder: string, { id, state }: Row, out: string): void {
  const stored = readStudent(folder, id);
  if (stored && (state === "graded" || !readResult(out, id))) writeTogether(out, stored.files);
}
