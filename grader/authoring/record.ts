import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { isMap, isScalar, Scalar } from "yaml";
import { firstDifference } from "../judge/compare.js";
import { settingsOf, writtenInput } from "../lab/cases.js";
import { isFile, readText } from "../lab/files.js";
import type { Lab, LabCase } from "../lab/lab.js";
import { loadLanguages } from "../lab/read.js";
import type { CaseSpec, LabSpec } from "../lab/schema.js";
import { readLabSpec } from "../lab/spec.js";
import { testOf } from "../lab/test-case.js";
import type { YamlFile } from "../lab/yaml-file.js";
import type { Language } from "../program.js";
import type { Run, RunOptions } from "../runners/runner.js";
import { chosenLanguages } from "./languages.js";
import { faultIn, runSolution } from "./solution-runs.js";

interface WrittenCase {
  index: number;
  spec: CaseSpec;
  labCase: LabCase;
}

/**
 * Makes what the solution prints and writes the expected output of every written case, and says what changed.
 * Writes nothing unless every solution would then get full marks and all agree.
 */
export async function recordOutputs(
  folder: string,
  wanted: Language | undefined,
  checker: RunOptions["checker"],
): Promise<string[]> {
  const file = readLabSpec(folder);
  const languages = loadLanguages(folder, file);
  const cases = file.data.cases.flatMap((spec, index): WrittenCase[] => {
    if (spec.generate !== undefined || testOf(file.data, spec) || (!comparesOutput(spec) && !spec.files)) return [];
    const files = spec.files && Object.keys(spec.files).map((name) => ({ name: posix.normalize(name), text: "" }));
    const trials = [{ ...writtenInput(folder, file, index), stdout: "", files }];
    return [{ index, spec, labCase: { ...settingsOf(file, index, languages), trials } }];
  });
  if (cases.length === 0) return [];
  const lab: Lab = { ...file.data, title: "", folder, languages, cases: cases.map(({ labCase }) => labCase) };

  const outputs = new Map<WrittenCase, { language: Language; run: Run }>();
  for (const language of chosenLanguages(lab, wanted)) {
    const runs = await runSolution(lab, language, checker);
    for (const [at, written] of cases.entries()) {
      const fail = (why: string) => file.errorAt(["cases", written.index], `nothing was recorded, because ${why}`);
      const run = runs[at];
      const fault = run ? faultIn(lab, written.labCase, run) : "was not run.";
      if (!run || fault) throw fail(`on "${written.spec.name}" the ${language} solution ${fault}`);
      const first = outputs.get(written) ?? { language, run };
      const line = comparesOutput(written.spec) && differenceIn(lab, written, first.run.stdout, run.stdout);
      if (line)
        throw fail(`the ${first.language} and ${language} solutions differ at line ${line} of this case's output.`);
      outputs.set(written, first);
    }
  }

  const before = file.document.toString();
  const changes = [...outputs].flatMap(([written, { run }]) => [
    ...(comparesOutput(written.spec) ? saveOutput(lab, file, written, run.stdout) : []),
    ...saveFiles(lab, written, run),
  ]);
  if (file.document.toString() !== before) {
    writeFileSync(join(folder, "lab.yaml"), file.document.toString({ lineWidth: 0, flowCollectionPadding: false }));
  }
  return changes;
}

/** A case with no expected output yet gets one, unless it is judged by a pattern, a file, or `exitStatus: 0` alone. */
function comparesOutput({ stdout, stdoutFile, stdoutPattern, files, exitStatus }: CaseSpec): boolean {
  if (stdout !== undefined || stdoutFile !== undefined) return true;
  return stdoutPattern === undefined && files === undefined && exitStatus !== 0;
}

function differenceIn(lab: Lab, { labCase }: WrittenCase, expected: string, actual: string): number | undefined {
  return firstDifference(expected, actual, lab.compare, labCase.tolerance ?? lab.tolerance);
}

function saveOutput(lab: Lab, { document }: YamlFile<LabSpec>, written: WrittenCase, stdout: string): string[] {
  const { index, spec } = written;
  const path = spec.stdoutFile === undefined ? undefined : join(lab.folder, spec.stdoutFile);
  const old = path !== undefined && isFile(path) ? readText(path) : spec.stdout;
  const line = old === undefined ? undefined : differenceIn(lab, written, old, stdout);
  if (old !== undefined && line === undefined) return [];
  if (path === undefined) {
    const existing = document.getIn(["cases", index, "stdout"], true);
    const node = isScalar(existing) ? existing : new Scalar(stdout);
    node.value = stdout;
    node.type = stdout.split("\n").length > 3 ? "BLOCK_LITERAL" : "QUOTE_DOUBLE";
    const labCase = document.getIn(["cases", index], true);
    if (isMap(labCase)) labCase.set("stdout", node);
  } else {
    write(path, stdout);
  }
  const where = spec.stdoutFile ?? "lab.yaml";
  if (old === undefined || line === undefined) return [`Recorded "${spec.name}" in ${where}.`];
  const lineOf = (text: string): string => JSON.stringify(text.split("\n")[line - 1] ?? "");
  return [`Replaced "${spec.name}" in ${where}: line ${line} was ${lineOf(old)}, and is now ${lineOf(stdout)}.`];
}

function saveFiles(lab: Lab, written: WrittenCase, run: Run): string[] {
  return Object.entries(written.spec.files ?? {}).flatMap(([name, where]) => {
    const path = join(lab.folder, where);
    const bytes = Buffer.from(run.files?.[posix.normalize(name)] ?? "", "base64");
    const old = isFile(path) ? readFileSync(path) : undefined;
    const isText = !bytes.includes(0) && old !== undefined;
    if (old?.equals(bytes) || (isText && !differenceIn(lab, written, old.toString("latin1"), bytes.toString("latin1"))))
      return [];
    write(path, bytes);
    return [`${old ? "Replaced" : "Recorded"} ${name} of "${written.spec.name}" in ${where}.`];
  });
}

function write(path: string, content: string | Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
