import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, relative, resolve, sep } from "node:path";
import { NotGraded } from "../errors.js";
import { defaultLimits } from "../limits.js";
import type { Language, Program } from "../program.js";
import { readSource } from "./source.js";

const languageOf: Record<string, Language> = { ".ts": "ts", ".c": "c", ".cpp": "cpp", ".cc": "cpp", ".cxx": "cpp" };
const LOCAL_FILE = /^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"|\b(?:from|import)\s*["'](\.{1,2}\/[^"'\n]+)["']/gm;

/** A program with no lab: these files, and the files near them that they include or import. */
export function readProgram(files: string[]): Program {
  const language = languageIn(files);
  const texts = new Map(files.map((file) => [resolve(file), readText(file)]));
  const folders = [process.cwd(), ...files.map((file) => dirname(file))].map((folder) => realpathSync(folder));
  for (const [path, text] of texts) {
    for (const [, header, module] of text.matchAll(LOCAL_FILE)) {
      const name = header ?? `${module?.replace(/\.[jt]s$/, "")}.ts`;
      const found = resolve(dirname(path), name);
      if (texts.has(found) || !isFile(found) || !folders.some((folder) => holds(folder, realpathSync(found)))) continue;
      texts.set(found, readText(found));
    }
  }

  const paths = [...texts.keys()];
  let root = dirname(paths[0] ?? ".");
  while (root !== dirname(root) && !paths.every((path) => holds(root, path))) root = dirname(root);
  const submitted = [...texts].map(([path, text]) => ({
    name: tidied(relative(root, path).split(sep).join("/")),
    text,
  }));
  const typescript = submitted.slice(0, files.length).filter(({ name }) => name.endsWith(".ts"));
  const entry = (typescript.find(({ name }) => basename(name) === "main.ts") ?? typescript[0])?.name;
  return { language, submitted, given: [], starter: [], flags: [], ...(entry !== undefined && { entry }) };
}

/** `MAIN.CPP` is C++. `main.C` is left alone, since compilers disagree about it. */
function tidied(name: string): string {
  return name.replace(/\.(ts|cc|cpp|cxx)$/i, (extension) => extension.toLowerCase());
}

function languageIn(files: string[]): Language {
  const found = new Set(files.flatMap((file) => languageOf[extname(tidied(file))] ?? []));
  if (found.has("ts") && found.size > 1) throw new NotGraded("TypeScript cannot be run together with C or C++.");
  const language = found.has("cpp") ? "cpp" : [...found][0];
  if (language) return language;
  throw new NotGraded(
    `memcheck builds a program from its source. Name at least one file that ends in ${Object.keys(languageOf).join(", ")}.`,
  );
}

function readText(path: string): string {
  if (!isFile(path)) throw new NotGraded(`Cannot read ${path}: there is no such file.`);
  const read = (): Uint8Array => {
    try {
      return readFileSync(path);
    } catch (error) {
      throw new NotGraded(`Cannot read ${path}: ${(error as NodeJS.ErrnoException).code}.`);
    }
  };
  const reading = readSource({ path, size: statSync(path).size, read }, defaultLimits.sourceKB);
  if ("problem" in reading) throw new NotGraded(reading.problem);
  return reading.text;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function holds(folder: string, path: string): boolean {
  return !relative(folder, path).startsWith(`..${sep}`);
}
