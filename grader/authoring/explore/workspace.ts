// A copy of the lab, in which an exploration's files are replaced. The lab itself changes only once the copy is proved.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { type Document, isMap, isSeq, YAMLSeq } from "yaml";
import * as z from "zod";
import { NotGraded } from "../../errors.js";
import { isFile, isFolder, readText, shownPath } from "../../lab/files.js";
import { GENERATOR_FILE } from "../../lab/generator.js";
import type { Lab, LabLanguage } from "../../lab/lab.js";
import { EXPLORED_PROGRAM } from "../../lab/programs.js";
import { loadLanguages, readLab } from "../../lab/read.js";
import { type CaseSpec, type LabSpec, labSchema, textKeys } from "../../lab/schema.js";
import { readYaml } from "../../lab/yaml-file.js";
import type { Language, Program, Target } from "../../program.js";
import { prebuiltOf, unitsOf } from "../../runners/c/units.js";
import { hasMain } from "../../source/outline.js";
import type { Case } from "./cases.js";
import { DRIVER_FOLDER } from "./driver.js";

export const TRIALS_FILE = "explored.ts";
const EXPORT = `export * from "./${TRIALS_FILE.replace(/ts$/, "js")}";`;
const MARK = "`grade lab explore` wrote";
/** For a lab that has set none: far more than any of these inputs needs, and still a quick end for an endless loop. */
const LIMITS = { steps: 1_000_000, cpuSeconds: 4, wallSeconds: 30 };

/** A lab need have no cases yet. */
const bareSchema = labSchema.extend({
  cases: z.preprocess((cases) => cases ?? [], z.array(labSchema.shape.cases.element)),
});

export class Workspace {
  /** The lab as it would be without what an earlier exploration wrote. It has none of its cases. */
  readonly lab: Lab;
  readonly language: Language;
  readonly spec: LabSpec;
  readonly #top = mkdtempSync(join(tmpdir(), "heapgrade-explore-"));
  readonly #copy: string;
  readonly #document: Document;
  readonly #earlier: CaseSpec[];

