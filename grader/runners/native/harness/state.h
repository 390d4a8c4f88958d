/* What every part of the harness shares. What a header declares as hidden is made local to the harness's object,
 * so that a program may use the same names. */
#pragma once
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#pragma GCC visibility push(hidden)

enum { MAX_FRAMES = 128, LEAK_FRAMES = 20, MAX_GROUPS = 256, LABEL_BYTES = 1 << 20, NO_CALL = -1 };

/* The harness keeps its descriptors from here up, and Valgrind its own higher still. */
enum { FIRST_PRIVATE_FD = 200 };

/* Basic blocks charged for an allocation, so that a loop that allocates is stopped about as soon as one that does not. */
enum { ALLOCATION_COST = 24 };

typedef enum {
  RUNNING, RETURNED, EXIT_CALLED, SIGNALLED, UNSET_POINTER, THROWN, STACK_OVERFLOW, MISSING_FUNCTION,
  STEPS, CPU_SECONDS, WALL_SECONDS, MEMORY, OUTPUT, PROCESSES, FILE_WRITE, ENDING_COUNT
} Ending;

typedef enum { DEFINITE, INDIRECT, POSSIBLE, REACHABLE, CLASS_COUNT } LeakClass;
typedef enum { STDOUT, STDERR, DEBUG, STREAM_COUNT } Stream;
typedef enum { NO_ACCESS, READ, WRITE, JUMP } Access;
/* What only some versions of a checker call an error. */
typedef enum { REALLOC_TO_ZERO, WRONG_DELETE_SIZE, BAD_ALIGNMENT, WARNING_COUNT } Warning;

/* Blocks left at the end that share a class, an allocation stack and the call that lost them. */
typedef struct {
  long leak_class, call, bytes, blocks, indirect_bytes, depth;
  uintptr_t stack[LEAK_FRAMES];
} Group;

typedef struct {
  long allocs, frees, bytes, live_blocks, live_bytes;
} Tally;

/* How and where a process ended. */
typedef struct {
  /* `value` is the exit status, the signal, or the number of the missing function. */
  long ending, value, call, depth, stack_bytes, allocating, input_ended;
  long access, address, origin_depth;
  char message[512];
  uintptr_t stack[MAX_FRAMES], origin[LEAK_FRAMES];
} Stop;

/* One run, in memory that the supervisor, the worker and the worker's children share. */
typedef struct {
  /* The worker's, and those of the first child that crashed and the first that passed a limit. */
  Stop stop, child_crash, child_limit;
  Tally tally, children_tally;
  long errors, calls, unsure_from_call, label_bytes, group_count, warning_depths[WARNING_COUNT];
  long children, forked, too_many_processes, started, finished;
  /* The checker knows of blocks that the harness did not count. */
  long miscounted;
  /* Set by the supervisor: the time limit that the run has passed, and the short CPU limit, if it has one. */
  long out_of_time, short_cpu_ms;
  /* The limit that it passed was a short one, which is no verdict. */
  long postponed;
  /* Most of the CPU limit has gone on the current call under test. */
  long in_one_call;
  /* The program has set an alarm that could go off within the time limit. */
  long alarm_ms;
  /* A busy machine may have set its alarm off. Or its time was up, and how much of it went on waiting cannot be seen. */
  long was_starved, was_unwatched;
  /* How much had been printed when main began, and when it ended. */
  long printed_before_main, printed_by_end_of_main, main_has_ended;
  /* The counts above say how much of these is in use, so they are never cleared. */
  uintptr_t warnings[WARNING_COUNT][LEAK_FRAMES];
  Group groups[MAX_GROUPS];
  char labels[LABEL_BYTES];
} Report;

/* The first line of standard input, which encode.ts writes and explains. */
typedef struct {
  long steps, cpu_ms, wall_ms, memory_bytes, output_bytes, processes;
  long short_cpu_ms, short_wait_ms, cpu_limit_was_passed;
  long whole_process, notices_time, may_have_timers, may_reuse, changes_process;
  long most_failures, failures_per_abort, families, batch_bytes, argument_bytes;
} Settings;

extern Settings settings;
/* Until the supervisor starts, allocations are counted in `early_tally`. */
extern Tally early_tally, *tally;
extern Report* report;
/* This process's own. */
extern Stop* stop;
extern pid_t worker;
extern long steps_left;
extern char* stack_top;
/* The files that take the program's output, and where the checker writes. */
extern int streams[STREAM_COUNT], checker_fd;
extern off_t stream_start;

/* For a fault of the harness's own. */
_Noreturn void fail(const char* what);

static inline long within(long count, long most) { return count < 0 ? 0 : count > most ? most : count; }

#pragma GCC visibility pop
