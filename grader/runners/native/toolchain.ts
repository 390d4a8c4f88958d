import { realpathSync, statSync } from "node:fs";
import { CheckerUnavailable, NotGraded } from "../../errors.js";
import type { CompilerName, Language, Program } from "../../program.js";
import { compilerCommand, findProgram, locate } from "../../sandbox/visible.js";

export interface Compiler {
  path: string;
  /** What followed the command in CXX or CC. */
  args: string[];
  /** Changes whenever the compiler or the system's headers do. */
  identity: string;
}

const PACKAGES = {
  compiler: { apt: "g++", dnf: "gcc-c++" },
  gcc: { apt: "g++", dnf: "gcc-c++" },
  clang: { apt: "clang", dnf: "clang" },
  "libc++": { apt: "libc++-dev libc++abi-dev", dnf: "libcxx-devel" },
  valgrind: { apt: "valgrind", dnf: "valgrind" },
  nasm: { apt: "nasm", dnf: "nasm" },
  binutils: { apt: "binutils", dnf: "binutils" },
  sanitizers: { apt: "g++ (for clang++: libclang-rt-dev)", dnf: "libasan libubsan" },
};

const COMMANDS = { c: { gcc: "gcc", clang: "clang", any: "cc" }, cpp: { gcc: "g++", clang: "clang++", any: "c++" } };

/** The compiler that a lab names, or that its flags need. */
export function compilerFor({ compiler, flags }: Pick<Program, "compiler" | "flags">): CompilerName | undefined {
  return compiler ?? (flags.includes("-stdlib=libc++") ? "clang" : undefined);
}

/** The compiler named by CXX or CC, unless it is not of the `wanted` kind, or else the first that is installed. */
export function findCompiler(language: Language, wanted?: CompilerName): Compiler {
  if (process.platform === "win32")
    throw new CheckerUnavailable("On Windows, Valgrind and the sanitizers need WSL: run `wsl --install`.");
  const variable = language === "c" ? "CC" : "CXX";
  const setting = process.env[variable] ?? "";
  const isOtherKind = wanted && (wanted === "gcc" ? /clang/ : /(?<!clan)g(cc|\+\+)(-[\d.]+)?(\s|$)/).test(setting);
  const [chosen, ...args] = isOtherKind ? [] : compilerCommand(setting);
  const commands = COMMANDS[language === "c" ? "c" : "cpp"];
  const names = chosen ? [chosen] : wanted ? [commands[wanted]] : Object.values(commands);
  const path = names.map(locate).find(Boolean);
  if (path) return { path, args, identity: [path, ...args, ...[path, "/usr/include"].map(stamp)].join(" ") };
  if (chosen) throw new NotGraded(`${variable} is set to ${chosen}, which is not installed. Fix or unset ${variable}.`);
  if (wanted)
    throw new CheckerUnavailable(`This lab needs ${names[0]}, which is not installed. ${howToInstall(wanted)}`);
  throw new CheckerUnavailable(
    `No ${language === "c" ? "C" : "C++"} compiler is installed. ${howToInstall("compiler")}`,
  );
}

/** Throws NotGraded, with how to install it, if the tool is missing. */
export function findTool(name: string, inPackage: keyof typeof PACKAGES): string {
  const path = findProgram(name);
  if (!path) throw new NotGraded(`${name} is not installed. ${howToInstall(inPackage)}`);
  return path;
}

export function howToInstall(tool: keyof typeof PACKAGES): string {
  const { apt, dnf } = PACKAGES[tool];
  if (process.platform !== "darwin")
    return `On Debian or Ubuntu, run: sudo apt install ${apt}. On Fedora: sudo dnf install ${dnf}.`;
  return tool === "valgrind" ? "It does not run on a recent Mac: use --checker heap." : "Run: xcode-select --install";
}

/** Changes when any tool that could change a grade does. It starts no process. */
export function toolchainFingerprint(language: Language, checker: string): string {
  const tools = ["valgrind", "nasm", "ld", "gcc", "g++", "clang"].map((name) => stamp(findProgram(name)));
  try {
    return [findCompiler(language).identity, checker, ...tools].join(" ");
  } catch (error) {
    // The tracked heap may grade instead, and its compiler changes only with heapgrade.
    if (error instanceof CheckerUnavailable) return checker;
    throw error;
  }
}

function stamp(path: string | undefined): string {
  const stats = path && statSync(path, { throwIfNoEntry: false });
  return stats ? `${realpathSync(path)}:${stats.size}:${stats.mtimeMs}` : "none";
}
