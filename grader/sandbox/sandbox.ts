import { mkdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { NotGraded } from "../errors.js";
import { defaultLimits } from "../limits.js";
import { type Job, type JobResult, type Sandbox, type SandboxPolicy, TEMPORARY_FOLDER } from "./job.js";
import { launcher } from "./launcher.js";
import { isolatingLevels, type Level, openLevels } from "./levels.js";
import { keepScratchReachable, requireRoom, withScratch } from "./scratch.js";
import { withScratchAccess } from "./scratch-access.js";
import { type Report, supervise } from "./supervise.js";
import { findProgram } from "./visible.js";

const opened = new Map<string, Promise<Sandbox>>();

/** The strongest sandbox that works here and that the policy allows. Each is tried once in a process. */
export async function openSandbox(policy: SandboxPolicy): Promise<Sandbox> {
  const key = `${policy === "off"} ${process.env.PATH}`;
  if (!opened.has(key))
    opened.set(key, firstThatWorks([...(policy === "off" ? [] : isolatingLevels()), ...openLevels()]));
  const sandbox = await (opened.get(key) as Promise<Sandbox>).catch((error: unknown) => {
    opened.delete(key);
    throw error;
  });
  if (policy === "required" && sandbox.kind === "none")
    throw new NotGraded(
      `There is no sandbox here, so students' C and C++ could read and change your files. ${advice()}, or pass --no-sandbox if you trust this code.`,
    );
  return sandbox;
}

function advice(): string {
  if (process.platform !== "linux") return "Grade on Linux or in a container";
  return findProgram("bwrap")
    ? "bubblewrap is installed but may not make namespaces: allow that, grade as root in a container"
    : "Install bubblewrap (sudo apt install bubblewrap)";
}

async function firstThatWorks(levels: Level[]): Promise<Sandbox> {
  let failure = "";
  if (process.platform !== "win32") await launcher();
  for (const level of levels) {
    try {
      const { ending, stderr, report } = await probe(level);
      if (ending.kind === "exited" && ending.status === 0) return sandboxAt(level, report);
      failure = stderr;
    } catch (error) {
      failure = (error as Error).message;
    }
  }
  throw new NotGraded(`Programs cannot be run on this machine. ${failure}`);
}

function probe(level: Level): ReturnType<typeof runAt> {
  const [command, ...args] = process.platform === "win32" ? ["cmd", "/c", "exit"] : ["/bin/sh", "-c", ":"];
  return withScratch((scratch) => runAt(level, command as string, args, { ...defaultLimits, scratch }));
}

function sandboxAt(level: Level, probed: Report): Sandbox {
  if (level.changesUser && level.kind !== "bubblewrap") keepScratchReachable();
  const isOpen = (what: string): boolean => probed.some(([word, value]) => word === "open" && value === what);
  return {
    kind: level.kind,
    leavesOpen: (["files", "network"] as const).filter((what) => level.kind === "none" || isOpen(what)),
    pathOf: level.pathOf,
    async run(command, args, job) {
      const { report: _, ...result } = await runAt(level, command, args, job);
      requireRoom(job.scratch);
      return result;
    },
  };
}

async function runAt(level: Level, command: string, args: string[], job: Job): Promise<JobResult & { report: Report }> {
  const path = /[\\/]/.test(command) ? command : findProgram(command);
  if (!path) throw new NotGraded(`${command} is not installed. \`grade doctor\` says how to get it.`);
  const env = { ...baseEnvironment(path, temporaryFolder(level, job)), ...job.env };
  if (process.platform === "win32") return supervise([path, ...args], { ...job, env }, false);

  const limits = [job.cpuSeconds, job.memoryMB, job.processes, job.fileWriteMB * 2 ** 20].map(Math.ceil);
  const launcherPath = await launcher();
  return withScratchAccess(job.scratch, level.changesUser, (user) => {
    const wrapper = level.wrap(launcherPath, [...limits, user].map(String), job);
    return supervise([...wrapper, "--", path, ...args], { ...job, env }, true);
  });
}

/** By the name that the program knows it by. */
function temporaryFolder(level: Level, { scratch, hasTemporaryFolder }: Job): string {
  if (!hasTemporaryFolder) return level.pathOf(scratch);
  mkdirSync(join(scratch, TEMPORARY_FOLDER), { recursive: true });
  return level.kind === "bubblewrap" ? "/tmp" : join(scratch, TEMPORARY_FOLDER);
}

function baseEnvironment(command: string, temporary: string): Record<string, string> {
  if (process.platform === "win32") return { PATH: process.env.PATH ?? "", TEMP: temporary, TMP: temporary };
  const folders = [...(command.startsWith("/") ? [dirname(command)] : []), "/usr/local/bin", "/usr/bin", "/bin"];
  return { PATH: [...new Set(folders)].join(delimiter), TMPDIR: temporary, LC_ALL: "C" };
}
