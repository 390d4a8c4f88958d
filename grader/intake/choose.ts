import type { LabLanguage } from "../lab/lab.js";
import type { SourceFile } from "../program.js";
import { nearestName, sharedFolders } from "./names.js";
import { readSource, sameText } from "./source.js";
import type { Upload, UploadFile } from "./upload.js";

/** What fills one of the places in a lab's `submit`. */
export type Choice =
  | { kind: "found"; file: SourceFile; path: string; isStarter: boolean; notes: string[] }
  | { kind: "unusable"; problem: string }
  | { kind: "missing"; names: string[] };

/** The lab's name for an uploaded file, if it stands for one to hand in or one that is given. */
export function labNameOf(file: UploadFile, spec: LabLanguage): string | undefined {
  return nearestName(file.path, [...spec.submit.flat(), ...spec.given.map(({ name }) => name)]);
}

export function chooseFiles(upload: Upload, spec: LabLanguage, sourceKB: number): Choice[] {
  const named = upload.files.map((file) => ({ file, name: labNameOf(file, spec) ?? "" }));
  return spec.submit.map((names) => {
    const candidates = named.filter(({ name }) => names.includes(name));
    return candidates.length === 0 ? { kind: "missing", names } : choose(candidates, spec, sourceKB);
  });
}

/** Never guesses between two pieces of work: the wrong guess would be a wrong grade. */
function choose(candidates: { file: UploadFile; name: string }[], spec: LabLanguage, sourceKB: number): Choice {
  const problems: string[] = [];
  const texts = candidates.flatMap(({ file, name }) => {
    const reading = readSource(file, sourceKB);
    if ("problem" in reading) {
      problems.push(reading.problem);
      return [];
    }
    const isStarter = spec.starter.some((starter) => starter.name === name && sameText(starter.text, reading.text));
    return [{ ...reading, name, isStarter, depth: file.depth ?? 0 }];
  });
  const work = texts.filter(({ isStarter, text }) => !isStarter && text.trim() !== "");
  if (work.length === 0 && problems.length > 0) return { kind: "unusable", problem: problems.join(" ") };

  // A zip beside the loose file is an earlier hand-in.
  const loose = work.filter(({ depth }) => work.every((other) => depth <= other.depth));
  // Where the lab says which folder a file belongs in, a copy elsewhere is not it.
  const placed = ({ path, name }: (typeof work)[number]): number => sharedFolders(path, name);
  const outermost = loose.filter((one) =>
    loose.every((other) => one.name !== other.name || placed(one) >= placed(other)),
  );
  const [chosen] = [...outermost, ...texts.filter(({ isStarter }) => isStarter), ...texts] as [(typeof texts)[number]];
  const rival = outermost.find(({ name, text }) => name !== chosen.name || !sameText(text, chosen.text));
  if (rival) {
    const problem = `${chosen.path} and ${rival.path} could both be your ${chosen.name}, and they differ. Keep only the one to be graded.`;
    return { kind: "unusable", problem };
  }

  const { path, name, text, legacy, isStarter } = chosen;
  const passedOver = texts.filter((other) => !sameText(other.text, text));
  const notes = [
    ...(`/${path}`.endsWith(`/${name}`) || name.endsWith(`/${path}`) ? [] : [`${path} was graded as ${name}.`]),
    ...passedOver.map((other) => `${other.path} was ignored, in favour of ${path}.`),
    ...problems.map((problem) => `${problem} ${path} was graded instead.`),
  ];
  return { kind: "found", file: { name, text, ...(legacy && { legacy }) }, path, isStarter, notes };
}
