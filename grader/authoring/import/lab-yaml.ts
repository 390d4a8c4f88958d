// Writes a draft as a lab.yaml for a person to edit.
import { Document, isMap, isScalar, isSeq, type Node, visit, type YAMLMap } from "yaml";
import { labFileOf } from "../../lab/files.js";
import type { Program } from "../../program.js";
import { prebuiltOf, unitsOf } from "../../runners/c/units.js";
import type { CaseDraft, Draft } from "./draft.js";

const COMMENTS: Record<string, string> = {
  submit: "What students hand in. Everything in given/ is handed out, and their edits to it are ignored.",
  flags: "From the course's build. heapgrade chooses the flags for debugging, optimising and warnings.",
  programs: "Each is built by itself, so one that does not build for a student costs only its own cases.",
  verdicts: "How the harness words a pass and a failure. The groups of a pattern hold the test's name.",
  framework: "A case with no expected output is the test of that name.",
  limits: "From what the solution needs, with ample room for a slower one.",
  leakCredit: "The solution leaks, so leaks cost nothing. Remove this to halve the points of a case that leaks.",
  reachableCredit: "Blocks that are still reachable at exit cost as much as lost ones.",
  tolerance: "The solution's numbers differ a little from the expected ones.",
  cases: 'A case is worth 1 point unless it says otherwise. It may also have a "group", a "hint" and "hidden: true".',
};
const WIDTH = 110;
/** Quoted text is matched too, to be left as it is. */
const PADDED_LIST = /"(?:\\.|[^"\\\n])*"|(?<=[ [])'(?:''|[^'\n])*'|(?<=: )\[ ([^"'[\]\n]*) \](?=[,\n]| \})/g;

export function labYaml(draft: Draft): string {
  const { name, language, submit, standard, otherStandard, compiler, limits, leakCredit, reachableCredit, tolerance } =
    draft;
  const names = Object.keys(draft.programs);
  const only = names.length === 1 ? draft.programs[names[0] as string] : undefined;
  const programs = Object.entries(draft.programs).map(([key, { flags, ...rest }]) => [
    key,
    { ...rest, flags: unlessEmpty(flags) },
  ]);
  const frameworks = [...new Set(draft.cases.flatMap(({ framework }) => framework ?? []))];
  const framework = frameworks.length === 1 ? frameworks[0] : undefined;
  const tidy = ({ program, group, ...labCase }: CaseDraft): object => {
    const { name: own, ...settings } = labCase;
    const grouped =
      group ??
      (names.length > 1 && draft.cases.filter((one) => one.program === program).length > 1 ? program : undefined);
    const isImplied = only !== undefined || program === own || (program === grouped && !names.includes(own));
    return {
      name: own,
      group: grouped,
      program: isImplied ? undefined : program,
      ...settings,
      ...(framework && { framework: undefined }),
    };
  };
  const isPlain = only !== undefined && !only.fileFlags && isBuiltAnyway(draft, only.sources);
  const spec = {
    submit,
    standard: otherStandard ? [standard, otherStandard] : standard,
    compiler,
    flags: unlessEmpty([...draft.flags, ...(isPlain ? only.flags : [])]),
    verdicts: isPlain ? only.verdicts : undefined,
    programs: isPlain ? undefined : Object.fromEntries(programs),
  };
  const document = new Document(
    {
      ...{ schemaVersion: 1, name, languages: { [language]: spec }, framework },
      ...{
        limits: Object.keys(limits).length > 0 ? limits : undefined,
        leakCredit,
        reachableCredit,
        tolerance,
        cases: draft.cases.map(tidy),
      },
    },
    { aliasDuplicateObjects: false },
  );
  document.commentBefore =
    " yaml-language-server: $schema=lab.schema.json\n After each change, prove the lab with `grade lab check`.";
  for (const map of [document.contents, document.getIn(["languages", language])] as YAMLMap[])
    for (const { key, value } of map.items) {
      const setting = String(isScalar(key) && key.value);
      if (COMMENTS[setting]) (key as Node).commentBefore = ` ${COMMENTS[setting]}`;
      if (setting === "cases") (key as Node).spaceBefore = true;
      if (setting === "cases" || setting === "programs")
        for (const item of (value as YAMLMap).items) compact(isMap(item) ? item : item.value);
      else if (setting !== "languages") compact(value);
    }
  visit(document, {
    Scalar(_, node) {
      // So that a pattern's backslashes need not be doubled.
      if (typeof node.value === "string" && /^[ -~]*\\[ -~]*$/.test(node.value)) node.type = "QUOTE_SINGLE";
    },
  });
  return document
    .toString({ lineWidth: 0, doubleQuotedMinMultiLineLength: Infinity, blockQuote: false })
    .replace(PADDED_LIST, (whole, items?: string) => (items === undefined ? whole : `[${items}]`));
}

/** On one line if it fits, and otherwise each of its parts is. */
function compact(node: unknown): void {
  if (!isMap(node) && !isSeq(node)) return;
  node.flow = JSON.stringify(node).length <= WIDTH;
  if (isMap(node) && !node.flow) for (const { value } of node.items) compact(value);
}

/** Whether these are the files that are built when lab.yaml lists no programs. */
function isBuiltAnyway({ language, flags, given, submit }: Draft, sources: string[]): boolean {
  const files = [...given].map(([name, bytes]) => labFileOf(name, bytes));
  const program: Program = {
    language,
    flags,
    given: files,
    submitted: submit.map((name) => ({ name, text: "" })),
    starter: [],
  };
  const built = [...unitsOf(program).map(({ file }) => file), ...prebuiltOf(program)].map(({ name }) => name);
  return built.sort().join() === sources.toSorted().join();
}

function unlessEmpty(list: string[]): string[] | undefined {
  return list.length > 0 ? list : undefined;
}
