/* Writes the events that events.ts reads. While a test runs, standard output is diverted, so nothing that the
 * student's code prints gets among them. This is compiled with the lab's flags, so it is both C89 and C++. */
#include <heapgrade.h>
#include <stdio.h>

#include "heapgrade-tests.h"

enum { START = 036, NEXT_FIELD = 037, STOP = 035, LONGEST_FIELD = 1000, MOST_FAILURES = 5 };

/* A test's failures wait here until it ends. */
static char waiting[(MOST_FAILURES + 1) * 5 * (LONGEST_FIELD + 2)];
static size_t size;
static int failures, open_bodies, needs_process;
int* hg_test_open_bodies = &open_bodies;

static void add(char separator, const char* text) {
  int i;
  waiting[size++] = separator;
  for (i = 0; text && text[i] && i < LONGEST_FIELD; i++) waiting[size++] = text[i] >= STOP && text[i] <= NEXT_FIELD ? '?' : text[i];
}

static void send_waiting(void) {
  waiting[size++] = STOP;
  hg_end_call();
  fwrite(waiting, 1, size, stdout);
  fflush(stdout);
  size = 0, failures = 0;
}

/* The mark lets the grader tell which test each part of the diverted output belongs to. */
void hg_test_divert(const char* label) {
  hg_begin_call(label);
  putchar(START);
}

const char* hg_test_selected(void) {
  static char name[LONGEST_FIELD + 1];
  static int is_read;
  int letter, length = 0;
  while (!is_read && (letter = getchar()) != EOF && letter != '\n')
    if (length < LONGEST_FIELD) name[length++] = (char)letter;
  is_read = 1;
  return name;
}

void hg_test_begin(const char* name, const char* tags, const char* suite) {
  add(START, "begin"), add(NEXT_FIELD, name), add(NEXT_FIELD, tags), add(NEXT_FIELD, suite);
  send_waiting();
  hg_test_divert(name);
  *hg_test_open_bodies = needs_process = 0;
}

void hg_test_needs_process(void) { needs_process = 1; }

void hg_test_body(int change) { *hg_test_open_bodies += change; }

void hg_test_failure(const char* file, long line, const char* assertion, const char* values) {
  char number[24];
  if (failures == MOST_FAILURES) return;
  failures++;
  sprintf(number, "%ld", line);
  add(START, "failure"), add(NEXT_FIELD, file), add(NEXT_FIELD, number), add(NEXT_FIELD, assertion), add(NEXT_FIELD, values);
  waiting[size++] = STOP;
}

void hg_test_end(const char* verdict) {
  if (*hg_test_open_bodies > 0 && failures == 0 && *verdict == 'p')
    hg_test_failure(0, 0, 0, "The test was left before its last statement, so not all its checks ran."), verdict = "failed";
  if (needs_process && *verdict == 'p') verdict = "needs-process";
  add(START, "end"), add(NEXT_FIELD, verdict);
  send_waiting();
}

void hg_test_line(const char* text) {
  add(START, "line"), add(NEXT_FIELD, text);
  send_waiting();
}
