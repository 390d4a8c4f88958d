import { basename, dirname, join } from "node:path";
import * as z from "zod";
import { NotGraded } from "../errors.js";
import { type Intake, takeIn } from "../intake/intake.js";
import { readUpload, uploadOf } from "../intake/upload.js";
import { entriesOf, isFile, isFolder, shownPath } from "../lab/files.js";
import type { Lab } from "../lab/lab.js";
import { suggest } from "../lab/suggest.js";
import { readYaml } from "../lab/yaml-file.js";
import { languages } from "../program.js";
import type { CaseResult, Result } from "../result/result.js";
import { statusWords } from "../result/status.js";
import { patchedSolution } from "./sample-patch.js";

/** A submission that the lab's author wrote, to prove that the cases catch a mistake. */
export interface Sample {
  name: string;
  /** A folder that holds the submission, or a patch against the lab's solution. */
  path: string;
  /** For each group or case that must lose points, the statuses that it must show. One may be "A or B". */
  loses: Record<string, string[]>;
}

const PATCH = /\.(patch|diff)$/;
const failures = Object.keys(statusWords).filter((status) => status !== "passed");
/** Where one checker sees more than another, a sample may show either of two statuses. */
const alternativesIn = (text: string): string[] => text.split(" or ");
const NOT_A_FAILURE = `must be one of, or a list of: ${failures.join(", ")}`;
const failure = z.string().refine((text) => alternativesIn(text).every((one) => failures.includes(one)), NOT_A_FAILURE);
const samplesSchema = z.record(
  z.string(),
  z.record(z.string(), z.union([failure, z.array(failure).min(1)], NOT_A_FAILURE)),
);

export function samplesOf(lab: Lab): Sample[] {
  return homesOf(lab).flatMap((home) => samplesIn(home, lab));
}

/** Samples live in the lab's samples/ folder or, for labs/NAME, in submissions/NAME. */
function homesOf(lab: Lab): string[] {
  const homes = [join(lab.folder, "samples")];
  if (basename(dirname(lab.folder)) === "labs") homes.push(join(lab.folder, "../../submissions", basename(lab.folder)));
  return homes;
}

/** A sample's language and files, as intake finds them. `gradeIntake` grades that. */
export function readSample({ path }: Sample, lab: Lab): Intake {
  if (isFolder(path)) return takeIn(readUpload(path, lab.limits), lab);
  const files = patchedSolution(path, lab).map(({ name, text }) => {
    const bytes = Buffer.from(text);
    return { path: name, size: bytes.length, read: () => bytes };
  });
  return takeIn(uploadOf(files, lab.limits), lab);
}

/** The samples that are declared to lose nothing. The lab need have no cases yet. */
export function correctSamples(lab: Lab): { name: string; intake: Intake }[] {
  return homesOf(lab).flatMap((home) => {
    const path = join(home, "samples.yaml");
    const declared = isFile(path) ? readYaml(path, samplesSchema).data : {};
    return [...samplePaths(home)].flatMap(([name, samplePath]) => {
      const loses = keysFor(name)
        .map((key) => declared[key])
        .find(Boolean);
      const isCorrect = loses !== undefined && Object.keys(loses).length === 0;
      return isCorrect ? [{ name, intake: readSample({ name, path: samplePath, loses: {} }, lab) }] : [];
    });
  });
}

/** How a sample's result differs from what it declares. A wrong sample need not say which explored cases it fails. */
export function surprisesIn(result: Result, { loses }: Sample, explored: string[] = []): string[] {
  const excused = Object.keys(loses).length > 0 ? explored : [];
  const isIn = (labCase: CaseResult, part: string): boolean => labCase.group === part || labCase.name === part;
  const failed = result.cases.filter(({ status }) => status !== "passed");
  const missed = Object.entries(loses).flatMap(([part, statuses]) => {
    const shown = new Set<string>(failed.filter((labCase) => isIn(labCase, part)).map(({ status }) => status));
    const instead = shown.size === 0 ? "passes" : `shows ${[...shown].join(", ")}`;
    return statuses
      .filter((status) => !alternativesIn(status).some((one) => shown.has(one)))
      .map((status) => `"${part}" should show ${status}, but ${instead}.`);
  });
  const extra = failed
    .filter((labCase) => !excused.includes(labCase.name) && !Object.keys(loses).some((part) => isIn(labCase, part)))
    .map(({ name, group, status }) => `"${name}" in "${group}" should pass, but shows ${status}.`);
  return [...missed, ...extra];
}

function samplesIn(home: string, lab: Lab): Sample[] {
  const paths = samplePaths(home);
  const names = [...paths.keys()];
  const path = join(home, "samples.yaml");
  const file = isFile(path) ? readYaml(path, samplesSchema) : undefined;
  const declared = new Map(Object.entries(file?.data ?? {}));
  const parts = [...new Set([...lab.cases.map(({ group }) => group), ...lab.cases.map(({ name }) => name)])];
  for (const [key, loses] of declared) {
    if (!names.some((name) => keysFor(name).includes(key))) {
      throw file?.errorAt([key], `there is no sample folder or patch for "${key}". Add one, or remove this entry.`);
    }
    const unknown = Object.keys(loses).find((part) => !parts.includes(part));
    if (unknown !== undefined) {
      throw file?.errorAt([key, unknown], `the lab has no group or case "${unknown}". ${suggest(unknown, parts)}`);
    }
  }
  return [...paths].map(([name, samplePath]) => {
    const loses = keysFor(name)
      .map((key) => declared.get(key))
      .find(Boolean);
    if (!loses) {
      throw new NotGraded(
        `${shownPath(path)} does not say what ${name} should lose. Add a line such as: ${name}: { ${parts[0]}: leak }`,
      );
    }
    const entries = Object.entries(loses).map(([part, statuses]) => [part, [statuses].flat()]);
    return { name, path: samplePath, loses: Object.fromEntries(entries) };
  });
}

/** By the sample's name. */
function samplePaths(home: string): Map<string, string> {
  const paths = new Map<string, string>();
  for (const entry of entriesOf(home)) {
    const path = join(home, entry);
    if (!isFolder(path) && !PATCH.test(entry)) continue;
    const name = isFolder(path) ? entry : entry.replace(PATCH, "");
    const other = paths.get(name);
    if (other) throw new NotGraded(`${shownPath(other)} and ${shownPath(path)} are both the sample ${name}. Keep one.`);
    paths.set(name, path);
  }
  return paths;
}

/** `cpp-pop-leaks` is declared under that name or, for every language at once, as `pop-leaks`. */
function keysFor(name: string): string[] {
  return [name, name.replace(new RegExp(`^(${languages.join("|")})-`), "")];
}
