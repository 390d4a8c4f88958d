import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CheckerUnavailable, NotGraded } from "../../../errors.js";
import type { SourceFile } from "../../../program.js";
import { succeeded } from "../../../sandbox/job.js";
import { cacheKey, fetchCached, storeCached } from "../../../support/cache.js";
import { packageRoot } from "../../../support/package-root.js";
import { buildFiles } from "../../../support/program-files.js";
import type { NativeChecker } from "../checker.js";
import { findTool, howToInstall } from "../toolchain.js";
import { writeFiles } from "../written-files.js";
import { BUILD_FOLDER, type Workspace } from "./workspace.js";

/** Holds heapgrade.h and nothing else. */
export const DRIVER_INCLUDES = `${BUILD_FOLDER}/include`;

const FLAGS = [
  "-O1",
  "-g",
  "-gdwarf-4",
  "-fno-omit-frame-pointer",
  "-fno-optimize-sibling-calls",
  "-fno-builtin",
  "-fexceptions",
  "-pipe",
];
const DEFINES = ["-D_GNU_SOURCE", "-D_DARWIN_C_SOURCE", "-DHEAPGRADE", "-U_FORTIFY_SOURCE"];
const WRAPPED = [
  ...["main", "exit", "_exit", "_Exit", "fork", "vfork", "malloc", "calloc", "realloc", "strdup"],
  ...["sleep", "usleep", "nanosleep", "pause", "alarm", "pthread_mutex_lock"],
  ...["tmpfile", "tmpfile64", "tmpnam", "mkstemp", "mkstemp64", "mkdtemp"],
];
const WRAPPED_IN_CXX = ["_Znwm", "_Znam", "_ZnwmRKSt9nothrow_t", "_ZnamRKSt9nothrow_t"];

let sources: SourceFile[] | undefined;

export function harnessSources(): SourceFile[] {
  const folder = join(packageRoot, "dist/harness");
  sources ??= readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.includes("."))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }));
  return sources;
}

export function writeDriverHeader({ folder }: Workspace): void {
  const header = harnessSources().filter(({ name }) => name === "heapgrade.h");
  writeFiles(join(folder, DRIVER_INCLUDES), buildFiles(header));
}

/** The harness's objects. `flags` are those of the lab's that choose a C++ library. */
export function compileHarness(
  workspace: Workspace,
  checker: NativeChecker,
  isCxx: boolean,
  flags: string[],
): Promise<string[]> {
  const folder = `${BUILD_FOLDER}/${isCxx ? "cxx" : "c"}`;
  let isWritten = false;
  const compile = async (name: string, files: string[], own: string[]): Promise<string> => {
    const object = `${folder}-${name}.o`;
    // g++ forgets -x after one file.
    const paths = files.flatMap((file) => ["-x", file.endsWith(".c") ? "c" : "c++", `${folder}/${file}`]);
    const args = [...FLAGS, ...DEFINES, ...(isCxx ? ["-DHG_CXX"] : []), ...own, ...paths, "-o", object];
    const key = cacheKey(workspace.compiler.identity, args, harnessSources());
    if (fetchCached(key, join(workspace.folder, object))) return object;
    if (!isWritten) writeFiles(join(workspace.folder, folder), buildFiles(harnessSources()));
    isWritten = true;
    const result = await workspace.compile(args);
    if (own.includes("-stdlib=libc++") && result.stderr.includes("file not found"))
      throw new CheckerUnavailable(`This lab needs libc++, which is not installed. ${howToInstall("libc++")}`);
    if (!succeeded(result))
      throw new NotGraded(
        `${workspace.compiler.path} cannot build heapgrade's harness.\n${result.stderr.slice(0, 1000)}`,
      );
    // The linker of macOS has done this already.
    if (files.length > 1 && process.platform !== "darwin")
      await workspace.must(findTool("objcopy", "binutils"), ["--localize-hidden", object]);
    storeCached(key, join(workspace.folder, object));
    return object;
  };
  // The C files become one object, in which the names that they share can be hidden from the program.
  const cFiles = harnessSources()
    .map(({ name }) => name)
    .filter((name) => name.endsWith(".c") && [".", checker.name].includes(dirname(name)));
  const library = flags.filter((flag) => flag.startsWith("-stdlib"));
  return Promise.all([
    compile("harness.c", cFiles, ["-r", "-nostdlib", "-std=gnu11", ...checker.harnessFlags]),
    ...(isCxx ? [compile("cxx.cpp", ["cxx.cpp"], ["-c", "-std=gnu++11", ...library])] : []),
  ]);
}

/** Position-independent executables make g++'s AddressSanitizer loop at start on kernels with much randomisation. */
export function harnessLinkFlags(isCxx: boolean): string[] {
  if (process.platform === "darwin") return ["-Wl,-e,_hg_main"];
  const wraps = [...WRAPPED, ...(isCxx ? WRAPPED_IN_CXX : [])].map((name) => `--wrap=${name}`);
  return ["-no-pie", `-Wl,${wraps.join(",")},-z,now,-z,noexecstack`, "-pthread", "-ldl", "-lm"];
}
