import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isMap, isScalar, Scalar } from "yaml";
import { isFault } from "../../heap/core/findings.js";
import { NotGraded } from "../errors.js";
import { takeIn } from "../intake/intake.js";
import { readUpload } from "../intake/upload.js";
import { firstDifference } from "../judge/compare.js";
import { writtenInput } from "../lab/cases.js";
import { isFile, isFolder, readText, shownPath } from "../lab/files.js";
import type { Lab, Trial } from "../lab/lab.js";
import { loadLanguages } from "../lab/read.js";
import type { CaseSpec, LabSpec } from "../lab/schema.js";
import { readLabSpec } from "../lab/spec.js";
import type { YamlFile } from "../lab/yaml-file.js";
import type { Language } from "../program.js";
import { runnerFor } from "../runners/for-language.js";
import type { Run, RunOptions } from "../runners/runner.js";
import { chosenLanguages } from "./languages.js";

interface WrittenCase {
  index: number;
  spec: CaseSpec;
  input: Omit<Trial, "stdout">;
}

/**
 * Makes the solution's output the expected output of every written case, and says what changed.
 * Writes nothing unless every solution runs cleanly and all agree.
 */
export async function recordOutputs(
  folder: string,
  wanted: Language | undefined,
  checker: RunOptions["checker"],
): Promise<string[]> {
  const file = readLabSpec(folder);
  const lab: Lab = { ...file.data, title: "", folder, languages: loadLanguages(folder, file), cases: [] };
  const cases = file.data.cases.flatMap((spec, index): WrittenCase[] =>
    spec.generate === undefined ? [{ index, spec, input: writtenInput(folder, file, index) }] : [],
  );
  if (cases.length === 0) return [];

  const outputs = new Map<WrittenCase, { language: Language; stdout: string }>();
  for (const language of chosenLanguages(lab, wanted)) {
    const runs = await runSolution(lab, language, cases, checker);
    for (const [at, written] of cases.entries()) {
      const fail = (why: string) => file.errorAt(["cases", written.index], `nothing was recorded, because ${why}`);
      const run = runs[at];
      const fault = run ? faultIn(run, written.input.exitStatus) : "was not run.";
      if (!run || fault) throw fail(`on "${written.spec.name}" the ${language} solution ${fault}`);
      const first = outputs.get(written) ?? { language, stdout: run.stdout };
      const line = firstDifference(first.stdout, run.stdout, lab.compare);
      if (line)
        throw fail(`the ${first.language} and ${language} solutions differ at line ${line} of this case's output.`);
      outputs.set(written, first);
    }
  }

  const before = file.document.toString();
  const changes = [...outputs].flatMap(([written, { stdout }]) => save(lab, file, written, stdout));
  if (file.document.toString() !== before) {
    writeFileSync(join(folder, "lab.yaml"), file.document.toString({ lineWidth: 0, flowCollectionPadding: false }));
  }
  return changes;
}

async function runSolution(
  lab: Lab,
  language: Language,
  cases: WrittenCase[],
  checker: RunOptions["checker"],
): Promise<(Run | null)[]> {
  const folder = join(lab.folder, language, "solution");
  const spec = lab.languages[language];
  if (!spec || !isFolder(folder))
    throw new NotGraded(`There is no solution to record from. Put it in ${shownPath(folder)}.`);
  const { submitted, diagnostics } = takeIn(readUpload(folder, lab.limits), lab, language);
  if (diagnostics.length === 0) {
    const inputs = cases.map(({ input: { stdin, args } }) => ({ stdin, args }));
    const run = await runnerFor(language);
    const execution = await run({ ...spec, language, submitted }, inputs, {
      limits: lab.limits,
      checker,
      sandbox: "best",
    });
    if (execution.built) return execution.runs;
    diagnostics.push(...execution.diagnostics.filter(({ severity }) => severity === "error"));
  }
  const errors = diagnostics.map(({ file, line, message }) => `\n  ${file ? `${file}:${line ?? 1}: ` : ""}${message}`);
  throw new NotGraded(`Nothing was recorded, because ${shownPath(folder)} does not build:${errors.join("")}`);
}

function faultIn({ ending, findings, stderr }: Run, exitStatus: number): string | undefined {
  const finding = findings.find(isFault);
  if (finding) {
    const frame = finding.stack.find(({ line }) => line !== null);
    return `has a memory fault${frame ? ` at ${frame.file}:${frame.line}` : ""}: ${finding.message}. Fix that first.`;
  }
  if (ending.kind !== "exited") {
    const how =
      ending.kind === "limit"
        ? `the ${ending.limit} limit`
        : ending.kind === "exception"
          ? ending.message
          : ending.kind;
    return `does not run to its end (${how}). Fix that first.`;
  }
  if (ending.status === exitStatus) return undefined;
  return `exits with status ${ending.status}. If it should, add "exitStatus: ${ending.status}".\n${stderr}`.trim();
}

function save(lab: Lab, { document }: YamlFile<LabSpec>, { index, spec }: WrittenCase, stdout: string): string[] {
  const path = spec.stdoutFile === undefined ? undefined : join(lab.folder, spec.stdoutFile);
  const old = path !== undefined && isFile(path) ? readText(path) : spec.stdout;
  const line = old === undefined ? undefined : firstDifference(old, stdout, lab.compare);
  if (old !== undefined && line === undefined) return [];
  if (path === undefined) {
    const existing = document.getIn(["cases", index, "stdout"], true);
    const node = isScalar(existing) ? existing : new Scalar(stdout);
    node.value = stdout;
    node.type = stdout.split("\n").length > 3 ? "BLOCK_LITERAL" : "QUOTE_DOUBLE";
    const labCase = document.getIn(["cases", index], true);
    if (isMap(labCase)) labCase.set("stdout", node);
  } else {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, stdout);
  }
  const where = spec.stdoutFile ?? "lab.yaml";
  if (old === undefined || line === undefined) return [`Recorded "${spec.name}" in ${where}.`];
  const lineOf = (text: string): string => JSON.stringify(text.split("\n")[line - 1] ?? "");
  return [`Replaced "${spec.name}" in ${where}: line ${line} was ${lineOf(old)}, and is now ${lineOf(stdout)}.`];
}
