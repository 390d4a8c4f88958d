/* Every way in which a run can end early, each with the stack at that moment. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>
#include <unwind.h>

#include "blocks.h"
#include "calls.h"
#include "checker.h"
#include "children.h"
#include "cxx.h"
#include "endings.h"
#include "platform.h"

enum { SIGNAL_STACK_BYTES = 1 << 18, STACK_GUARD_REACH = 1 << 16, MANY_BLOCKS = 1000, RECENT_STEPS = 10000, TICK_US = 100000 };

/* Most are caught for their stack, and all so that a dying process holds the lock on the report. */
static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTRAP, SIGALRM, SIGXFSZ, SIGPIPE, SIGTERM};
static bool is_ending;
static long cpu_deadline_ms;
/* The call that the last tick came in, and about when it began. */
static long timed_call, call_began_ms;

typedef struct {
  uintptr_t* stack;
  long *depth, room;
} Trace;

static _Unwind_Reason_Code add_frame(struct _Unwind_Context* context, void* data) {
  const Trace* trace = data;
  int is_exact = 0;
  uintptr_t pc = _Unwind_GetIPInfo(context, &is_exact);
  if (!pc || *trace->depth >= trace->room) return _URC_END_OF_STACK;
  /* A return address belongs to the line after the call. */
  trace->stack[(*trace->depth)++] = pc - !is_exact - load_offset();
  return _URC_NO_REASON;
}

static void trace_stack(Trace trace) {
  mute_errors(true);
  _Unwind_Backtrace(add_frame, &trace);
  mute_errors(false);
}

void warn_of(Warning warning) {
  if (counting && report && report->warning_depths[warning] == 0)
    trace_stack((Trace){report->warnings[warning], &report->warning_depths[warning], LEAK_FRAMES});
}

/* The ending is written first: on a smashed stack the unwinder may crash too. */
void note_ending(Ending ending, long value) {
  stop->ending = ending;
  stop->value = (long)trusted((uintptr_t)value);
  stop->depth = 0;
  stop->stack_bytes = stack_top - (char*)__builtin_frame_address(0);
  stop->allocating = tally->live_blocks > MANY_BLOCKS && steps_at_last_allocation - steps_left < RECENT_STEPS;
  stop->input_ended = feof_unlocked(stdin) != 0;
  trace_stack((Trace){stop->stack, &stop->depth, MAX_FRAMES});
}

static void begin_ending(Ending ending, long value) {
  is_ending = true;
  counting = false;
  lock_report();
  attribute_errors();
  note_ending(ending, value);
}

_Noreturn void end_early(Ending ending, long value) {
  if (is_ending || !report->started || !is_followed() || (!is_child() && report->finished)) leave(1);
  begin_ending(ending, value);
  if (is_child()) {
    report_child_stop(&report->child_limit);
    leave(1);
  }
  mute_errors(true);
  flush_output();
  mute_errors(false);
  leave(0);
}

/* The compiler calls this at the start of each basic block of submitted code. */
void __sanitizer_cov_trace_pc(void) {
  if (__builtin_expect(--steps_left < 0, 0)) end_early(STEPS, 0);
}

/* Called by the stub for a function that the driver needs and nobody defined. */
_Noreturn void hg_missing_function(int number) { end_early(MISSING_FUNCTION, number); }

_Noreturn void hg_uncaught_exception(const char* type, const char* what) {
  if (is_child()) abort();
  snprintf(stop->message, sizeof stop->message, what ? "%s: %s" : "%s", type, what);
  end_early(THROWN, 0);
}

bool streams_are_full(void) {
  for (int i = 0; i < STREAM_COUNT; i++)
    if (lseek(streams[i], 0, SEEK_CUR) - stream_start > settings.output_bytes) return true;
  return false;
}

static Ending explain_fault(const siginfo_t* info, ucontext_t* context) {
  uintptr_t address = trusted((uintptr_t)info->si_addr), top = (uintptr_t)stack_top;
  uintptr_t lowest = trusted((uintptr_t)FAULT_SP(context)) - STACK_GUARD_REACH;
  if (FAULT_HAS_ADDRESS(info) && address >= lowest && address < top) return STACK_OVERFLOW;
  bool is_jump = FAULT_HAS_ADDRESS(info) && address == trusted((uintptr_t)FAULT_PC(context));
  stop->access = is_jump ? JUMP : FAULT_IS_WRITE(context) ? WRITE : READ;
  stop->address = FAULT_HAS_ADDRESS(info) ? (long)address : -1;
  if (is_jump) RESUME_AT_CALLER(context);
  return explain_unset_pointer(info, context) ? UNSET_POINTER : SIGNALLED;
}

/* A child dies of its signal as usual: what that means is for its parent to say. */
static _Noreturn void die_of(int number) {
  signal(number, SIG_DFL);
  raise(number);
  leave(1);
}

static void on_signal(int number, siginfo_t* info, void* context) {
  if (is_ending) leave(1);
  if (!is_followed()) die_of(number);
  mute_errors(true);
  Ending ending = SIGNALLED;
  if (number == SIGXFSZ) ending = streams_are_full() ? OUTPUT : FILE_WRITE;
  if ((number == SIGSEGV || number == SIGBUS) && info->si_code > 0) ending = explain_fault(info, context);
  mute_errors(false);
  if (!is_child() || (ending != SIGNALLED && ending != UNSET_POINTER)) end_early(ending, number);
  begin_ending(ending, number);
  if (stop->access != NO_ACCESS) report_child_stop(&report->child_crash);
  die_of(number);
}

/* Comes ten times in a second of CPU time, and from the supervisor when the run's time is up. */
static void on_tick(int number, siginfo_t* info, void* context) {
  (void)number, (void)info;
  if (is_ending || !cpu_deadline_ms || (!is_child() && report->finished)) return;
  if (report->out_of_time) end_early((Ending)report->out_of_time, 0);
  /* The compiler counts no steps in a loop with nothing in it. A child may sit in one until its parent kills it. */
  bool may_spin = is_child() && !report->finished;
  if (!may_spin && is_empty_loop(trusted((uintptr_t)FAULT_PC((ucontext_t*)context)))) end_early(STEPS, 0);
  long now = clock_ms(CLOCK_PROCESS_CPUTIME_ID);
  if (timed_call != stop->call) timed_call = stop->call, call_began_ms = now - TICK_US / 2000;
  report->in_one_call = stop->call != NO_CALL && now - call_began_ms >= settings.cpu_ms * 3 / 4;
  if (now >= cpu_deadline_ms) end_early(CPU_SECONDS, 0);
  if (!report->short_cpu_ms || now - call_began_ms < report->short_cpu_ms) return;
  report->postponed = true;
  end_early(CPU_SECONDS, 0);
}

void start_clock(void) {
  timed_call = stop->call, call_began_ms = clock_ms(CLOCK_PROCESS_CPUTIME_ID);
  cpu_deadline_ms = call_began_ms + settings.cpu_ms;
  setitimer(ITIMER_PROF, &(struct itimerval){{0, TICK_US}, {0, TICK_US}}, NULL);
}

void catch_signals(void) {
  sigaltstack(&(stack_t){.ss_sp = map_memory(SIGNAL_STACK_BYTES, MAP_PRIVATE), .ss_size = SIGNAL_STACK_BYTES}, NULL);
  struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
  for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++) sigaction(fatal_signals[i], &action, NULL);
  struct sigaction tick = {.sa_sigaction = on_tick, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
  sigaction(SIGPROF, &tick, NULL), sigaction(OUT_OF_TIME_SIGNAL, &tick, NULL);
}
