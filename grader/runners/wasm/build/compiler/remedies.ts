// Some code that g++ 12 builds fails here at first. The compiler's messages tell what to change for a second try.
import { fromUtf8 } from "../../../../../heap/support/bytes.js";
import * as posix from "../../../../../heap/support/posix.js";
import type { SourceFile } from "../../../../program.js";
import { includesIn } from "../../../../source/directives.js";
import { FileTree } from "./file-tree.js";
import { broughtAlong, C_HEADERS, CXX_HEADERS, textOf } from "./libstdcxx.js";
import { mixesSizes } from "./long.js";
import { withEdits } from "./source-edits.js";
import type { BuildTask } from "./toolchain.js";

/** Put before a name in the library's headers, so that the program can have that name to itself. */
export const HIDDEN = "__hidden_";

export interface Remedies {
  /** Names that libc++ declares where libstdc++ would not, and that the program uses for something of its own. */
  hidden: HiddenName[];
  /** More flags for the compiler. */
  flags: string[];
  /** The submitted and given files, if some had to be changed. */
  sources?: SourceFile[];
}

interface HiddenName {
  name: string;
  /** A function template such as `count`, whose name members of other classes share. */
  isAlgorithm: boolean;
}

export const NO_REMEDIES: Remedies = { hidden: [], flags: [] };

const COMMON_C_HEADERS = ["stdio", "stdlib", "string", "ctype", "math", "time", "strings", "unistd", "fcntl"];
const CLASH =
  /^.*: error: (?:(?:reference|call) to '.*' is ambiguous|redefinition of|functions that differ only|conflicting types|declaration conflicts|static declaration of|exception specification in decl|'\w+' is missing exception).*\n(?:.*: note: .*\n|In file included .*\n|fix-it:.*\n)*/gm;
/** g++ 12 finds these only in the members of a template that are used. */
const TEMPLATE_ERROR =
  /error: (no member named '\w+' in '\w+<|cannot assign to non-static data member within const|'this' argument to member)/;

/** Undefined if the messages suggest nothing that has not been tried. */
export function furtherRemedies(
  job: BuildTask,
  messages: string,
  tried: Remedies,
  isCxx: boolean,
): Remedies | undefined {
  const hidden = new Map([...tried.hidden, ...clashingNames(job, messages)].map((one) => [one.name, one]));
  const flags = new Set([
    ...tried.flags,
    ...headersForUndeclared(job, messages).map((header) => `-include${header}`),
    ...(mixesSizes(messages) ? ["-includebits/mixed-sizes.h"] : []),
    ...(TEMPLATE_ERROR.test(messages) ? ["-fdelayed-template-parsing"] : []),
  ]);
  const before = tried.sources ?? [...job.program.submitted, ...job.program.given];
  const after = withEdits(before, messages, isCxx);
  const isEdited = after.some((file, index) => file !== before[index]);
  if (hidden.size === tried.hidden.length && flags.size === tried.flags.length && !isEdited) return undefined;
  return {
    hidden: [...hidden.values()].sort((a, b) => (a.name < b.name ? -1 : 1)),
    flags: [...flags],
    sources: isEdited ? after : tried.sources,
  };
}

/** Copies of the library's headers with those names changed. */
export function headersHiding({ toolchain }: BuildTask, hidden: HiddenName[]): FileTree {
  const tree = new FileTree();
  if (hidden.length === 0) return tree;
  for (const path of toolchain.llvm.system.files.keys()) {
    if (!path.startsWith(CXX_HEADERS) && !path.startsWith(C_HEADERS)) continue;
    const before = textOf(toolchain.header(path));
    const after = hidden.reduce((text, { name, isAlgorithm }) => {
      const isOwnFile = posix.basename(path) === `${name}.h`;
      const prefix = isAlgorithm && !isOwnFile ? "(?<=std::)" : "(?<!include\\s*<[\\w/]*)\\b";
      return text.includes(name) ? text.replace(new RegExp(`(?=${name}\\b)${prefix}`, "g"), HIDDEN) : text;
    }, before);
    if (after !== before) tree.add(path, fromUtf8(after));
  }
  return tree;
}

function clashingNames(job: BuildTask, messages: string): HiddenName[] {
  const { given, submitted } = job.program;
  const reports = [...messages.matchAll(CLASH)].map(([report]) => report);
  if (reports.length === 0) return [];
  const included = [...given, ...submitted].flatMap(includesIn).map(({ path }) => path);
  if (included.includes("bits/stdc++.h")) return [];
  const underGxx = broughtAlong(included);
  return reports.flatMap((report) => {
    const places = [...report.matchAll(/^(\/usr\/include\/\S+?):(\d+):(\d+): note: (?!expanded)/gm)];
    return places.flatMap(([, path = "", line, column]): HiddenName[] => {
      const owners = headersThatOwn(path);
      const source = textOf(job.toolchain.header(path)).split("\n")[Number(line) - 1] ?? "";
      const name = /^[a-z]\w*/.exec(source.slice(Number(column) - 1))?.[0];
      if (!name || owners.some((header) => underGxx.has(header))) return [];
      return [{ name, isAlgorithm: /\/__(algorithm|numeric)\//.test(path) }];
    });
  });
}

/** The includes that would rightly declare what is in this file: <array> for `__fwd/array.h`, and so on. */
function headersThatOwn(path: string): string[] {
  if (path.startsWith(C_HEADERS)) {
    const name = /string|memcpy/.test(path) ? "string" : posix.basename(path, ".h").replace("__header_", "");
    return /^(string|math|time)$/.test(name) ? [`${name}.h`, `c${name}`, `${name}s.h`] : ["cstdlib", `${name}.h`];
  }
  const inside = posix.relative(CXX_HEADERS, path);
  const [folder = "", file = ""] = inside.split("/");
  const stem = posix.basename(file, ".h");
  return [inside, folder === "__fwd" ? stem.replace("pair", "utility") : folder.replace(/^__|\.h$/g, "")];
}

/** For C functions that are called undeclared. WebAssembly, unlike x86, needs their exact types. */
function headersForUndeclared({ toolchain }: BuildTask, messages: string): string[] {
  const calls = /warning: (?:call to undeclared (?:library )?|implicit declaration of )function '(\w+)'/g;
  return [...messages.matchAll(calls)].flatMap(([, name = ""]) => {
    const declaration = new RegExp(`^\\w[\\w *]*\\b${name} ?\\(`, "m");
    const declares = (header: string): boolean =>
      declaration.test(textOf(toolchain.header(`${C_HEADERS}/${header}.h`)));
    const header = /^(malloc|calloc|realloc|free)$/.test(name) ? "stdlib" : COMMON_C_HEADERS.find(declares);
    return header ? [`${header}.h`] : [];
  });
}
