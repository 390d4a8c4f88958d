import { NotGraded } from "../errors.js";
import { groupBy } from "../support/group-by.js";
import { isSameLab } from "./store/earlier-releases.js";
import { MANIFEST, readManifest } from "./store/manifest.js";
import type { Manifest } from "./store/schema.js";

export type Part = Manifest & { folder: string };

/** Throws unless these folders are all the shards of one class, each once and each finished. */
export function readShards(folders: string[]): [Part, ...Part[]] {
  return checkComplete(folders.map(readPart));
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
  // In pairs, since shards of different releases are compared more loosely.
  for (const [one, part] of parts.flatMap((a, at) => parts.slice(at + 1).map((b) => [a, b] as const))) {
    const differences: [boolean, string][] = [
      [part.lab.name !== one.lab.name, `different labs, ${one.lab.name} and ${part.lab.name}`],
      [!isSameLab(part.lab, one.lab), `different versions of the lab ${part.lab.name}`],
      [countOf(part) !== countOf(one), `different numbers of shards, ${countOf(one)} and ${countOf(part)}`],
      [part.classFingerprint !== one.classFingerprint, "different downloads or rosters"],
      [(part.policy?.attempt === "best") !== (one.policy?.attempt === "best"), "runs with and without --attempt best"],
      [!part.policy?.releaseHidden !== !one.policy?.releaseHidden, "runs with and without --release-hidden"],
    ];
    const [, difference] = differences.find(([differs]) => differs) ?? [];
    if (difference) {
      throw new NotGraded(`${one.folder} and ${part.folder} come from ${difference}. Grade every shard alike.`);
    }
  }

  const current = parts.filter(({ lab }) => lab.starter);
  const [some, unlike] = groupBy(current, ({ upload, canvasOutOf }) => JSON.stringify([upload, canvasOutOf])).values();
  if (some && unlike) {
    throw new NotGraded(
      `${some[0].folder} and ${unlike[0].folder} come from different gradebook exports or columns. Grade every shard alike.`,
    );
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
