// Finds the files that a program uses. An import can only mean another of its files or a built-in module.

import * as posix from "../../../../heap/support/posix.js";
import type { Program, SourceFile } from "../../../program.js";
import type { ExpectedExport, GuestFile } from "../protocol.js";
import { exportedSignatures } from "../signatures.js";
import { isTypeScript } from "../sources.js";
import { type CompiledFile, CompileError, compile } from "./compile.js";

export interface LinkedFile {
  guest: GuestFile;
  compiled: CompiledFile;
}

/** A lab's own files are the same for a whole class. */
const labFiles = new Map<string, CompiledFile>();
const MAX_LAB_FILES = 64;

/** Only the latest submission is kept, since its mistakes are replayed just after it is graded. */
let latest: { key: string; files: LinkedFile[] } | undefined;

/** The entry comes first. Throws CompileError. */
export function link(program: Program): LinkedFile[] {
  const key = JSON.stringify(program);
  if (latest?.key !== key) latest = { key, files: compileAll(program) };
  return latest.files;
}

function compileAll(program: Program): LinkedFile[] {
  const all = [...program.given, ...program.submitted].filter(isTypeScript);
  const entry = all.find(({ name }) => name === (program.entry ?? "main.ts")) ?? (program.given.length === 0 && all[0]);
  if (!entry) throw new Error(`The lab has no ${program.entry ?? "main.ts"} to start.`);
  const hasDriver = program.given.includes(entry);
  const used = [entry];
  const linked: LinkedFile[] = [];

  function resolve(from: SourceFile, specifier: string, line: number): number | string {
    const isStudents = hasDriver && program.submitted.includes(from);
    if (specifier === "heapgrade/heap") return isStudents ? "studentHeap" : "heap";
    if (specifier === "heapgrade/driver" && !isStudents) return "driver";
    if (/^(node:)?fs$/.test(specifier) && !isStudents) return "fs";
    const path = posix.join(posix.dirname(from.name), specifier);
    const names = [path, path.replace(/\.([mc]?)js$/, ".$1ts"), `${path}.ts`];
    const target = specifier.startsWith(".") && all.find(({ name }) => names.includes(name));
    if (target) return used.includes(target) ? used.indexOf(target) : used.push(target) - 1;
    const others = all.filter((file) => file !== from && file !== entry).map(({ name }) => `./${name.slice(0, -2)}js`);
    const choices = ["heapgrade/heap", ...(isStudents ? [] : ["heapgrade/driver"]), ...others].join(", ");
    throw new CompileError(`Cannot import "${specifier}". This file may import: ${choices}.`, from.name, line);
  }

  for (const [index, file] of used.entries()) {
    const submitted = program.submitted.includes(file);
    const compiled = submitted ? compile(file, index) : compileLabFile(file, index);
    const imports: GuestFile["imports"] = compiled.imports.map(({ specifier, line }) => [
      specifier,
      resolve(file, specifier, line),
    ]);
    const starter = submitted && program.starter.find(({ name }) => name === file.name);
    const expected = starter ? expectedExports(starter, file, compiled) : [];
    const { sites, onlyDefines } = compiled;
    linked.push({ compiled, guest: { name: file.name, submitted, onlyDefines, sites, imports, expected } });
  }
  return linked;
}

/** A function with fewer parameters than the starter's cannot do its job. More may be optional, so those are tried. */
function expectedExports(starter: SourceFile, file: SourceFile, compiled: CompiledFile): ExpectedExport[] {
  const wanted = starterFunctions(starter);
  return exportedSignatures(starter.text).map((expected) => {
    const written = compiled.functions.get(expected.name);
    if (!written || written.parameters >= (wanted.get(expected.name)?.parameters ?? 0)) return expected;
    return {
      ...expected,
      found: file.text
        .split("\n")
        [written.line - 1]?.replace(/\s*\{.*/, "")
        .trim(),
    };
  });
}

function starterFunctions(starter: SourceFile): CompiledFile["functions"] {
  try {
    return compileLabFile(starter, 1).functions;
  } catch {
    // A starter may be a fill-in-the-blanks that does not compile.
    return new Map();
  }
}

function compileLabFile(file: SourceFile, index: number): CompiledFile {
  const key = `${index} ${file.name} ${file.text}`;
  if (labFiles.size > MAX_LAB_FILES) labFiles.clear();
  if (!labFiles.has(key)) labFiles.set(key, compile(file, index));
  return labFiles.get(key) as CompiledFile;
}
