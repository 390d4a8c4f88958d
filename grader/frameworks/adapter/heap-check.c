/* Runs Check's tests in one process, and reports as Check does. Nothing is allocated but the lists that a caller frees. */
#include <check.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void hg_test_needs_process(void);

enum { ROOM = 1 << 20, LONGEST_MESSAGE = 1000 };

typedef struct Entry {
  struct Entry* next;
  void* item;
} Entry;
typedef struct { SFun setup, teardown; } Fixture;
typedef struct { const TTest* test; int ends_process, start, end; } Test;

struct Suite { const char* name; Entry* groups; };
struct TCase { const char* name; Entry *tests, *checked, *unchecked; };
struct TestResult { int type, line, turn; const char *file, *group, *test, *message; };
struct SRunner { Entry *suites, *results; enum fork_status fork_status; };

#define EACH(type, name, list) \
  for (Entry* name##_entry = (list); name##_entry; name##_entry = name##_entry->next) \
    for (type* name = name##_entry->item; name; name = NULL)

int hg_test_only_turn = -1;
static TestResult current;
static jmp_buf on_failure;

static void* copy_of(const void* data, size_t size) {
  static _Alignas(void*) char room[ROOM];
  static size_t used;
  char* copy = room + used;
  used += (size + sizeof(void*) - 1) / sizeof(void*) * sizeof(void*);
  if (used > ROOM) abort();
  return memcpy(copy, data, size);
}

#define NEW(type, ...) ((type*)copy_of(&(type){__VA_ARGS__}, sizeof(type)))

static const char* text_of(const char* text) { return text ? copy_of(text, strlen(text) + 1) : ""; }

static void append(Entry** list, void* item) {
  while (*list) list = &(*list)->next;
  *list = NEW(Entry, NULL, item);
}

Suite* suite_create(const char* name) { return NEW(Suite, text_of(name)); }
void suite_add_tcase(Suite* suite, TCase* group) { append(&suite->groups, group); }
TCase* tcase_create(const char* name) { return NEW(TCase, text_of(name)); }
const char* tcase_name(void) { return current.test; }

void _tcase_add_test(TCase* group, const TTest* test, int signal, int status, int start, int end) {
  append(&group->tests, NEW(Test, test, signal || status, start, end));
}

void tcase_add_checked_fixture(TCase* group, SFun setup, SFun teardown) { append(&group->checked, NEW(Fixture, setup, teardown)); }
void tcase_add_unchecked_fixture(TCase* group, SFun setup, SFun teardown) { append(&group->unchecked, NEW(Fixture, setup, teardown)); }

SRunner* srunner_create(Suite* suite) {
  SRunner* runner = NEW(SRunner, NULL, NULL, CK_FORK);
  srunner_add_suite(runner, suite);
  return runner;
}

void srunner_add_suite(SRunner* runner, Suite* suite) { append(&runner->suites, suite); }
void srunner_free(SRunner* runner) {}
enum fork_status srunner_fork_status(SRunner* runner) { return runner->fork_status; }
void srunner_set_fork_status(SRunner* runner, enum fork_status status) { runner->fork_status = status == CK_NOFORK ? status : CK_FORK; }

void _mark_point(const char* file, int line) { current.file = file, current.line = line; }

void _ck_assert_failed(const char* file, int line, const char* expression, const char* format, ...) {
  static char message[LONGEST_MESSAGE];
  va_list values;
  va_start(values, format);
  if (format) vsnprintf(message, sizeof message, format, values);
  _mark_point(file, line);
  current.type = CK_FAILURE, current.message = text_of(format ? message : expression);
  longjmp(on_failure, 1);
}

/* A failure ends each of these three, and is left in `current`. */
static void tcase_set_up(Entry* fixtures) {
  if (setjmp(on_failure) == 0) EACH(Fixture, fixture, fixtures) if (fixture->setup) fixture->setup();
}

static void tcase_call(const TTest* test, int turn) {
  if (setjmp(on_failure) == 0) test->fn(turn);
}

static void tcase_tear_down(Entry* fixtures) {
  if (!fixtures) return;
  tcase_tear_down(fixtures->next);
  SFun teardown = ((Fixture*)fixtures->item)->teardown;
  if (current.type != CK_PASS || !teardown) return;
  if (setjmp(on_failure) == 0) teardown();
}

static void srunner_note(SRunner* runner) { append(&runner->results, copy_of(&current, sizeof current)); }

static void srunner_run_group(SRunner* runner, TCase* group, int* turns) {
  current = (TestResult){CK_PASS, 0, 0, "", group->name, "unchecked_setup", "Passed"};
  tcase_set_up(group->unchecked);
  if (current.type != CK_PASS) return srunner_note(runner);
  EACH(Test, one, group->tests) for (int turn = one->start; turn < one->end; turn++) {
    if (hg_test_only_turn >= 0 && (*turns)++ != hg_test_only_turn) continue;
    current = (TestResult){CK_PASS, one->test->line, turn, one->test->file, group->name, one->test->name, "Passed"};
    if (one->ends_process) hg_test_needs_process();
    else {
      tcase_set_up(group->checked);
      if (current.type == CK_PASS) tcase_call(one->test, turn);
      tcase_tear_down(group->checked);
    }
    srunner_note(runner);
  }
  current.type = CK_PASS;
  tcase_tear_down(group->unchecked);
  if (current.type != CK_PASS) srunner_note(runner);
}

void srunner_run(SRunner* runner, const char* suite_name, const char* group_name, enum print_output mode) {
  int turns = 0;
  if (mode != CK_SILENT) printf("Running suite(s):");
  EACH(Suite, suite, runner->suites) {
    if (suite_name && strcmp(suite_name, suite->name) != 0) continue;
    if (mode != CK_SILENT) printf(" %s\n", suite->name);
    EACH(TCase, group, suite->groups)
      if (!group_name || strcmp(group_name, group->name) == 0) srunner_run_group(runner, group, &turns);
  }
  srunner_print(runner, mode);
}

void srunner_run_all(SRunner* runner, enum print_output mode) { srunner_run(runner, NULL, NULL, mode); }

void srunner_print(SRunner* runner, enum print_output mode) {
  int run = srunner_ntests_run(runner), failed = srunner_ntests_failed(runner);
  if (mode == CK_SILENT) return;
  printf("%d%%: Checks: %d, Failures: %d, Errors: 0\n", failed ? 100 * (run - failed) / run : 100, run, failed);
  EACH(TestResult, one, mode == CK_MINIMAL ? NULL : runner->results)
    if (one->type != CK_PASS || mode == CK_VERBOSE)
      printf("%s:%d:%c:%s:%s:%d: %s\n", one->file, one->line, one->type == CK_PASS ? 'P' : 'F', one->group, one->test, one->turn, one->message);
}

/* Counts the results, or only the failures, and puts them in `list` if there is one. */
static int srunner_gather(SRunner* runner, int only_failures, TestResult** list) {
  int count = 0;
  EACH(TestResult, one, runner->results) {
    if (only_failures && one->type == CK_PASS) continue;
    if (list) list[count] = one;
    count++;
  }
  return count;
}

static TestResult** srunner_list(SRunner* runner, int only_failures) {
  TestResult** list = malloc((size_t)srunner_ntests_run(runner) * sizeof *list);
  srunner_gather(runner, only_failures, list);
  return list;
}

int srunner_ntests_run(SRunner* runner) { return srunner_gather(runner, 0, NULL); }
int srunner_ntests_failed(SRunner* runner) { return srunner_gather(runner, 1, NULL); }
TestResult** srunner_results(SRunner* runner) { return srunner_list(runner, 0); }
TestResult** srunner_failures(SRunner* runner) { return srunner_list(runner, 1); }
int tr_rtype(TestResult* result) { return result->type; }
int tr_lno(TestResult* result) { return result->line; }
const char* tr_lfile(TestResult* result) { return result->file; }
const char* tr_msg(TestResult* result) { return result->message; }
const char* tr_tcname(TestResult* result) { return result->group; }
