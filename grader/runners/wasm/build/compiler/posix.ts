// What Linux's headers declare and WASI's do not. library/files.c and library/clocks.c define it.
import { C_HEADERS, type HeaderEdit } from "./libstdcxx.js";

const USAGE = "maxrss ixrss idrss isrss minflt majflt nswap inblock oublock msgsnd msgrcv nsignals nvcsw nivcsw";
const CLOCKS = `
extern const struct __clockid _CLOCK_PROCESS_CPUTIME_ID;
#define CLOCK_PROCESS_CPUTIME_ID (&_CLOCK_PROCESS_CPUTIME_ID)
#define CLOCK_THREAD_CPUTIME_ID CLOCK_PROCESS_CPUTIME_ID
#define CLOCK_MONOTONIC_RAW CLOCK_MONOTONIC
#define CLOCK_MONOTONIC_COARSE CLOCK_MONOTONIC
#define CLOCK_BOOTTIME CLOCK_MONOTONIC
#define CLOCK_REALTIME_COARSE CLOCK_REALTIME`;

export const POSIX_EDITS: HeaderEdit[] = [
  [`${C_HEADERS}/__header_time.h`, "#define TIMER_ABSTIME 1", `$&${CLOCKS}`],
  [`${C_HEADERS}/__header_time.h`, "(clock_t)1000000000", "(clock_t)1000000"],
  [
    `${C_HEADERS}/__struct_rusage.h`,
    "struct timeval ru_stime;",
    `$& __typeof__(0x100000000) ${USAGE.replace(/\w+/g, "ru_$&").replaceAll(" ", ", ")};`,
  ],
  [`${C_HEADERS}/unistd.h`, "int chdir(const char *);", "$& int fchdir(int); int dup(int); int dup2(int, int);"],
];
