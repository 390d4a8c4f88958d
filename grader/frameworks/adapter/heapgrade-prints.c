/* Sends each line that a home-made harness prints to the grader, apart from what the student's code prints. */
#include <heapgrade.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "heapgrade-prints.h"
#include "heapgrade-tests.h"

enum { LONGEST_LINE = 1000, LONGEST_PRINT = 1 << 14 };

static char line[LONGEST_LINE + 1];
static long length, lines_sent;
/* After a crash, the grader runs the program again up to this line, to check the earlier tests for leaks. */
static long last_line;

static void divert(void) {
  char label[40];
  sprintf(label, "after line %ld", lines_sent);
  hg_test_divert(label);
}

static void send_line(void) {
  line[length] = '\0';
  hg_test_line(line);
  length = 0, lines_sent++;
  divert();
}

static void finish(void) {
  if (length > 0) send_line();
  hg_end_call();
}

static __attribute__((constructor(102))) void start(void) {
  last_line = atol(hg_test_selected());
  atexit(finish);
  divert();
}

void hg_test_exit(int status) {
  finish();
  exit(status);
}

void hg_test_put(char letter) {
  if (letter == '\n') send_line();
  else if (length < LONGEST_LINE) line[length++] = letter;
}

void hg_test_stop_if_asked(void) {
  if (last_line > 0 && lines_sent >= last_line) hg_test_exit(0);
}

int hg_test_fputs(const char* text, void* file) {
  if (file != stdout && file != stderr) return fputs(text, (FILE*)file);
  while (*text) hg_test_put(*text++);
  hg_test_stop_if_asked();
  return 1;
}

int hg_test_vfprintf(void* file, const char* format, va_list values) {
  static char text[LONGEST_PRINT];
  int count;
  if (file != stdout && file != stderr) return vfprintf((FILE*)file, format, values);
  count = vsnprintf(text, sizeof text, format, values);
  if (count >= LONGEST_PRINT) text[LONGEST_PRINT - 2] = '\n';
  hg_test_fputs(text, file);
  return count;
}

#define PRINT_TO(file) \
  va_list values; \
  int count; \
  va_start(values, format); \
  count = hg_test_vfprintf(file, format, values); \
  va_end(values); \
  return count

int hg_test_printf(const char* format, ...) { PRINT_TO(stdout); }
int hg_test_fprintf(void* file, const char* format, ...) { PRINT_TO(file); }
int hg_test_vprintf(const char* format, va_list values) { return hg_test_vfprintf(stdout, format, values); }
int hg_test_puts(const char* text) { return hg_test_printf("%s\n", text); }
int hg_test_fputc(int letter, void* file) { return hg_test_fprintf(file, "%c", letter) < 0 ? EOF : letter; }
int hg_test_putchar(int letter) { return hg_test_fputc(letter, stdout); }
