// #include lines that work on Windows or macOS, and would not on Linux.
import * as posix from "../../heap/support/posix.js";
import type { Diagnostic, SourceFile } from "../program.js";
import { directivesIn, type Include, includesIn, withoutGuard } from "../source/directives.js";
import { syntaxOf } from "../source/files.js";
import { spliced } from "../source/lexer.js";
import { PRECOMPILED_HEADER, SYSTEM_HEADERS, VISUAL_STUDIO_HEADER, WINDOWS_HEADER } from "./system-headers.js";

/** The files that a program's #include lines can mean. */
export interface Headers {
  names: string[];
  /** Where the compiler looks besides, from -I. */
  folders: string[];
  /** The name that the student gave to each file which the lab knows by another. */
  renamed?: Map<string, string>;
}

/** A path that can only be to the student's own copy of a file, never to a library's. */
const OWN_FOLDER = /^(\.\.?|[a-z]:|\/(users|home|mnt)|inc(ludes?)?|src|headers?|header files)\//i;

export function withForwardSlashes(path: string): string {
  return path.trim().replace(/\\+/g, "/");
}

/** Rewrites each #include that Linux would not find to what was meant, with a note. Every line stays where it was. */
export function repairIncludes(file: SourceFile, headers: Headers): { file: SourceFile; notes: string[] } {
  if (syntaxOf(file.name) !== "c") return { file, notes: [] };
  const changes: Parameters<typeof spliced>[1] = [];
  const notes: string[] = [];
  for (const include of includesIn(file)) {
    const repair = isFound(include, file, headers) ? undefined : repairOf(include, file, headers);
    if (!repair) continue;
    const { start, end, path, isQuoted } = include;
    const [directive, written] = [file.text.slice(start, end), isQuoted ? `"${path}"` : `<${path}>`];
    const text = repair.to ? directive.replace(written, () => repair.to) : directive.replace(/[^\n]/g, "");
    changes.push({ start, end, text });
    if (repair.why)
      notes.push(
        `In ${file.name}, #include ${written} was ${repair.to ? `read as ${repair.to}` : "left out"}: ${repair.why}.`,
      );
  }
  return { file: { ...file, text: spliced(file.text, changes) }, notes };
}

/** These only explain a build that failed. A file that asks which system it is on has allowed for them. */
export function findWindowsHeaders(file: SourceFile): Diagnostic[] {
  const asks = withoutGuard(directivesIn(file)).some(({ name }) => name.startsWith("if"));
  if (syntaxOf(file.name) !== "c" || asks) return [];
  return includesIn(file)
    .filter(({ path, isQuoted }) => !isQuoted && WINDOWS_HEADER.test(path))
    .map(({ path, line }) => {
      const message = `<${path}> exists only on Windows, and is not standard C or C++. Remove this line and what you use from it.`;
      return { severity: "error", message, file: file.name, line };
    });
}

function isFound({ path, isQuoted }: Include, file: SourceFile, { names, folders }: Headers): boolean {
  const searched = isQuoted ? [posix.dirname(file.name), ".", ...folders] : folders;
  return SYSTEM_HEADERS.has(path) || searched.some((folder) => names.includes(posix.join(folder, path)));
}

/** An empty `to` drops the line, and no `why` means that it is not worth a note. */
function repairOf(include: Include, file: SourceFile, headers: Headers): { to: string; why?: string } | undefined {
  const path = withForwardSlashes(include.path);
  const base = posix.basename(path);
  const whyNotFound = (meant: string): string => {
    if (path !== include.path) return "only Windows takes backslashes or stray spaces in a path";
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
  if (path === include.path) return undefined;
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
