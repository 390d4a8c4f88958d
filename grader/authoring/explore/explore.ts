// `grade lab explore`: writes a driver and cases for a lab, from its headers and its solution.
import { join } from "node:path";
import { NotGraded } from "../../errors.js";
import type { CheckOptions } from "../../grade.js";
import { takeIn } from "../../intake/intake.js";
import { readUpload } from "../../intake/upload.js";
import { findLab } from "../../lab/catalog.js";
import { isFile, isFolder, readText, shownPath } from "../../lab/files.js";
import type { Lab } from "../../lab/lab.js";
import { programOf } from "../../lab/to-program.js";
import { labInputsOf, runAndJudge } from "../../mutants/lab-inputs.js";
import { colorWanted } from "../../output/terminal/color.js";
import { printable } from "../../output/terminal/printable.js";
import type { Language, Program } from "../../program.js";
import { plural } from "../../support/words.js";
import { checkLab, type Proof } from "../check.js";
import { describeProof } from "../check-command.js";
import { correctSamples } from "../samples.js";
import { withStatus } from "../status.js";
import { type Candidate, DUPLICATES, TOGETHER } from "./candidate.js";
import { allowed, casesOf, firstChoice } from "./cases.js";
import { type Discovery, discover, type Wishes } from "./discover.js";
import { DRIVER_FOLDER } from "./driver.js";
import { readInterface } from "./header.js";
import { programWith, type Setting } from "./oracle.js";
import { strengthen } from "./strengthen.js";
import { describeBugs, describeCases, describeChoices, describeLeftOut, describeOwnHeaders } from "./summary.js";
import { TRIALS_FILE, Workspace } from "./workspace.js";

export interface ExploreFlags {
  /** Other correct solutions. */
  also?: string[];
  checker?: CheckOptions["checker"];
}

/** A correct solution may need this many times the steps that the lab's does. */
const ROOM_FOR_SLOWER = 10;
const MOST_STEPS = 300_000;

const say = (lines: string[]): void => void process.stdout.write(`${printable(lines.join("\n"))}\n`);

/** Returns the exit status. Unless that is 0, the lab is as it was. */
export async function exploreLab(nameOrDir: string, flags: ExploreFlags): Promise<number> {
  const workspace = new Workspace(findLab(nameOrDir));
  try {
    return await withStatus((onStatus) => explore(workspace, flags, onStatus));
  } finally {
    workspace.close();
  }
}

async function explore(
  workspace: Workspace,
  { also = [], checker = "auto" }: ExploreFlags,
  onStatus: (text: string) => void,
): Promise<number> {
  const { lab, language, spec } = workspace;
  const wishes: Wishes = { skip: [], keep: [], ...spec.explore };
  const setting = settingFor(lab, language, also);
  const [{ files }] = setting.solutions as [Setting["solutions"][0]];
  const handout = join(lab.folder, "README.md");
  const face = await readInterface(
    withSharedFlags(programOf(lab, language, files)),
    isFile(handout) ? readText(handout) : "",
    lab.limits,
  );
  onStatus(`Read ${plural(face.functions.length, "function")} in ${face.headers.map(({ name }) => name).join(", ")}`);

  const discovery = await discover(face, setting, wishes, onStatus);
  const candidates = allowed(discovery.candidates, wishes.skip);
  if (candidates.length === 0) {
    say([`No function of ${lab.name} could be tested, so nothing was written.`, ...describeLeftOut(discovery, [])]);
    return 1;
  }
  onStatus("Planting bugs, to see which inputs to keep");
  const solution = programWith(face, discovery.driver, files);
  const chosen = firstChoice(candidates);
  const bugs = await strengthen(lab, solution, chosen, candidates);

  onStatus("Checking the lab");
  const groups = [...new Set(discovery.operations.map(({ name }) => name))];
  const prove = async (kept: Candidate[]) => {
    const cases = casesOf(kept, groups);
    const explored = await workspace.write(solution, cases);
    const proofs: Proof[] = [];
    for await (const proof of checkLab(explored, [language], { checker })) proofs.push(proof);
    return { kept, cases, explored, failures: proofs.filter(({ outcome }) => outcome === "failed") };
  };
  const moved = new Set(bugs.added.map(({ stdin }) => stdin));
  let proved = await prove([
    ...chosen.filter(({ group, stdin }) => group !== TOGETHER || !moved.has(stdin)),
    ...bugs.added,
  ]);
  const unsteady = proved.failures.some(({ subject }) => subject === "solution")
    ? await failedInputs(proved.explored, language, files, checker)
    : [];
  const steady = proved.kept.filter(({ stdin }) => !unsteady.includes(stdin));
  if (unsteady.length > 0 && steady.length > 0) proved = await prove(steady);
  const { cases, failures } = proved;
  if (failures.length > 0) {
    process.stdout.write(`${failures.map((proof) => describeProof(proof, colorWanted())).join("\n")}\n`);
    say(["", `With the new cases ${lab.name} does not pass \`grade lab check\`, so nothing was written.`]);
    return 1;
  }

  workspace.save();
  const inputs = plural(proved.kept.length, "input");
  say([
    `\nWrote ${plural(cases.length, "case")} with ${inputs}, kept from ${plural(candidates.length, "valid input")}:`,
    ...describeCases(cases),
    ...describeLeftOut(discovery, cases),
    ...describeChoices(discovery, cases, wishes),
    ...describeOwnHeaders(face),
    ...describeBugs(bugs),
    ...(unsteady.length > 0
      ? [
          `Left out ${plural(unsteady.length, "input")}, which the solution answers differently from one checker or run to another.`,
        ]
      : []),
    ...unknownWishes(
      wishes,
      discovery,
      face.functions.map(({ name }) => name),
    ),
    `${lab.name} passes \`grade lab check\`. The driver is in ${language}/given/${DRIVER_FOLDER}, and the inputs are in ${TRIALS_FILE}.`,
  ]);
  return 0;
}

