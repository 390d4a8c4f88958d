// Cases that are tests in the course's own framework.
import type { Lab, Trial } from "./lab.js";
import type { CaseSpec, LabSpec } from "./schema.js";
import type { YamlFile } from "./yaml-file.js";

const expectations = ["stdout", "stdoutFile", "stdoutPattern", "exitStatus", "files", "generate"] as const;

/** Under a `framework`, a case that expects nothing else is the test of its own name. */
export function testOf({ framework: usual }: LabSpec, spec: CaseSpec): Trial["test"] {
  const { framework = usual, test: name = spec.name } = spec;
  return framework && expectations.every((key) => spec[key] === undefined) ? { framework, name } : undefined;
}

export function requireSoundTest(file: YamlFile<LabSpec>, index: number, languages: Lab["languages"]): void {
  const spec = file.data.cases[index] as CaseSpec;
  const test = testOf(file.data, spec);
  const fail = (key: string, message: string) => file.errorAt(["cases", index, key], message);
  if (test && languages.ts) throw fail("name", "test frameworks are for C and C++, and this lab also comes in ts.");
  if (test || (spec.test === undefined && spec.framework === undefined)) return;
  const clash = expectations.find((key) => spec[key] !== undefined);
  if (clash) throw fail(clash, `a test passes or fails by itself, so it cannot have "${clash}". Remove that.`);
  throw fail("test", 'say which framework the tests use. Add a line such as "framework: catch2" at the top.');
}
