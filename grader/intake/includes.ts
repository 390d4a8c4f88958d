// #include lines that work on Windows or macOS, and would not on Linux.
import * as posix from "../../heap/support/posix.js";
import type { Diagnostic, SourceFile } from "../program.js";
import { syntaxOf } from "../source/files.js";
import { codeOnly } from "../source/lexer.js";
import { PRECOMPILED_HEADER, SYSTEM_HEADERS, VISUAL_STUDIO_HEADER, WINDOWS_HEADER } from "./system-headers.js";

export interface Include {
  /** As it is written, less its quotes or angle brackets. */
  name: string;
  isQuoted: boolean;
  line: number;
}

/** The files that a program's #include lines can mean. */
export interface Headers {
  names: string[];
  /** Where the compiler looks besides, from -I. */
  folders: string[];
  /** The name that the student gave to each file which the lab knows by another. */
  renamed?: Map<string, string>;
}

const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*)(?:"([^"\n]+)"|<([^>\n]+)>)/;
/** A path that can only be to the student's own copy of a file, never to a library's. */
const OWN_FOLDER = /^(\.\.?|[a-z]:|\/(users|home|mnt)|inc(ludes?)?|src|headers?|header files)\//i;

export function includesIn(file: SourceFile): Include[] {
  if (syntaxOf(file.name) === "ts") return [];
  const code = codeOnly({ ...file, name: "any.h" }).split("\n");
  return file.text.split("\n").flatMap((text, index) => {
    const [, , quoted, angled] = (code[index]?.includes("#") && INCLUDE.exec(text)) || [];
    const name = quoted ?? angled;
    return name === undefined ? [] : [{ name, isQuoted: quoted !== undefined, line: index + 1 }];
  });
}

export function withForwardSlashes(path: string): string {
  return path.trim().replace(/\\+/g, "/");
}

/** Rewrites each #include that Linux would not find to what was meant, with a note. Every line stays where it was. */
export function repairIncludes(file: SourceFile, headers: Headers): { file: SourceFile; notes: string[] } {
  if (syntaxOf(file.name) !== "c") return { file, notes: [] };
  const lines = file.text.split("\n");
  const notes: string[] = [];
  for (const include of includesIn(file)) {
    const repair = isFound(include, file, headers) ? undefined : repairOf(include, file, headers);
    if (!repair) continue;
    const { line, name, isQuoted } = include;
    lines[line - 1] = (lines[line - 1] ?? "").replace(INCLUDE, (_, start) => repair.to && start + repair.to);
    const written = isQuoted ? `"${name}"` : `<${name}>`;
    if (repair.why)
      notes.push(
        `In ${file.name}, #include ${written} was ${repair.to ? `read as ${repair.to}` : "left out"}: ${repair.why}.`,
      );
  }
  return { file: { ...file, text: lines.join("\n") }, notes };
}

/** These only explain a build that failed. A file that asks which system it is on has allowed for them. */
export function findWindowsHeaders(file: SourceFile): Diagnostic[] {
  if (syntaxOf(file.name) !== "c" || /^\s*#\s*(el)?if/m.test(file.text.replace(/^\s*#\s*ifndef \w+_H\w*/im, "")))
    return [];
  return includesIn(file)
    .filter(({ name, isQuoted }) => !isQuoted && WINDOWS_HEADER.test(name))
    .map(({ name, line }) => {
      const message = `<${name}> exists only on Windows, and is not standard C or C++. Remove this line and what you use from it.`;
      return { severity: "error", message, file: file.name, line };
    });
}

function isFound({ name, isQuoted }: Include, file: SourceFile, { names, folders }: Headers): boolean {
  const searched = isQuoted ? [posix.dirname(file.name), ".", ...folders] : folders;
  return SYSTEM_HEADERS.has(name) || searched.some((folder) => names.includes(posix.join(folder, name)));
}

/** An empty `to` drops the line, and no `why` means that it is not worth a note. */
function repairOf(include: Include, file: SourceFile, headers: Headers): { to: string; why?: string } | undefined {
  const path = withForwardSlashes(include.name);
  const base = posix.basename(path);
  const whyNotFound = (meant: string): string => {
    if (path !== include.name) return "only Windows takes backslashes or stray spaces in a path";
    if (path.toLowerCase() === meant.toLowerCase() && path !== meant) return "on Linux, upper and lower case differ";
    return include.isQuoted ? "that is the file's name here" : "angle brackets are for the system's headers";
  };
  const own = ownHeader(path, include.isQuoted, headers);
  if (own !== undefined) {
    const near = posix.relative(posix.join("/", posix.dirname(file.name)), `/${own}`);
    return { to: `"${near}"`, why: whyNotFound(own.slice(-path.length)) };
  }
  if (SYSTEM_HEADERS.has(path.toLowerCase()))
    return { to: `<${path.toLowerCase()}>`, why: whyNotFound(path.toLowerCase()) };
  if (
    VISUAL_STUDIO_HEADER.test(posix.basename(file.name)) &&
    (WINDOWS_HEADER.test(base) || VISUAL_STUDIO_HEADER.test(base))
  )
    return { to: "" };
  if (PRECOMPILED_HEADER.test(base)) {
    const why = `it is Visual Studio's precompiled header, which is not among your files. Whatever you included there must be included in ${file.name}`;
    // The stdafx.h that Visual Studio writes includes stdio.h, and its pch.h includes nothing.
    return { to: /stdafx/i.test(base) ? "<stdio.h>" : "", why };
  }
  if (path === include.name) return undefined;
  return { to: include.isQuoted ? `"${path}"` : `<${path}>`, why: whyNotFound(path) };
}

/** The one file of the program's that `path` can mean. */
function ownHeader(path: string, isQuoted: boolean, { names, renamed }: Headers): string | undefined {
  const endingIn = (end: string): string[] =>
    names.filter((name) => `/${name}`.toLowerCase().endsWith(`/${end.toLowerCase()}`));
  if (!isQuoted && SYSTEM_HEADERS.has(path.toLowerCase())) return undefined;
  const whole = endingIn(path.replace(/^(\.\.?\/)+/, ""));
  const uploadedAs = [...(renamed ?? [])].filter(([old]) => `/${old}`.toLowerCase().endsWith(`/${path.toLowerCase()}`));
  const byBase = OWN_FOLDER.test(path) ? endingIn(posix.basename(path)) : [];
  const [meant = []] = [whole, isQuoted ? uploadedAs.map(([, name]) => name) : [], byBase].filter(
    (some) => some.length > 0,
  );
  return new Set(meant).size === 1 ? meant[0] : undefined;
}
