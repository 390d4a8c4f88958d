import { readSample, samplesOf } from "../../grader/authoring/samples.js";

/** A sample's language and files (`submitted`), whether it is a folder or a patch. `gradeIntake` grades it. */
export function sampleNamed(name: string, lab) {
  const sample = samplesOf(lab).find((each) => each.name === name);
  if (!sample) throw new Error(`${lab.name} has no sample ${name}.`);
  return readSample(sample, lab);
}
