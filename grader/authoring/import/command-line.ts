// Reads one logged command of a compiler.

import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { holds, nameWithin } from "../../intake/disk.js";
import { isCompiled } from "../../source/files.js";
import type { Entry } from "./log.js";

export interface CompilerCommand {
  /** `compile` stops at object files, and `library` joins them into something that is not a program. */
  step: "compile" | "library" | "link" | "other";
  /** Absolute. */
  output?: string;
  /** In order, with the -l flags among them. */
  inputs: Input[];
  /** Those that change what the code means, with paths from the course's top folder. */
  compileFlags: string[];
  linkFlags: string[];
  libraryFolders: string[];
  /** Flags that the author may miss. */
  dropped: string[];
}

export type Input =
  | { kind: "source"; path: string; language: "c" | "cpp"; content?: Buffer }
  | { kind: "object"; path: string }
  | { kind: "library"; name: string };

const WITH_VALUE = /^-(o|[DUILlxuT]|i(nclude|macros|system|quote|dirafter|sysroot)|M[FTQ]|Xlinker|arch|framework)$/;
const JOINED = /^-(o|[DUILlx]|i(?:nclude|macros|system|quote|dirafter))(.+)$/s;
/** Of the -f flags, those that are about the language and not about the code that is made. */
const ABOUT_LANGUAGE =
  /^-(ansi|stdlib=.*|fcommon|f(no-)?(permissive|exceptions|rtti|wrapv|(un)?signed-char|elide-constructors|access-control|short-enums|ms-extensions|gnu89-inline|char8_t|openmp|coroutines|concepts|pack-struct.*|template-depth.*|constexpr-.*))$/;
const WORTH_A_WORD = /^-(O[1-3sz]?|Ofast|Werror.*|pedantic-errors|fsanitize=.*|m32|DNDEBUG)$/;

export function readCompilerCommand({ folder, tool, args, saved }: Entry, root: string): CompilerCommand {
  const command: CompilerCommand = {
    ...{ step: tool === "nasm" ? "compile" : "link", inputs: [], compileFlags: [], linkFlags: [] },
    ...{ libraryFolders: [], dropped: [] },
  };
  const fromTop = (path: string): string =>
    holds(root, resolve(folder, path)) ? nameWithin(root, resolve(folder, path)) || "." : resolve(folder, path);
  let forced: string | undefined;
  for (let at = 0; at < args.length; at++) {
    const word = args[at] as string;
    const takesNext = WITH_VALUE.test(word) || (tool === "nasm" && /^-[fF]$/.test(word));
    const [name, value = ""] = takesNext ? [word.slice(1), args[++at]] : (JOINED.exec(word)?.slice(1) ?? []);
    if (name === "o") command.output = resolve(folder, value);
    else if (name === "x") forced = value === "none" ? undefined : value;
    else if (name === "l") command.inputs.push({ kind: "library", name: value });
    else if (name === "L") command.libraryFolders.push(resolve(folder, value));
    else if (WORTH_A_WORD.test(word)) command.dropped.push(word);
    else if (name === "D" || name === "U") command.compileFlags.push(`-${name}${value.replaceAll(root, ".")}`);
    else if (name === "include" || name === "imacros")
      command.compileFlags.push(`-${name}${existsSync(resolve(folder, value)) ? fromTop(value) : value}`);
    else if (name && /^(I|isystem|iquote|idirafter)$/.test(name)) command.compileFlags.push(`-I${fromTop(value)}`);
    else if (name) continue;
    else if (word === "-c") command.step = command.step === "other" ? "other" : "compile";
    else if (word === "-shared" || word === "-r") command.step = "library";
    else if (/^-(E|S|MM?|fsyntax-only)$/.test(word)) command.step = "other";
    else if (/^--?std=/.test(word)) command.compileFlags.push(word.replace("--", "-"));
    else if (ABOUT_LANGUAGE.test(word)) command.compileFlags.push(word);
    else if (/^-Wl,.*(--?wrap|allow-multiple-definition|muldefs)/.test(word)) command.linkFlags.push(word);
    else if (word === "-" || !word.startsWith("-")) {
      const path = resolve(folder, word === "-" ? `joined.${forced === "c" ? "c" : "cpp"}` : word);
      const isC = forced ? forced === "c" : word.endsWith(".c") && !tool.includes("++");
      if (/\.(o|a|so|dylib)(\.\d+)*$/.test(basename(word))) command.inputs.push({ kind: "object", path });
      else if (forced || isCompiled(word))
        command.inputs.push({ kind: "source", path, language: isC ? "c" : "cpp", content: saved(at + 1) });
    }
  }
  return command.inputs.some(({ kind }) => kind !== "library") ? command : { ...command, step: "other" };
}