/** A sample that is declared to lose nothing is a correct solution too. */
function settingFor(lab: Lab, language: Language, also: string[]): Setting {
  const own = join(lab.folder, language, "solution");
  if (!isFolder(own)) throw new NotGraded(`There is no solution to explore. Put it in ${shownPath(own)}.`);
  const named = [own, ...also].map((path) => ({
    name: shownPath(path),
    intake: takeIn(readUpload(path, lab.limits), lab, language),
  }));
  const solutions = [...named, ...correctSamples(lab)].map(({ name, intake: { submitted, diagnostics } }) => {
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) throw new NotGraded(`${name} is not a whole solution. ${error.message}`);
    return { name, files: submitted };
  });
  const steps = Math.min(MOST_STEPS, Math.ceil(lab.limits.steps / ROOM_FOR_SLOWER));
  const limits = { ...lab.limits, steps, cpuSeconds: Math.min(1, lab.limits.cpuSeconds) };
  return { solutions, limits, allowsLeaks: lab.leakCredit === 1 };
}

/** Where a lab has several programs, the driver needs the include paths and macros that they all have. */
function withSharedFlags({ programs = {}, ...program }: Program): Program {
  const lists = Object.values(programs).map(({ flags }) => flags);
  const shared = (lists[0] ?? []).filter(
    (flag) => /^-[IDU]./.test(flag) && lists.every((flags) => flags.includes(flag)),
  );
  return { ...program, flags: [...program.flags, ...shared] };
}

/** The tracked heap gave the expected outputs. Another checker may show that one depends on the machine. */
async function failedInputs(
  lab: Lab,
  language: Language,
  files: Program["submitted"],
  checker: NonNullable<ExploreFlags["checker"]>,
): Promise<string[]> {
  const inputs = labInputsOf(lab)
    .filter(({ labCase }) => labCase.explored)
    .map((each) => ({ ...each, input: { ...each.input, family: undefined } }));
  const { verdicts } = await runAndJudge(lab, programOf(lab, language, files), inputs, {
    limits: lab.limits,
    checker,
    sandbox: "best",
  });
  return verdicts.flatMap((verdict) => (verdict && verdict.credit < 1 ? verdict.trial.stdin : []));
}

function unknownWishes({ skip, keep }: Wishes, { candidates }: Discovery, functions: string[]): string[] {
  const known = [...functions, DUPLICATES, ...candidates.flatMap(({ choice }) => choice?.name ?? [])];
  const isKnown = (name: string): boolean =>
    known.includes(name.replace(/^\w+::/, "")) || known.includes(name) || name.endsWith(" constructor");
  return [...skip, ...keep]
    .filter((name) => !isKnown(name))
    .map((name) => `lab.yaml names "${name}" under explore, but that is no function or choice of this lab.`);
}
