/* Every way in which a run can end early, each with the stack at that moment. */
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>
#include <unwind.h>

#include "blocks.h"
#include "calls.h"
#include "checker.h"
#include "cxx.h"
#include "endings.h"
#include "platform.h"

enum { SIGNAL_STACK_BYTES = 1 << 18, STACK_GUARD_REACH = 1 << 16, MANY_BLOCKS = 1000, RECENT_STEPS = 10000, TICK_US = 100000 };

static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTRAP, SIGALRM, SIGXFSZ};
static bool is_ending;
static long cpu_deadline_ms;

static _Unwind_Reason_Code add_frame(struct _Unwind_Context* context, void* data) {
  (void)data;
  int is_exact = 0;
  uintptr_t pc = _Unwind_GetIPInfo(context, &is_exact);
  if (!pc || report->depth == MAX_FRAMES) return _URC_END_OF_STACK;
  /* A return address belongs to the line after the call. */
  report->stack[report->depth++] = pc - !is_exact - load_offset();
  return _URC_NO_REASON;
}

/* The ending is written first: on a smashed stack the unwinder may crash too. */
void note_ending(Ending ending, long value) {
  report->ending = ending;
  report->value = (long)trusted((uintptr_t)value);
  report->depth = 0;
  report->stack_bytes = stack_top - (char*)__builtin_frame_address(0);
  report->allocating = tally->live_blocks > MANY_BLOCKS && steps_at_last_allocation - steps_left < RECENT_STEPS;
  mute_errors(true);
  _Unwind_Backtrace(add_frame, NULL);
  mute_errors(false);
}

_Noreturn void end_early(Ending ending, long value) {
  if (is_ending || getpid() != worker || !report->started || report->finished) leave(1);
  is_ending = true;
  counting = false;
  attribute_errors();
  note_ending(ending, value);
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
  snprintf(report->message, sizeof report->message, what ? "%s: %s" : "%s", type, what);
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
  report->access = is_jump ? JUMP : FAULT_IS_WRITE(context) ? WRITE : READ;
  report->address = FAULT_HAS_ADDRESS(info) ? (long)address : -1;
  if (is_jump) RESUME_AT_CALLER(context);
  return explain_unset_pointer(info, context) ? UNSET_POINTER : SIGNALLED;
}

static void on_signal(int number, siginfo_t* info, void* context) {
  if (is_ending || getpid() != worker) {
    if (is_ending) leave(1);
    signal(number, SIG_DFL);
    raise(number);
  }
  mute_errors(true);
  Ending ending = SIGNALLED;
  if (number == SIGALRM && report->out_of_time) ending = WALL_SECONDS;
  if (number == SIGXFSZ) ending = streams_are_full() ? OUTPUT : FILE_WRITE;
  if ((number == SIGSEGV || number == SIGBUS) && info->si_code > 0) ending = explain_fault(info, context);
  mute_errors(false);
  end_early(ending, number);
}

/* The compiler counts no steps in a loop with nothing in it, so the clock looks out for one. */
static void on_tick(int number, siginfo_t* info, void* context) {
  (void)number, (void)info;
  if (is_ending || report->finished || !cpu_deadline_ms) return;
  if (is_empty_loop(trusted((uintptr_t)FAULT_PC((ucontext_t*)context)))) end_early(STEPS, 0);
  if (clock_ms(CLOCK_PROCESS_CPUTIME_ID) >= cpu_deadline_ms) end_early(CPU_SECONDS, 0);
}

void start_clock(void) {
  cpu_deadline_ms = clock_ms(CLOCK_PROCESS_CPUTIME_ID) + settings.cpu_ms;
  setitimer(ITIMER_PROF, &(struct itimerval){{0, TICK_US}, {0, TICK_US}}, NULL);
}

void catch_signals(void) {
  sigaltstack(&(stack_t){.ss_sp = map_memory(SIGNAL_STACK_BYTES, MAP_PRIVATE), .ss_size = SIGNAL_STACK_BYTES}, NULL);
  struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
  for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++) sigaction(fatal_signals[i], &action, NULL);
  sigaction(SIGPROF, &(struct sigaction){.sa_sigaction = on_tick, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART}, NULL);
}

/* A child is not part of the run: it gets a report of its own, which nobody reads. */
WRAPPER(pid_t, fork, (void)) {
  run_report->forked = true;
  if (__atomic_add_fetch(&run_report->children, 1, __ATOMIC_RELAXED) >= settings.processes) run_report->too_many_processes = true;
  if (run_report->too_many_processes) end_early(PROCESSES, 0);
  pid_t child = REAL(fork)();
  if (child < 0) {
    run_report->too_many_processes = true;
    end_early(PROCESSES, 0);
  }
  if (child == 0) {
    counting = false;
    report = map_memory(sizeof(Report), MAP_PRIVATE);
  }
  return child;
}