  constructor(private readonly folder: string) {
    this.#copy = join(this.#top, basename(folder));
    try {
      const file = readYaml(join(folder, "lab.yaml"), bareSchema, textKeys);
      this.language = onlyLanguageOf(file.data);
      this.#document = file.document;
      this.#earlier = file.data.cases.filter(({ explored }) => explored);
      this.spec = this.#withoutOwnWork(file.data);
      const languages = loadLanguages(this.#copy, { ...file, data: this.spec });
      const isOpen = this.spec.cases.length === 0 && !this.#document.has("limits");
      if (isOpen) this.#setBeforeCases("limits", this.#document.createNode(LIMITS, { flow: true }));
      const limits = { ...this.spec.limits, ...(isOpen && LIMITS) };
      this.lab = { ...this.spec, title: this.spec.name, folder, languages, cases: [], limits };
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    rmSync(this.#top, { recursive: true, force: true });
  }

  get #driverFolder(): string {
    return `${this.language}/given/${DRIVER_FOLDER}`;
  }

  #withoutOwnWork(spec: LabSpec): LabSpec {
    const { folder, language } = this;
    const driver = join(folder, this.#driverFolder, `driver.${language}`);
    for (const [name, marked] of [
      [TRIALS_FILE, join(folder, TRIALS_FILE)],
      [this.#driverFolder, driver],
    ] as const) {
      const isThere = isFile(join(folder, name)) || isFolder(join(folder, name));
      if (isThere && !(isFile(marked) && readText(marked).includes(MARK)))
        throw new NotGraded(`${shownPath(join(folder, name))} is in the way: exploring would replace it. Rename it.`);
    }
    cpSync(folder, this.#copy, { recursive: true, dereference: true, filter: (path) => basename(path) !== ".git" });
    if (isFolder(join(folder, "../_shared")))
      cpSync(join(folder, "../_shared"), join(this.#top, "_shared"), { recursive: true, dereference: true });
    rmSync(join(this.#copy, this.#driverFolder), { recursive: true, force: true });
    const { [EXPLORED_PROGRAM]: _, ...programs } = spec.languages[language]?.programs ?? {};
    const own = { ...spec.languages[language], programs: Object.keys(programs).length > 0 ? programs : undefined };
    return { ...spec, languages: { [language]: own }, cases: spec.cases.filter(({ explored }) => !explored) };
  }

  #setBeforeCases(key: string, value: unknown): void {
    const { contents } = this.#document;
    if (!isMap(contents)) return;
    const at = contents.items.findIndex((pair) => String(pair.key) === "cases");
    contents.items.splice(at < 0 ? contents.items.length : at, 0, this.#document.createPair(key, value) as never);
  }

  /** Writes the driver and the cases into the copy, and gives the lab that results. */
  async write(explored: Program, cases: Case[]): Promise<Lab> {
    const put = (name: string, text: string): void => {
      mkdirSync(dirname(join(this.#copy, name)), { recursive: true });
      writeFileSync(join(this.#copy, name), text);
    };
    for (const { name, text } of explored.given)
      if (name.startsWith(`${DRIVER_FOLDER}/`)) put(`${this.language}/given/${name}`, text);
    const generators = generatorNames(cases);
    put(TRIALS_FILE, trialsText(cases, generators));
    const path = join(this.folder, GENERATOR_FILE);
    const own = isFile(path) ? readText(path) : "";
    if (!own.includes(EXPORT)) put(GENERATOR_FILE, `${own.replace(/([^\n])\n?$/, "$1\n\n")}${EXPORT}\n`);
    this.#writeCases(cases, generators, this.#writePrograms(explored));
    put(
      "lab.yaml",
      this.#document
        .toString({ lineWidth: 0, flowCollectionPadding: false })
        .replace(/^( *- |limits: )\{(\S.*)\}$/gm, "$1{ $2 }"),
    );
    return { ...(await readLab(this.#copy)), folder: this.folder };
  }

  /** The driver is a program of its own wherever the lab has files that it must not be linked with. */
  #writePrograms(explored: Program): boolean {
    const { language, spec } = this;
    const { programs, given } = this.lab.languages[language] as LabLanguage;
    const bare: Program = { ...explored, given, sources: undefined };
    const sourcesOf = (program: Program): string[] =>
      [...unitsOf(program).map(({ file }) => file), ...prebuiltOf(program)].map(({ name }) => name);
    const sources = explored.sources ?? [];
    const isSame =
      sourcesOf({ ...explored, sources: undefined })
        .sort()
        .join() === sources.toSorted().join();
    const hasOther =
      spec.cases.length > 0 && (!isSame || [...given, ...bare.submitted].some(hasMain) || spec.framework !== undefined);
    const path = ["languages", language, "programs"];
    if (!programs && isSame && !hasOther) {
      this.#document.deleteIn(path);
      return false;
    }

    const set = (name: string, { sources: own, flags }: Target): void => {
      const node = this.#document.createNode({ sources: own, ...(flags.length > 0 && { flags }) });
      for (const { value } of isMap(node) ? node.items : []) if (isSeq(value)) value.flow = true;
      this.#document.setIn([...path, name], node);
    };
    const unlisted = spec.languages[language]?.programs
      ? {}
      : (programs ?? (hasOther ? { main: { sources: sourcesOf(bare), flags: [] } } : {}));
    for (const [name, target] of Object.entries(unlisted)) set(name, target);
    set(EXPLORED_PROGRAM, { sources, flags: explored.flags.slice(this.lab.languages[language]?.flags.length) });
    return true;
  }

  #writeCases(cases: Case[], generators: string[], hasProgram: boolean): void {
    const document = this.#document;
    if (!isSeq(document.get("cases", true))) document.set("cases", new YAMLSeq());
    const list = document.get("cases", true) as YAMLSeq;
    list.flow = false;
    list.items = list.items.filter((item) => !(isMap(item) && item.get("explored") === true));
    for (const [at, { name: wanted, group }] of cases.entries()) {
      const name = this.spec.cases.some((own) => own.name === wanted) ? `${wanted} (explored)` : wanted;
      // What the author has set on a case is the author's work.
      const { points = 1, hidden, hint, hints } = this.#earlier.find((each) => each.name === name) ?? {};
      const settings = { ...(points !== 1 && { points }), ...(hidden && { hidden }), hint, hints };
      const entry = {
        name,
        group,
        ...settings,
        program: hasProgram ? EXPLORED_PROGRAM : undefined,
        generate: generators[at],
        explored: true,
      };
      list.items.push(
        Object.assign(document.createNode(entry, { flow: true }), { spaceBefore: at === 0 && list.items.length > 0 }),
      );
    }
  }

  /** Makes the lab what its copy is. */
  save(): void {
    const names = [this.#driverFolder, TRIALS_FILE, GENERATOR_FILE, "lab.yaml"];
    try {
      for (const name of names) cpSync(join(this.#copy, name), join(this.folder, name), { recursive: true });
    } catch (error) {
      throw new NotGraded(`Cannot write in ${shownPath(this.folder)} (${(error as Error).message}).`);
    }
  }
}

function onlyLanguageOf({ name, languages }: LabSpec): Language {
  const offered = Object.keys(languages) as Language[];
  const [language] = offered;
  if (language && language !== "ts" && offered.length === 1) return language;
  throw new NotGraded(
    offered.length === 1
      ? `${name} is in TypeScript, and only C and C++ can be explored.`
      : `${name} comes in ${offered.join(" and ")}, which share their cases, but a driver is written for one header. Explore a copy whose lab.yaml has only cpp, or only c.`,
  );
}

function generatorNames(cases: Case[]): string[] {
  const names = cases.map(
    ({ name }) =>
      `explored_${name
        .replace(/~/, "end ")
        .match(/[A-Za-z\d]+/g)
        ?.join("_")}`,
  );
  return names.map((name, at) => (names.indexOf(name) === at ? name : `${name}_${at + 1}`));
}

function trialsText(cases: Case[], generators: string[]): string {
  const exports = cases.map(({ candidates }, at) => {
    const trials = candidates.map(({ label, situations, stdin, stdout }) => {
      const fields = Object.entries({ label, situations, stdin, stdout }).filter(([, value]) => value !== undefined);
      return `  { ${fields.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join(", ")} },\n`;
    });
    return `export const ${generators[at]} = () => [\n${trials.join("")}];\n`;
  });
  return [
    `// Each case's inputs, shortest first, with what the solution printed.\n// ${MARK} this file, and replaces it when it is run again.\n`,
    ...exports,
  ].join("\n");
}
