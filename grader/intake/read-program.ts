import { dirname, isAbsolute, join, resolve } from "node:path";
import { NotGraded } from "../errors.js";
import type { Diagnostic, Language, Program, SourceFile } from "../program.js";
import { kindOf } from "../source/files.js";
import { type CompilerFlags, readCompilerFlags } from "./compiler-flags.js";
import { holds, isFile, nameWithin, statsOf } from "./disk.js";
import { headerSearch, withFoldersOpened } from "./find-sources.js";
import { entryAmong, languageIn } from "./program-in-memory.js";
import { readProjectFiles } from "./project-files.js";
import { repairSources } from "./repair.js";

/** A program with no lab, and what there is to say about its files. */
export interface ReadProgram {
  program: Program;
  notes: string[];
  ifBuildFails: Diagnostic[];
  /** Where each file is, by its name in the program. */
  paths: Map<string, string>;
}

/** The compiler sees these from inside the sandbox, so their files need no copying. */
const SYSTEM_FOLDER = /^\/usr(\/local)?\/(include|lib\d*)(\/|$)/;
const VENDOR_FOLDER = /(^|\/)(vendor|third[-_]?party|3rdparty|external(-\d+)?|_?deps)\//i;
/** Single-file libraries such as doctest and stb_image are larger than this, and hand-written files are not. */
const VENDORED_BYTES = 256 * 1024;

/**
 * These files and the sources in these folders, and those near them that they include or import. `compilerFlags` are as
 * a compiler takes them. Files that were given by relative paths are named from `base`, if it holds them all.
 */
export function readProgram(typed: string[], compilerFlags: string[], sourceKB: number, base?: string): ReadProgram {
  const opened = withFoldersOpened(typed);
  const named = opened.files;
  const language = languageIn(named);
  const { standard, includeFolders, libraryFolders, others, notes } = checkedFlags(compilerFlags, language);
  includeFolders.push(...opened.includeFolders.map((path) => ({ path, isSystem: false })));
  const isCopied = (path: string): boolean => !SYSTEM_FOLDER.test(resolve(path));
  const folders = includeFolders.map(({ path }) => path).filter(isCopied);
  const libraries = others.map((flag) => staticLibrary(flag, libraryFolders.filter(isCopied)));
  const operands = [...named, ...libraries.flatMap((path) => path ?? [])];
  const read = readProjectFiles(
    operands,
    folders,
    sourceKB,
    headerSearch([".", ...typed].map((path) => resolve(path))),
  );
  for (const path of read.foundFolders) {
    folders.push(path);
    includeFolders.push({ path, isSystem: false });
  }

  const namerFrom = (root?: string) =>
    namer([...read.files.keys()], named, [...folders, ...libraryFolders.filter(isCopied)], root);
  const shortNameOf = namerFrom();
  const nameOf = typed.some(isAbsolute) ? shortNameOf : namerFrom(base);
  const systemFolders = includeFolders.flatMap(({ path, isSystem }) => (isSystem ? [resolve(path)] : []));
  const files = [...read.files].map(([path, content], index): SourceFile => {
    const name = tidied(nameOf(path));
    const isLibrary =
      content.text.length > VENDORED_BYTES ||
      VENDOR_FOLDER.test(shortNameOf(path)) ||
      systemFolders.some((folder) => holds(folder, path));
    return { name, ...content, ...(isLibrary && index > 0 && language !== "ts" && { vendored: true }) };
  });
  const asFlag = (flag: string, path: string): string => flag + (isCopied(path) ? nameOf(path) || "." : resolve(path));
  const flags = [
    ...includeFolders.map(({ path, isSystem }) => asFlag(isSystem ? "-isystem" : "-I", path)),
    ...libraryFolders.map((path) => asFlag("-L", path)),
    ...others,
  ];
  const repaired = repairSources(files, { names: files.map(({ name }) => name), folders: folders.map(nameOf) });
  const entry = entryAmong(files.slice(0, named.length));
  const workingFolder =
    language === "ts" ? [] : named.map((path) => ({ name: shortNameOf(path), path: resolve(path) }));
  return {
    program: { language, submitted: repaired.files, given: [], starter: [], flags, standard, entry, workingFolder },
    notes: [...notes, ...opened.notes, ...read.notes, ...repaired.notes],
    ifBuildFails: repaired.ifBuildFails,
    paths: new Map([...read.files.keys()].map((path) => [tidied(nameOf(path)), path])),
  };
}

function checkedFlags(words: string[], language: Language): CompilerFlags {
  const flags = readCompilerFlags(words);
  if (language === "ts" && words.length > 0) throw new NotGraded(`${words[0]} is for C and C++, not for TypeScript.`);
  if (flags.standard !== undefined && flags.standard.includes("++") !== (language === "cpp"))
    throw new NotGraded(
      `-std=${flags.standard} is not a standard of ${language === "c" ? "C" : "C++"}, which these files are.`,
    );
  // Like a compiler, this passes over a folder that is not there.
  const exists = (path: string): boolean => statsOf(path)?.isDirectory() === true;
  for (const path of [...flags.includeFolders.map((folder) => folder.path), ...flags.libraryFolders])
    if (!exists(path)) flags.notes.push(`There is no folder ${path}, so the flag that names it was ignored.`);
  const includeFolders = flags.includeFolders.filter(({ path }) => exists(path));
  return { ...flags, includeFolders, libraryFolders: flags.libraryFolders.filter(exists) };
}

function staticLibrary(flag: string, folders: string[]): string | undefined {
  if (!flag.startsWith("-l")) return undefined;
  const find = (extension: string) =>
    folders.map((folder) => join(folder, `lib${flag.slice(2)}${extension}`)).find(isFile);
  const shared = find(".a") ? undefined : (find(".so") ?? find(".dylib"));
  if (shared)
    throw new NotGraded(`${shared} is a shared library that is not installed. Name its sources, or a .a of it.`);
  return find(".a");
}

/** Names files from the nearest folder that holds them all. A far-off library's folder appears in it as external-N. */
function namer(paths: string[], named: string[], folders: string[], base?: string): (path: string) => string {
  const distant = folders.filter(
    (folder) => isAbsolute(folder) && !holds(".", folder) && !named.some((file) => holds(folder, resolve(file))),
  );
  const isNear = (path: string): boolean => !distant.some((folder) => holds(folder, path));
  const near = [...paths.map((path) => dirname(path)), ...folders.map((folder) => resolve(folder))].filter(isNear);
  let root = base !== undefined && near.every((path) => holds(base, path)) ? base : (near[0] ?? resolve("."));
  while (root !== dirname(root) && !near.every((path) => holds(root, path))) root = dirname(root);
  return (path) => {
    const number = distant.findIndex((folder) => holds(folder, resolve(path)));
    const folder = distant[number];
    return folder ? `external-${number + 1}/${nameWithin(folder, path)}` : nameWithin(root, path);
  };
}

/** `MAIN.CPP` is C++. `main.C` is left alone, since compilers disagree about it. */
function tidied(name: string): string {
  return kindOf(name) === "ts" || kindOf(name) === "cpp"
    ? name.replace(/[^.]+$/, (ending) => ending.toLowerCase())
    : name;
}
