import { lstatSync, readlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Job, type Sandbox, TEMPORARY_FOLDER } from "./job.js";
import { allowedPaths, findProgram, hiddenIn, systemFolders } from "./visible.js";

const SCRATCH = "/scratch";
const LAUNCHER = "/launcher";
/** Valgrind and the sanitizers read /proc/self. */
const KERNEL_FILES = ["/proc", "/dev/null", "/dev/zero", "/dev/urandom", "/dev/random"];

/** One way to keep a program in. */
export interface Level {
  kind: Sandbox["kind"];
  /** Root ignores the kernel's process limit, so it runs programs as someone else at every level. */
  changesUser: boolean;
  pathOf(scratch: string): string;
  /** The command line up to the `--` before the command. `settings` are the launcher's limits and user. */
  wrap(launcher: string, settings: string[], job: Job): string[];
}

/** The levels worth trying on this machine, strongest first. */
export function isolatingLevels(): Level[] {
  if (process.platform !== "linux") return [];
  const shown = systemFolders();
  const bwrap = findProgram("bwrap");
  const bubblewrap = (changesUser: boolean): Level[] => (bwrap ? [bubblewrapLevel(bwrap, shown, changesUser)] : []);
  // The last is for a root that is one in name only, in a namespace with no other users.
  return isRoot() ? [...bubblewrap(true), userLevel(shown), ...bubblewrap(false)] : bubblewrap(false);
}

export function openLevels(): Level[] {
  return (isRoot() ? [true, false] : [false]).map((changesUser) => ({
    kind: "none",
    changesUser,
    pathOf: (scratch) => scratch,
    wrap: (launcher, settings) => [launcher, ...settings],
  }));
}

function bubblewrapLevel(bwrap: string, shown: string[], changesUser: boolean): Level {
  const privileges = changesUser ? ["CAP_SETUID", "CAP_SETGID", "CAP_KILL", "CAP_DAC_READ_SEARCH"] : [];
  const fixed = [
    ...["ipc", "pid", "net", "uts", "cgroup-try", ...(changesUser ? [] : ["user"])].map((name) => `--unshare-${name}`),
    ...["--die-with-parent", "--as-pid-1", "--hostname", "heapgrade", "--cap-drop", "ALL"],
    ...privileges.flatMap((name) => ["--cap-add", name]),
    ...["--proc", "/proc", "--dev", "/dev", "--remount-ro", "/dev"],
    ...shown.flatMap((path) => (isSystemLink(path) ? ["--symlink", readlinkSync(path), path] : show(path))),
  ];
  return {
    kind: "bubblewrap",
    changesUser,
    pathOf: () => SCRATCH,
    wrap: (launcher, settings, job) => [
      bwrap,
      // First, so that it does not cover a toolchain that lies in /tmp.
      ...(job.hasTemporaryFolder ? ["--bind", join(job.scratch, TEMPORARY_FOLDER), "/tmp"] : []),
      ...fixed,
      ...hiddenIn(shown).flatMap((path) => ["--tmpfs", path, "--remount-ro", path]),
      ...(job.readOnly ?? []).flatMap(show),
      ...Object.entries(job.overlays ?? {}).flatMap(([path, ours]) => ["--ro-bind", ours, path]),
      ...["--ro-bind", launcher, LAUNCHER, "--bind", job.scratch, SCRATCH, "--chdir", SCRATCH, "--remount-ro", "/"],
      ...[LAUNCHER, ...settings],
    ],
  };
}

function userLevel(shown: string[]): Level {
  return {
    kind: "user",
    changesUser: true,
    pathOf: (scratch) => scratch,
    wrap(launcher, settings, job) {
      return [launcher, ...settings, job.scratch, ...KERNEL_FILES, ...allowedPaths(shown), ...(job.readOnly ?? [])];
    },
  };
}

/** Left to make the parent folders itself, bubblewrap would close them to other users. */
function show(path: string): string[] {
  return ["--dir", dirname(path), "--ro-bind", path, path];
}

/** Such as /bin, where it stands for /usr/bin. */
function isSystemLink(path: string): boolean {
  return dirname(path) === "/" && lstatSync(path).isSymbolicLink();
}

function isRoot(): boolean {
  return process.platform === "linux" && process.getuid?.() === 0;
}
