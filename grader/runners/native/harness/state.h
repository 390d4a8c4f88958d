/* What every part of the harness shares. What a header declares as hidden is made local to the harness's object,
 * so that a program may use the same names. */
#pragma once
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#pragma GCC visibility push(hidden)

enum { MAX_FRAMES = 128, LEAK_FRAMES = 20, MAX_GROUPS = 256, LABEL_BYTES = 1 << 20, NO_CALL = -1 };

/* Basic blocks charged for an allocation, so that a loop that allocates is stopped about as soon as one that does not. */
enum { ALLOCATION_COST = 24 };

typedef enum {
  RUNNING, RETURNED, EXIT_CALLED, SIGNALLED, UNSET_POINTER, THROWN, STACK_OVERFLOW, MISSING_FUNCTION,
  STEPS, CPU_SECONDS, WALL_SECONDS, MEMORY, OUTPUT, PROCESSES, FILE_WRITE, ENDING_COUNT
} Ending;

typedef enum { DEFINITE, INDIRECT, POSSIBLE, REACHABLE, CLASS_COUNT } LeakClass;
typedef enum { STDOUT, STDERR, DEBUG, STREAM_COUNT } Stream;
typedef enum { NO_ACCESS, READ, WRITE, JUMP } Access;

/* Blocks left at the end that share a class, an allocation stack and the call that lost them. */
typedef struct {
  long leak_class, call, bytes, blocks, indirect_bytes, depth;
  uintptr_t stack[LEAK_FRAMES];
} Group;

typedef struct {
  long allocs, frees, bytes, live_blocks, live_bytes;
} Tally;

/* One run, in memory that the supervisor shares, so that it outlives the worker. */
typedef struct {
  /* `value` is the exit status, the signal, or the number of the missing function. */
  long ending, value, depth, stack_bytes, allocating;
  long access, address, origin_depth;
  Tally tally;
  long errors, calls, call, unsure_from_call, label_bytes, group_count;
  long out_of_time, children, forked, too_many_processes, started, finished;
  char message[512];
  /* The counts above say how much of these is in use, so they are never cleared. */
  uintptr_t stack[MAX_FRAMES], origin[LEAK_FRAMES];
  Group groups[MAX_GROUPS];
  char labels[LABEL_BYTES];
} Report;

/* The first line of standard input. With `whole_process`, what the libraries allocate for themselves counts too. */
typedef struct {
  long steps, cpu_ms, wall_ms, memory_bytes, output_bytes, processes;
  long whole_process, notices_time, may_reuse, most_failures, failures_per_abort, families, batch_bytes, argument_bytes;
} Settings;

extern Settings settings;
/* Until the supervisor starts, allocations are counted in `early_tally`. */
extern Tally early_tally, *tally;
/* The two differ only in a process that the program forked. */
extern Report *report, *run_report;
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
