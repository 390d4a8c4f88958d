import type { Symbols } from "../../c/symbols.js";
import { findTool } from "../toolchain.js";
import type { Workspace } from "./workspace.js";

/** What a program may do, going by the library functions that it names. */
export interface LibraryUse {
  /** It may change more than its memory. */
  changesProcess: boolean;
  /** The harness could not tell whether it has, so each input needs a new process. */
  needsNewProcess: boolean;
  startsProcesses: boolean;
  /** It could tell if a wait were skipped. */
  noticesTime: boolean;
  /** Something that the harness cannot see could wake it from a wait with no time-out. */
  mayHaveTimers: boolean;
}

const STARTS_PROCESS = /^(v?fork|clone|system|popen|posix_spawnp?|daemon)$/;

/** Signals and threads, and the raw calls that could bring either. */
const INTERRUPTS = [
  /^(__sysv_|bsd_)?sig(nal|action|procmask|altstack|set|block|hold)$/,
  /^(u?alarm|setitimer|timer_create|raise|kill|killpg|pthread_(create|kill|sigmask)|thrd_create|syscall)$/,
  /^_Z.*6thread|^(GOMP|__kmpc)_/,
];

/** Another program, or the other end of a socket, may have a timer too. The harness sees to `alarm` itself. */
const SETS_TIMER =
  /^(ualarm|setitimer|timer(fd)?_create|syscall|socket(pair)?|exec[lv]p?e?|system|popen|posix_spawnp?)$/;

/** What goes with a fork, mostly in the child. harness/valgrind/rewind.c sees whether the parent was changed by it. */
const GOES_WITH_FORK = /^(v?fork|exec[lv]p?e?|kill|setsid|setpgid|alarm|signal|close)$/;

/** A flag that links code whose calls are not known, such as a test framework. */
const LINKS_LIBRARY = /^-l(?!(m|c|dl|rt|pthread|stdc\+\+|c\+\+(abi)?)$)|\.(a|o|so|dylib)$/;

const READS_CLOCK = [/^(f?time|times|gettimeofday|clock_gettime|timespec_get|timerfd_create)$/, /^_Z.*clock3now/];

/** These change what the kernel keeps for a process, which winding back its memory would not undo. */
const CHANGES_PROCESS = [
  /^(__)?(f|fre|fd|dl|shm_|sem_|mq_)?open(at|dir)?(64)?(_2)?$/,
  /^(creat|mk(dir|fifo|o?stemps?|dtemp)|tmpfile|remove|(rename|(un|sym)?link)(at)?|rmdir|f?truncate|f?chmod|f?chdir|umask)(64)?$/,
  /^(f?close|dup\d?|fcntl|ioctl|pipe2?|mmap|munmap|mremap|mprotect|s?brk|setrlimit|prctl|nice)(64)?$/,
  /^(exec[lv]p?e?|setsid|setpgid|pthread_key_create)$/,
  /^((set|put|unset|clear)env|setlocale|iconv_open|fe(set|enable|raise)\w+|clock|times|getrusage|__cxa_thread_atexit)$/,
  /^_Z.*(basic_[io]?fstream|basic_filebuf|10filesystem|6localeC[12]EPKc)/,
];

export async function readSymbols(workspace: Workspace, objects: string[]): Promise<Map<string, Symbols>> {
  const symbols = new Map(objects.map((object): [string, Symbols] => [object, { defined: [], needed: [] }]));
  // Left to guess the format, GNU nm first loads every linker plug-in, which takes ten times as long as the reading.
  const format = process.platform === "linux" ? ["--target=elf64-little"] : [];
  const { stdout } = await workspace.must(findTool("nm", "binutils"), [...format, "-A", "-P", "-g", ...objects]);
  for (const [, object = "", name = "", type = ""] of stdout.matchAll(/^(.+?)(?:\[.*\])?: (\S+) (\S)/gm))
    symbols
      .get(object)
      ?.[/[Uwv]/.test(type) ? "needed" : "defined"].push(process.platform === "darwin" ? name.slice(1) : name);
  return symbols;
}

/** Names that are not C++'s come back as they are. */
export async function demangle(workspace: Workspace, names: string[]): Promise<Map<string, string>> {
  const { stdout } = await workspace.must(findTool("c++filt", "binutils"), ["-n"], `${names.join("\n")}\n`);
  const lines = stdout.split("\n");
  return new Map(names.map((name, at) => [name, lines[at] ?? name]));
}

export function libraryUseOf(needed: string[], flags: string[]): LibraryUse {
  const usesAnything = flags.some((flag) => LINKS_LIBRARY.test(flag));
  const uses = (...patterns: RegExp[]): boolean =>
    usesAnything || needed.some((name) => patterns.some((one) => one.test(name)));
  const changing = [...CHANGES_PROCESS, ...INTERRUPTS, STARTS_PROCESS];
  const unseen = uses(/^v?fork$/) ? needed.filter((name) => !GOES_WITH_FORK.test(name)) : needed;
  return {
    changesProcess: uses(...changing),
    needsNewProcess: usesAnything || unseen.some((name) => changing.some((pattern) => pattern.test(name))),
    startsProcesses: uses(STARTS_PROCESS),
    noticesTime: uses(...READS_CLOCK, ...INTERRUPTS, STARTS_PROCESS),
    mayHaveTimers: uses(SETS_TIMER),
  };
}
