// A draft with the course's programs and files, and no cases yet.

import { posix } from "node:path";
import { isCompiled } from "../../source/files.js";
import type { ProgramFiles } from "./built-programs.js";
import { choosePrograms } from "./choose-programs.js";
import { type Course, isCode, looksLikeAnswer } from "./course.js";
import type { CourseBuild } from "./course-build.js";
import { dataOf, folderChange, spareData } from "./data-files.js";
import type { Draft } from "./draft.js";
import type { Note } from "./notes.js";
import { settingsFor } from "./settings.js";

export function firstDraft(
  name: string,
  course: Course,
  build: CourseBuild,
): { draft: Draft; programs: ProgramFiles[] } {
  const notes: Note[] = [];
  const programs = choosePrograms(course, build, notes).map((program): ProgramFiles => {
    const { folder, files: data } = dataOf(program, course, build.copy);
    const files = new Map([...program.files, ...data]);
    const [first] = program.sources;
    if (folder === "" || !first) return { ...program, folder: "", files };
    const [source, text] = folderChange(folder, first.language);
    notes.push({ kind: "data-folder", program: program.name, folder, source });
    return {
      ...program,
      folder,
      files: files.set(source, text),
      sources: [...program.sources, { ...first, name: source }],
    };
  });
  const draft: Draft = {
    ...{ name, submit: course.submit, ...settingsFor(programs, course.submit), notes },
    ...{ given: givenFor(programs, course), spare: spareData(course), testFiles: new Map() },
    ...{ cases: [], recorded: new Set(), printed: new Map(), lenient: [], limits: {} },
  };
  return { draft, programs };
}

/** Takes out the programs that no case runs, and the files that only they need. */
export function dropUnusedPrograms(draft: Draft, programs: ProgramFiles[], course: Course): void {
  const kept = programs.filter(({ name }) => draft.cases.some(({ program }) => program === name));
  const dropped = programs.filter((program) => !kept.includes(program));
  const [before, after] = [givenFor(programs, course), givenFor(kept, course)];
  for (const name of before.keys()) if (!after.has(name)) draft.given.delete(name);
  Object.assign(draft, { otherStandard: undefined, compiler: undefined }, settingsFor(kept, course.submit));
  const said = draft.notes.flatMap((note) =>
    note.kind === "does-not-build" || note.kind === "needs-arguments" ? note.program : [],
  );
  const unsaid = dropped.map(({ name }) => name).filter((name) => !said.includes(name));
  if (unsaid.length > 0) draft.notes.push({ kind: "no-tests", programs: unsaid });
}

/** Besides what the programs use, the headers near it: a student may need one that the solution does not. */
function givenFor(programs: ProgramFiles[], course: Course): Map<string, Buffer> {
  const used = new Map(programs.flatMap(({ files }) => [...files]));
  const folders = new Set([...used.keys()].map(posix.dirname));
  const ownNames = course.submit.map((name) => posix.basename(name));
  const headers = course.files.filter(
    (name) =>
      isCode(name) &&
      !isCompiled(name) &&
      folders.has(posix.dirname(name)) &&
      !looksLikeAnswer(name) &&
      !ownNames.includes(posix.basename(name)),
  );
  const files = new Map([...headers.map((name): [string, Buffer] => [name, course.read(name)]), ...used]);
  for (const name of course.submit) files.delete(name);
  return files;
}
