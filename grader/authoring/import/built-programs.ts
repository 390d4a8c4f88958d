// Follows the log of a build from each program back to its sources.

import { existsSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { holds, nameWithin } from "../../intake/disk.js";
import type { Verdicts } from "../../program.js";
import { type CompilerCommand, type Input, readCompilerCommand } from "./command-line.js";
import type { CourseBuild } from "./course-build.js";
import { COMPILER, type Entry } from "./log.js";

export interface CourseProgram {
  name: string;
  /** Where the build put it, from the course's top folder. */
  folder: string;
  sources: Source[];
  /** Object files and static libraries that the build did not make. */
  prebuilt: string[];
  linkFlags: string[];
  usesClang: boolean;
  runs: SeenRun[];
  /** Set if no build was seen to make it. Its main is then the first source. */
  guess?: "build-failed" | "not-built";
}

export interface ProgramFiles extends CourseProgram {
  /** All that it compiles, includes or links, by its path in the lab. */
  files: Map<string, Buffer>;
  verdicts?: Verdicts;
}

export interface Source {
  name: string;
  language: "c" | "cpp";
  flags: string[];
  /** As it was when it was compiled. */
  content?: Buffer;
}

/** A run of a program by the course's own tests. */
export interface SeenRun {
  folder: string;
  args: string[];
  stdin: Buffer;
  stdout: Buffer;
  status: number;
  /** The files that `diff` or `cmp` was given after it. */
  compared: { name: string; content: Buffer }[][];
}

type Part = { source: Source } | { prebuilt: string } | { flag: string };

/** heapgrade links these anyway. */
const ALWAYS_LINKED = /^(m|c|dl|pthread|stdc\+\+|c\+\+(abi)?|gcc(_s)?|asan|ubsan|gcov)$/;
/** A copy of GoogleTest takes minutes to compile, so the installed one is linked instead. */
const GOOGLETEST = /^(gtest|gmock)(-all|_main)\.cc$/;

/** `dropped` are flags of the course's that the lab will not have, and `failed` the sources of commands that failed. */
export function programsBuilt({ log, copy }: CourseBuild): {
  programs: CourseProgram[];
  dropped: string[];
  failed: string[];
} {
  const made = new Map<string, Part[]>();
  const linked = new Map<string, CourseProgram>();
  const dropped = new Set<string>();
  const failed: string[] = [];
  const named = (path: string): string => (holds(copy, path) ? nameWithin(copy, path) : path);
  let lastRun: SeenRun | undefined;

  const partsOf = (input: Input, command: Pick<CompilerCommand, "compileFlags" | "libraryFolders">): Part[] => {
    if (input.kind === "library") {
      const paths = command.libraryFolders.flatMap((folder) =>
        ["a", "so"].map((end) => join(folder, `lib${input.name}.${end}`)),
      );
      const path = paths.find((one) => made.has(one) || (holds(copy, one) && existsSync(one)));
      if (path) return partsOf({ kind: "object", path }, command);
      return ALWAYS_LINKED.test(input.name) ? [] : [{ flag: `-l${input.name}` }];
    }
    if (input.kind === "source") {
      const [, library, part] = GOOGLETEST.exec(basename(input.path)) ?? [];
      if (library) return [{ flag: `-l${library}${part === "_main" ? part : ""}` }];
      const { language, content } = input;
      return [{ source: { name: named(input.path), language, flags: command.compileFlags, content } }];
    }
    // The build may have moved it.
    const parts = made.get(input.path) ?? [...made].findLast(([path]) => basename(path) === basename(input.path))?.[1];
    if (parts) return parts;
    if (holds(copy, input.path)) return [{ prebuilt: named(input.path) }];
    const [, name] = /^lib(.+?)\.(a|so|dylib)/.exec(basename(input.path)) ?? [];
    return name ? partsOf({ kind: "library", name }, { ...command, libraryFolders: [] }) : [{ flag: input.path }];
  };

  const readCompiler = (entry: Entry): void => {
    const command = readCompilerCommand(entry, copy);
    if (command.step === "other") return;
    if (!entry.saved("succeeded")) {
      const parts = command.inputs.flatMap((input) => partsOf(input, command));
      return void failed.push(...parts.flatMap((part) => ("source" in part ? [part.source.name] : [])));
    }
    for (const flag of command.dropped) dropped.add(flag);
    if (command.step === "compile") {
      for (const input of command.inputs) {
        if (input.kind !== "source") continue;
        const beside = entry.tool === "nasm" ? dirname(input.path) : entry.folder;
        made.set(command.output ?? join(beside, `${parse(input.path).name}.o`), partsOf(input, command));
      }
      return;
    }
    const output = command.output ?? join(entry.folder, "a.out");
    const parts = command.inputs.flatMap((input) => partsOf(input, command));
    if (command.step === "library") return void made.set(output, parts);
    const sources = parts.flatMap((part) => ("source" in part ? [part.source] : []));
    const libraries = parts.flatMap((part) => ("flag" in part ? [part.flag] : []));
    linked.set(entry.id, {
      name: basename(output).replace(/\.(out|exe|bin|x)$/, ""),
      folder: named(dirname(output)),
      sources: sources.filter((source, at) => sources.findIndex(({ name }) => name === source.name) === at),
      prebuilt: [...new Set(parts.flatMap((part) => ("prebuilt" in part ? [part.prebuilt] : [])))],
      linkFlags: [...command.linkFlags, ...inLinkOrder(libraries)],
      usesClang: entry.tool.startsWith("clang"),
      runs: [],
    });
  };

  for (const entry of log) {
    const { tool, folder, args, saved } = entry;
    if (COMPILER.test(tool)) readCompiler(entry);
    else if (tool === "ar") {
      const [archive, ...members] = args.filter((word) => /\.[ao]$/.test(word)).map((word) => resolve(folder, word));
      const none = { compileFlags: [], libraryFolders: [] };
      const added = members.flatMap((path) => partsOf({ kind: "object", path }, none));
      if (archive && added.length > 0) made.set(archive, [...added, ...(made.get(archive) ?? [])]);
    } else if (tool === "program") {
      const [stdin = Buffer.alloc(0), stdout = Buffer.alloc(0)] = [saved("stdin"), saved("stdout")];
      const status = Number(saved("status")?.toString() ?? -1);
      lastRun = { folder: named(folder), args: args.slice(1), stdin, stdout, status, compared: [] };
      linked.get(args[0] ?? "")?.runs.push(lastRun);
    } else {
      const files = args.flatMap((word, at) => {
        const content = saved(at + 1);
        return content ? [{ name: named(resolve(folder, word)), content }] : [];
      });
      lastRun?.compared.push(files);
    }
  }
  return { programs: withoutRepeats([...linked.values()]), dropped: [...dropped], failed };
}

/** Each once, with a library that holds main before the one that it calls. */
function inLinkOrder(flags: string[]): string[] {
  const rank = (flag: string): number => (/main$/i.test(flag) ? 0 : flag === "-lgtest" ? 2 : 1);
  return flags.filter((flag, at) => flags.lastIndexOf(flag) === at).sort((a, b) => rank(a) - rank(b));
}

/** A Makefile may link the same program once for each target. */
function withoutRepeats(programs: CourseProgram[]): CourseProgram[] {
  const distinct = new Map<string, CourseProgram>();
  for (const program of programs) {
    const sources = program.sources.map(({ name, flags, content }) => [name, flags, content?.toString("base64")]);
    const key = JSON.stringify([sources.sort(), program.prebuilt, program.linkFlags]);
    const first = distinct.get(key);
    if (first) first.runs.push(...program.runs);
    else distinct.set(key, program);
  }
  return [...distinct.values()];
}
