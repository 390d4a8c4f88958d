// Runs the course's own build and tests on a copy of its folder.
import { chmodSync, mkdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, posix } from "node:path";
import { execa } from "execa";
import { NotGraded } from "../../errors.js";
import { isFolder } from "../../lab/files.js";
import { onShutdown } from "../../sandbox/cleanup.js";
import { findProgram } from "../../sandbox/visible.js";
import { isPrebuilt } from "../../source/files.js";
import { BUILD_SCRIPT, type Course } from "./course.js";
import { type Entry, readLog, startLog, templateOf } from "./log.js";
import { testTargets } from "./make-targets.js";

export interface CourseBuild {
  /** The folder of the copy. */
  copy: string;
  commands: Command[];
  log: Entry[];
  /** Under which commands are logged. */
  env: Record<string, string>;
}

interface Command {
  /** As a person would type it, and as it was run. */
  text: string;
  line: string;
  output: string;
  /** Its last lines of output, if it failed. */
  failure?: string;
}

const MAKEFILE = /(^|\/)(GNUmakefile|[Mm]akefile)$/;
const TEST_SCRIPT = /(^|\/)(run[-_]?(all[-_]?)?)?(tests?|checks?|all[-_]?tests)\.sh$/i;
const SECONDS_PER_COMMAND = 600;

export async function buildCourse(
  course: Course,
  scratch: string,
  wanted: string | undefined,
  onProgress: (text: string) => void,
): Promise<CourseBuild> {
  const copy = join(scratch, "course", posix.basename(course.folder));
  copyCourse(course, copy);
  const scripts = course.files.filter((name) => BUILD_SCRIPT.test(name)).map((name) => course.read(name).toString());
  const logFolder = join(scratch, "log");
  const env = startLog(
    logFolder,
    [...scripts, wanted ?? ""].join("\n").match(/\b(gcc|g\+\+|clang(\+\+)?)-[\d.]+/g) ?? [],
  );
  const commands: CourseBuild["commands"] = [];
  const run = async (text: string, options = ""): Promise<boolean> => {
    onProgress(`Running ${text} on a copy`);
    const line = `${withoutCompilerPaths(text)} ${options}`;
    const outcome = await runShell(line, copy, env);
    commands.push({ text, line, ...outcome });
    return outcome.failure === undefined;
  };
  const hasRun = (): boolean => readLog(logFolder).some(({ tool }) => tool === "program");

  const makefiles = nearest(course, MAKEFILE).filter((name) => !course.read(name).includes("CMAKE generated file"));
  const [cmakeLists] = nearest(course, /(^|\/)CMakeLists\.txt$/);
  const depth = (name = ""): number => name.split("/").length;
  if (wanted !== undefined) {
    await run(wanted);
  } else if (makefiles.length > 0 && (!cmakeLists || depth(makefiles[0]) <= depth(cmakeLists))) {
    requireTool("make");
    const forTests = course.files.filter((name) => /^tests?\/[Mm]akefile$/.test(name) && !makefiles.includes(name));
    for (const makefile of [...makefiles, ...forTests]) {
      if (forTests.includes(makefile) && hasRun()) break;
      const make = makefile.includes("/") ? `make -C ${quoted(posix.dirname(makefile))}` : "make";
      await run(make, "-k");
      for (const target of await testTargets(join(copy, makefile))) await run(`${make} ${target}`, "-k");
    }
  } else if (cmakeLists) {
    requireTool("cmake");
    const isConfigured = await run(`cmake -S ${quoted(posix.dirname(cmakeLists))} -B build`, cmakeOptions(scratch));
    if (isConfigured) await run("cmake --build build", `--parallel ${Math.min(4, availableParallelism())} -- -k`);
    if (isConfigured) await run("cd build && ctest", "--timeout 60");
  }
  for (const script of wanted !== undefined || hasRun() ? [] : nearest(course, TEST_SCRIPT)) {
    const { dir, base } = posix.parse(script);
    const shell = findProgram("bash") ? "bash" : "sh";
    await run(`${shell} ${quoted(script)}`);
    if (dir === "" || hasRun()) continue;
    // It may expect to be run from its own folder.
    commands.pop();
    await run(`cd ${quoted(dir)} && ${shell} ${quoted(base)}`);
  }
  return { copy, commands, env, log: readLog(logFolder) };
}

