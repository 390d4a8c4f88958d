// What `grade labs`, `grade start`, `grade lab new` and `grade lab pack` do. Each returns what to print.
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { casesUnfitForHeap } from "../cross-check/heap-fit.js";
import { NotGraded } from "../errors.js";
import { builtInLabsFolder } from "../lab/catalog.js";
import type { Lab } from "../lab/lab.js";
import { loadLab } from "../lab/load.js";
import { markerFor } from "../lab/marker.js";
import { listLabs } from "../lab/spec.js";
import { languageNames } from "../output/terminal/words.js";
import type { Language } from "../program.js";
import { findProgram } from "../sandbox/visible.js";
import { packageRoot } from "../support/package-root.js";
import { writeBundle } from "./bundle.js";
import { visiblePart } from "./copy-lab.js";
import { editorTasks } from "./editor.js";
import { chosenLanguages } from "./languages.js";
import { newLabFiles } from "./new-lab.js";
import { starterFiles } from "./start.js";
import { builtFrameworks, studentPackFiles } from "./student-pack.js";
import { writeNewFiles } from "./write.js";

export function describeLabs(): string {
  const rows = listLabs().map(({ name, languages, title = "" }) => ({
    name,
    title,
    offered: Object.keys(languages).join(", "),
  }));
  if (rows.length === 0) return "This copy of heapgrade holds no labs. Name a lab's folder with --lab DIR.";
  const column = (key: "name" | "offered", text: string) =>
    text.padEnd(Math.max(...rows.map((row) => row[key].length)) + 2);
  const lines = rows.map(({ name, offered, title }) =>
    `${column("name", name)}${column("offered", offered)}${title}`.trim(),
  );
  return `${lines.join("\n")}\n\nBegin one with: grade start LAB --lang LANGUAGE`;
}

export async function startLab(nameOrDir: string, dir: string | undefined, wanted?: Language): Promise<string> {
  const lab = await loadLab(nameOrDir);
  const offered = chosenLanguages(lab, wanted);
  const [language] = offered;
  if (language === undefined || offered.length > 1) {
    throw new NotGraded(`${lab.name} comes in more than one language. Add --lang ${offered.join(" or --lang ")}.`);
  }
  const folder = dir ?? lab.name;
  const files = starterFiles(lab, language);
  const marker = markerFor(dirname(lab.folder) === builtInLabsFolder ? basename(lab.folder) : lab.folder);
  const tasks = editorTasks(ownCommand()).filter(({ name }) => !existsSync(join(folder, name)));
  writeNewFiles(folder, [...files, marker, ...tasks]);
  const toEdit = lab.languages[language]?.submit.map((names) => names.join(" or ")).join(", ");
  const steps = files.some(({ name }) => name === "README.md") ? "Read README.md, edit" : "Edit";
  return `Wrote the ${languageNames[language]} starter of ${lab.name} in ${folder}.
${steps} ${toEdit}, and see how you are doing with:

  cd ${quoted(folder)}
  grade`;
}

/** By name where that finds this very heapgrade, so that a task still works after an upgrade. */
function ownCommand(): string[] {
  const script = realpathSync(join(packageRoot, "dist/grade.js"));
  const onPath = findProgram("grade");
  return onPath && realpathSync(onPath) === script ? ["grade"] : ["node", script];
}

export function createLab(folder: string, languages: Language[]): string {
  writeNewFiles(folder, newLabFiles(folder, languages));
  const path = /^[./]|\//.test(folder) ? folder : `./${folder}`;
  return `Wrote a working lab in ${folder}, in ${languages.map((language) => languageNames[language]).join(" and ")}.
Its cases are in lab.yaml and its handout is README.md. After each change, prove it with:

  grade lab check ${quoted(path)}`;
}

export async function packForStudents(nameOrDir: string, out: string): Promise<string> {
  const lab = await loadLab(nameOrDir);
  const compiled = chosenLanguages(lab).filter((language) => language !== "ts");
  const obstacle = await whyNotOnHeap({ ...visiblePart(lab), folder: lab.folder }, compiled);
  const withCompiler = compiled.length > 0 && obstacle === undefined;
  writeBundle(out, studentPackFiles(lab, withCompiler, withCompiler ? await builtFrameworks(lab, compiled) : []));
  const hidden = lab.cases.filter((labCase) => labCase.hidden).length;
  const cases =
    hidden === 0 ? `all ${lab.cases.length} cases` : `${lab.cases.length - hidden} of the ${lab.cases.length} cases`;
  const wrote = `Wrote ${out}: the handout, the starter, heapgrade and ${cases}. It holds no solution and no hidden case.`;
  return obstacle === undefined
    ? wrote
    : `${wrote}\nIt leaves out the heap checker, so students need a compiler of their own for C and C++. ${obstacle}`;
}

/** A student's copy has no solution by which to tell that the tracked heap would misjudge the lab. */
async function whyNotOnHeap(lab: Lab, languages: Language[]): Promise<string | undefined> {
  try {
    for (const language of languages) {
      const [unfit] = await casesUnfitForHeap(lab, language);
      if (unfit) return `The solution fails "${unfit}" there: \`grade lab check --checker heap\` shows how.`;
    }
    return undefined;
  } catch (error) {
    if (error instanceof NotGraded) return error.message;
    throw error;
  }
}

function quoted(path: string): string {
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
