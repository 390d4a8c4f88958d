import { resolve } from "node:path";
import { NotGraded } from "../errors.js";
import type { FinishedRun } from "../result/finished-run.js";
import { samePerson } from "../result/person.js";
import { groupBy } from "../support/group-by.js";
import { finish } from "./finish.js";
import { foldId } from "./id.js";
import { joinWithEarlier } from "./identity.js";
import { attemptThatCounts } from "./scores/attempts.js";
import { type PolicyOptions, policyOf } from "./scores/policy.js";
import { type Part, readShards } from "./shards.js";
import { carriedOver, openBatchFolder } from "./store/folder.js";
import { saveManifest } from "./store/manifest.js";
import type { Manifest, Policy, Row } from "./store/schema.js";
import { readResult, readStudent, saveStudent } from "./store/student.js";

type Source = Row & { source: { folder: string; id: string; gradedTiming: Row["gradedTiming"] } };

/** Joins the shards of one class into the folder that one run would have written. */
export async function mergeShards(folders: string[], options: PolicyOptions & { out: string }): Promise<FinishedRun> {
  const { out } = options;
  const parts = readShards(folders);
  // A shard from the first release says less about the class than a later one.
  const { folder: _, ...first } = parts.find(({ lab }) => lab.starter) ?? parts[0];
  if (folders.some((folder) => resolve(folder) === resolve(out))) {
    throw new NotGraded(`${out} is one of the shards. Give the merged class an --out folder of its own.`);
  }
  const merged = await openBatchFolder(out, first.lab.name);
  const chosen = oneRowEach(parts);
  const damaged = chosen.find(({ state, source }) => state === "graded" && !readStudent(source.folder, source.id));
  if (damaged) {
    throw new NotGraded(
      `${damaged.source.folder} lacks some of ${damaged.id}'s files, or they were changed. Run that shard again.`,
    );
  }

  const { students, former } = joinWithEarlier(chosen, merged);
  const rows = [...students, ...former];
  const policy = await policyOf(
    options,
    policyOfShards(parts, merged.earlier?.policy, options),
    rows,
    first.lab.maxScore,
  );
  if (policy.latePenalty && first.site === "Gradescope" && rows.some(({ timing }) => timing?.late)) {
    throw new NotGraded("These shards are from a release that did not store how late work was. Run them again first.");
  }
  const outdone = rows.find((row) => row.state === "graded" && row.attempts && !attemptThatCounts(row, policy)?.counts);
  if (outdone) {
    throw new NotGraded(
      `Under this late policy another of ${outdone.id}'s attempts is the best. Give the policy to each shard's \`grade batch\`, then merge.`,
    );
  }
  const manifest: Manifest = {
    ...first,
    finished: false,
    shard: null,
    hasRoster: parts.some(({ hasRoster }) => hasRoster),
    policy,
    students: rows,
    ...carriedOver(merged),
  };
  saveManifest(out, manifest);
  for (const row of students) {
    const stored = readStudent(row.source.folder, row.source.id);
    // A shard that could not grade a student holds only an old result, which must not replace the one in `out`.
    if (!stored || (row.state !== "graded" && readResult(out, row.id))) continue;
    saveStudent(merged, row.id, stored);
    row.gradedTiming = row.source.gradedTiming;
  }
  return finish(merged, manifest);
}

/** As the class changes, a student moves between shards, and may leave an old result behind under another id. */
function oneRowEach(parts: Part[]): Source[] {
  const all = parts.flatMap(({ folder, students }) =>
    students.map((row): Source => ({ ...row, source: { folder, id: row.id, gradedTiming: row.gradedTiming } })),
  );
  const chosen = all.filter(({ state }) => state !== "missing");
  const [one, other] = [...groupBy(chosen, ({ id }) => foldId(id)).values()].find(({ length }) => length > 1) ?? [];
  if (one && other) {
    throw new NotGraded(
      `${one.source.folder} and ${other.source.folder} both have a ${one.id}. Grade the shards in new folders.`,
    );
  }
  const hasResult = ({ source }: Source): boolean => readResult(source.folder, source.id) !== undefined;
  const missing = all.filter(({ state }) => state === "missing");
  for (const row of [...missing.filter(hasResult), ...missing.filter((row) => !hasResult(row))]) {
    const same = chosen.find(({ id, person }) => id === row.id || samePerson(person, row.person));
    if (same) same.rosterKey ??= row.rosterKey;
    else chosen.push(row);
  }
  return chosen;
}

/** What was given to any shard holds for the class. What was given to none is kept from the last merge. */
function policyOfShards(parts: Part[], earlier: Policy | undefined, given: PolicyOptions): Policy {
  // Each shard may know a student by another id.
  const textOf = (value: unknown): string => JSON.stringify(value, (key, each) => (key === "id" ? undefined : each));
  const agreed = <Key extends keyof Policy>(key: Key, flag: string): Policy[Key] => {
    const having = parts.filter(({ policy }) => policy?.[key] !== undefined);
    const [one, other] = [...groupBy(having, ({ policy }) => textOf(policy?.[key])).values()].map(([part]) => part);
    if (one && other && given[key] === undefined) {
      throw new NotGraded(
        `${one.folder} and ${other.folder} differ in ${flag}. Give the right one to \`grade merge\`.`,
      );
    }
    return one?.policy?.[key] ?? earlier?.[key];
  };
  return {
    due: agreed("due", "--due"),
    latePenalty: agreed("latePenalty", "--late-penalty"),
    adjustments: agreed("adjustments", "--adjustments"),
    attempt: parts[0]?.policy?.attempt,
    releaseHidden: parts[0]?.policy?.releaseHidden,
  };
}
