// What the workbench is open on: a lab in one language, or the playground.
import type { Lab, LabLanguage } from "../../lab/lab.js";
import type { Language, SourceFile } from "../../program.js";
import { unpackText } from "../pack.js";
import type { Catalog, ListedLab, SiteLab } from "../protocol.js";
import type { Downloads } from "./downloads.js";
import type { Needs } from "./grader.js";
import { SavedWork } from "./saved-work.js";

export interface Subject extends Partial<SiteLab> {
  /** In the address, and in the name under which work is saved. */
  path: string;
  title: string;
  language: Language;
  languages: Language[];
  starter: SourceFile[];
  /** Shown read-only. */
  given: SourceFile[];
  needs: Needs;
}

export const PLAYGROUND = "playground";

export function playground({ playground: { samples, precompiled }, tools }: Catalog, wanted?: string): Subject {
  const languages: Language[] = ["cpp", "c", "ts"];
  const language = choose(PLAYGROUND, languages, wanted);
  const needs = { packs: tools[language], optional: language === "cpp" ? precompiled : [] };
  return { path: PLAYGROUND, title: "Playground", language, languages, starter: samples[language], given: [], needs };
}

export async function labSubject(
  listed: ListedLab,
  catalog: Catalog,
  downloads: Downloads,
  wanted?: string,
): Promise<Subject> {
  const content: SiteLab = JSON.parse(await unpackText(await downloads.get(listed.content)));
  const path = `labs/${listed.name}`;
  const languages = listed.languages.map(({ language }) => language);
  const language = choose(path, languages, wanted);
  const { submit, starter, given } = content.lab.languages[language] as LabLanguage;
  const own = submit.map(
    (names) => starter.find(({ name }) => names.includes(name)) ?? { name: names[0] as string, text: "" },
  );
  const others = [...starter, ...given].filter(
    ({ name, text, vendored }) => text && !vendored && !submit.flat().includes(name),
  );
  const optional = listed.languages.find((each) => each.language === language)?.precompiled ?? [];
  const needs = { packs: catalog.tools[language], optional };
  return { ...content, path, title: listed.title, language, languages, starter: own, given: others, needs };
}

/** A short input of the lab's own, to start from. */
export function exampleInput({ cases }: Lab): string {
  const short = cases.flatMap(({ trials }) => trials).filter(({ stdin, test }) => !test && stdin.length < 200);
  const { stdin, args = [] } = short.find((each) => each.stdin.length > 25) ?? short[0] ?? {};
  return stdin || args.map((arg) => (/^\S+$/.test(arg) ? arg : `"${arg}"`)).join(" ");
}

/** Without a wish, the language that the student last worked in, or else the first. */
function choose(path: string, languages: Language[], wanted: string | undefined): Language {
  const timeOf = (language: Language): number => SavedWork.timeOf(`${path}/${language}`);
  return (
    languages.find((language) => language === wanted) ??
    (languages.toSorted((a, b) => timeOf(b) - timeOf(a))[0] as Language)
  );
}
