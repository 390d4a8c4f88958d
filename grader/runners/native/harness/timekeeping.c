/* Keeps a run's time limits from outside it. Time spent waiting for a busy machine counts towards none of them. */
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "endings.h"
#include "platform.h"
#include "processes.h"
#include "state.h"
#include "timekeeping.h"
#include "worker.h"

enum {
  POLL_MS = 25,
  /* A process keeps its own CPU limit, unless it blocks the signal or becomes another program. */
  CPU_SLACK_MS = 250,
  /* A run that is out of time is asked where it is. It gets this much to answer, or this much if it stays asleep. */
  GRACE_MS = 1000, IDLE_GRACE_MS = 100,
  /* How many looks in a row must find the same waits before the run counts as stuck. */
  LOOKS_TO_BE_SURE = 3
};

typedef struct {
  long started_at, looked_at;
  Activity first, last;
  long idle_ms, unchanged_looks;
  /* What a clock would show on a machine with nothing else to do. */
  long wall_ms;
} Clock;

static void look(Clock* clock) {
  Activity now = observe_processes();
  long time = clock_ms(CLOCK_MONOTONIC);
  /* A worker that is used again starts with the CPU time of its earlier runs. */
  if (!clock->first.is_known) clock->first = now;
  /* If this look comes late, nobody knows what the run did meanwhile. */
  if (now.is_idle) clock->idle_ms += clock->last.is_idle && now.sleeps == clock->last.sleeps ? time - clock->looked_at : POLL_MS;
  bool is_unchanged = now.waits_for_good && now.sleeps == clock->last.sleeps && now.threads == clock->last.threads;
  clock->unchanged_looks = is_unchanged ? clock->unchanged_looks + 1 : 0;
  clock->wall_ms = time - clock->started_at;
  if (now.is_known) clock->wall_ms = within(clock->idle_ms + now.cpu_ms - clock->first.cpu_ms, clock->wall_ms);
  clock->last = now, clock->looked_at = time;
}

/* RUNNING if there is none. */
static Ending limit_passed(const Clock* clock) {
  long cpu_ms = clock->last.busiest_ms - clock->first.busiest_ms - CPU_SLACK_MS;
  bool is_stuck = clock->unchanged_looks >= LOOKS_TO_BE_SURE && !settings.may_have_timers && !report->alarm_ms;
  if (is_stuck || clock->wall_ms >= settings.wall_ms) return WALL_SECONDS;
  if (cpu_ms >= settings.cpu_ms) return CPU_SECONDS;
  /* A wait that looks endless is given the few looks that would prove it. */
  bool may_be_stuck = clock->last.waits_for_good && clock->unchanged_looks < LOOKS_TO_BE_SURE;
  bool has_waited = settings.short_wait_ms && clock->idle_ms >= settings.short_wait_ms && clock->last.is_idle && !may_be_stuck;
  bool has_computed = report->short_cpu_ms && cpu_ms >= 2 * report->short_cpu_ms;
  if (has_waited || has_computed) report->postponed = true;
  return has_waited ? WALL_SECONDS : has_computed ? CPU_SECONDS : RUNNING;
}

/* The program's own alarm goes by the real clock. On a quiet machine, this run would have ended well before it. */
static void check_alarm(const Clock* clock) {
  long unseen_ms = within(clock_ms(CLOCK_MONOTONIC) - clock->looked_at, POLL_MS);
  bool was_due = report->alarm_ms && clock_ms(CLOCK_MONOTONIC) - clock->started_at >= report->alarm_ms;
  report->was_starved = was_due && clock->wall_ms + unseen_ms < report->alarm_ms / 2;
}

/* Lets children that outlive the worker finish what they are doing, so that their errors do not depend on a race. */
static void await_children(Clock* clock) {
  for (int naps = 0; report->forked && report->finished && report->child_limit.ending == RUNNING; naps++) {
    Activity now = observe_processes();
    if (!now.is_known || now.is_idle) return;
    REAL(usleep)(naps < 20 ? 4000 : POLL_MS * 1000);
    if (clock_ms(CLOCK_MONOTONIC) - clock->looked_at < POLL_MS) continue;
    look(clock);
    Ending limit = limit_passed(clock);
    if (limit != RUNNING) report->child_limit = (Stop){.ending = limit, .call = NO_CALL};
  }
}

bool await_run(int* status) {
  Clock clock = {.started_at = clock_ms(CLOCK_MONOTONIC)}, when_asked = {0};
  clock.looked_at = clock.started_at;
  bool hung_up = false, was_asked = false;
  char answer;
  for (int naps = 0; waitpid(worker, status, WNOHANG) == 0;) {
    if (hung_up) REAL(usleep)(++naps < 100 ? 200 : 5000);
    else if (poll(&(struct pollfd){done[0], POLLIN, 0}, 1, POLL_MS) > 0) {
      hung_up = read(done[0], &answer, 1) != 1;
      if (!hung_up && report->finished && settings.may_reuse) return check_alarm(&clock), await_children(&clock), true;
    }
    if (clock_ms(CLOCK_MONOTONIC) - clock.looked_at < POLL_MS) continue;
    look(&clock);
    bool is_deaf = was_asked && (clock.wall_ms - when_asked.wall_ms >= GRACE_MS || clock.idle_ms - when_asked.idle_ms >= IDLE_GRACE_MS);
    if (is_deaf || report->child_limit.ending != RUNNING) kill(worker, SIGKILL);
    if (was_asked || !(report->out_of_time = limit_passed(&clock))) continue;
    report->was_unwatched = !clock.last.is_known;
    kill(worker, OUT_OF_TIME_SIGNAL);
    was_asked = true, when_asked = clock;
  }
  check_alarm(&clock);
  close(go[1]), close(done[0]);
  worker = 0;
  await_children(&clock);
  return false;
}