/** Runs the same commands on the copy as it now is, with Valgrind where the course uses it. Each gets `seconds`. */
export async function runAgain(build: CourseBuild, seconds = SECONDS_PER_COMMAND): Promise<CourseBuild> {
  const folder = build.env.HEAPGRADE_LOG as string;
  const earlier = readLog(folder).length;
  const env = { ...build.env, HEAPGRADE_SECONDS: String(seconds) };
  const commands: Command[] = [];
  for (const { text, line } of build.commands)
    commands.push({ text, line, ...(await runShell(line, build.copy, env, seconds)) });
  return { ...build, commands, log: readLog(folder).slice(earlier) };
}

function copyCourse(course: Course, copy: string): void {
  for (const name of course.files) {
    const path = join(copy, name);
    const bytes = course.read(name);
    mkdirSync(dirname(path), { recursive: true });
    const mended = BUILD_SCRIPT.test(name) && withoutCompilerPaths(bytes.toString("latin1")).replaceAll("\r\n", "\n");
    writeFileSync(path, mended ? Buffer.from(mended, "latin1") : bytes);
    // A zip loses the right to run a script.
    chmodSync(path, statSync(join(course.folder, name)).mode & 0o100 || bytes.indexOf("#!") === 0 ? 0o755 : 0o644);
    // So that make builds again what it can.
    if (isPrebuilt(name)) utimesSync(path, 1, 1);
  }
}

/** A compiler that is named by its path would not be logged. */
function withoutCompilerPaths(text: string): string {
  return text.replace(
    /(?<![\w/.])\/(usr|opt|bin)[\w/.-]*\/(?=(gcc|g\+\+|cc|c\+\+|clang(\+\+)?|ar|valgrind|diff)(-[\d.]+)?([\s"')]|$))/g,
    "",
  );
}

/** Those that match and lie least deep, if that is within two folders of the top. */
function nearest({ files }: Course, pattern: RegExp): string[] {
  const byDepth = [1, 2, 3].map((depth) =>
    files.filter((name) => pattern.test(name) && name.split("/").length === depth),
  );
  return byDepth.find((found) => found.length > 0) ?? [];
}

function cmakeOptions(scratch: string): string {
  const installed = join(scratch, "installed");
  mkdirSync(installed);
  writeFileSync(join(installed, "CMakeLists.txt"), templateOf("installed.cmake"));
  const headers = { GOOGLETEST: "gtest", GTEST: "gtest", CATCH2: "catch2", DOCTEST: "doctest" };
  const replaced = Object.entries(headers).filter(([, folder]) => isFolder(`/usr/include/${folder}`));
  return [
    "-G 'Unix Makefiles' -DCMAKE_POLICY_VERSION_MINIMUM=3.5 --no-warn-unused-cli",
    ...replaced.map(([name]) => `-DFETCHCONTENT_SOURCE_DIR_${name}=${quoted(installed)}`),
  ].join(" ");
}

function requireTool(name: string): void {
  if (!findProgram(name))
    throw new NotGraded(`The course builds with ${name}, which is not installed. Install it, or pass --build COMMAND.`);
}

async function runShell(
  command: string,
  cwd: string,
  env: Record<string, string>,
  seconds = SECONDS_PER_COMMAND,
): Promise<Pick<Command, "output" | "failure">> {
  const child = execa("sh", ["-c", command], {
    ...{ cwd, env: { ...env, MAKEFLAGS: "", LC_ALL: "C" }, detached: true },
    ...{ stdin: "ignore", all: true, reject: false, maxBuffer: 64 * 2 ** 20 },
  });
  const stop = (): void => {
    try {
      if (child.pid) process.kill(-child.pid, "SIGKILL");
    } catch {
      // All that it started has ended.
    }
  };
  const cancel = onShutdown(stop);
  const timer = setTimeout(stop, seconds * 1000);
  child.once("exit", stop);
  const { failed, signal, all = "" } = await child;
  clearTimeout(timer);
  cancel();
  const output = String(all).replaceAll(`${cwd}/`, "");
  if (!failed) return { output };
  return { output, failure: signal === "SIGKILL" ? `It was stopped after ${seconds} s.` : lastWordsIn(output) };
}

function lastWordsIn(output: string): string {
  const lines = output.trim().split("\n");
  const firstError = lines.findIndex((line) =>
    /\berror\b(?!\(s)|: \*\*\*|assertion.*failed|undefined reference|not found/i.test(line),
  );
  return (firstError < 0 ? lines.slice(-6) : lines.slice(firstError, firstError + 6))
    .map((line) => line.slice(0, 200))
    .join("\n");
}

function quoted(word: string): string {
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
