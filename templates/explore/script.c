/* See script.h. Nothing here depends on the lab. */
#include "script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "heapgrade.h"

enum { LINE_SIZE = 4096, TEXT_SIZE = 64, MOST_NODES = 1024, MOST_TEXTS = 1024, MOST_DEPTH = 256 };

static char line[LINE_SIZE];
static char arguments[LINE_SIZE]; /* The parts of the line that its pattern left open. */
static const char* rest;          /* What has not been taken of those. */
static const char* object_names = "";

static char output[2 * LINE_SIZE]; /* What the line's call gave. */
static size_t output_length;
static size_t list_starts[MOST_DEPTH]; /* Where the items of each open list begin in the output. */
static int depth;
static const char* complaint;

static const void* visited[MOST_NODES];
static int visited_count;
static char* kept_texts[MOST_TEXTS];
static int kept_count;

/* ---- Lines ---- */

static void finish_line(void) {
  output[output_length] = '\0';
  puts(output);
  if (complaint != NULL) printf("problem: %s\n", complaint);
  output_length = 0;
  depth = 0;
  complaint = NULL;
  script_forget_visits();
}

int script_next_line(void) {
  if (line[0] != '\0') finish_line();
  while (fgets(line, sizeof line, stdin) != NULL) {
    line[strcspn(line, "\r\n")] = '\0';
    if (line[0] == '\0') continue;
    fputs(line, stdout);
    return 1;
  }
  while (kept_count > 0) free(kept_texts[--kept_count]);
  return 0;
}

void script_reject_line(void) {
  fprintf(stderr, "The driver does not understand this line: %s\n", line);
  exit(2);
}

void script_name_objects(const char* letters) { object_names = letters; }

static int is_in(char character, const char* characters) {
  while (*characters != '\0' && *characters != character) characters++;
  return *characters != '\0';
}

/* Returns the end of the argument that starts at `at`. */
static const char* skip_argument(const char* at) {
  int open = 0;
  for (; *at != '\0'; at++) {
    if (*at == '"' || *at == '\'') {
      const char* closing = strchr(at + 1, *at);
      if (closing == NULL) script_reject_line();
      at = closing;
    } else if (*at == '[' || *at == '{') {
      open++;
    } else if (open == 0 && is_in(*at, ",) ]}")) {
      break;
    } else if (*at == ']' || *at == '}') {
      open--;
    }
  }
  return at;
}

int script_is(const char* pattern) {
  const char* at = line;
  char* copy = arguments;
  while (*pattern != '\0') {
    if (pattern[0] == '%' && (pattern[1] == 'o' || pattern[1] == 'v')) {
      const int wants_object = pattern[1] == 'o';
      const char* end = wants_object ? at + 1 : skip_argument(at);
      if (end == at || wants_object != (end == at + 1 && is_in(*at, object_names))) return 0;
      while (at < end) *copy++ = *at++;
      *copy++ = ' ';
      pattern += 2;
    } else if (*pattern++ != *at++) {
      return 0;
    }
  }
  *copy = '\0';
  rest = arguments;
  return *at == '\0';
}

/* ---- Arguments ---- */

static void skip_separators(void) {
  while (*rest == ' ' || *rest == ',' || *rest == '{' || *rest == '}') rest++;
}

/* Returns the start of the next argument, and moves past it. */
static const char* take(void) {
  skip_separators();
  const char* start = rest;
  rest = skip_argument(start);
  if (rest == start) script_reject_line();
  return start;
}

int script_take_object(void) { return (int)(strchr(object_names, *take()) - object_names); }
int script_take_number(void) { return atoi(take()); }
int script_take_truth(void) { return *take() == 't'; }
double script_take_real(void) { return atof(take()); }
char script_take_char(void) { return take()[1]; }

const char* script_take_text(void) {
  static char text[TEXT_SIZE];
  const char* quote = take();
  if (*quote != '"') script_reject_line();
  snprintf(text, sizeof text, "%.*s", (int)(rest - quote) - 2, quote + 1);
  return text;
}

char* script_copy_text(void) {
  const char* text = script_take_text();
  return strcpy((char*)malloc(strlen(text) + 1), text);
}

char* script_keep_text(void) {
  if (kept_count == MOST_TEXTS) script_reject_line();
  return kept_texts[kept_count++] = script_copy_text();
}

void script_take_opening(void) {
  skip_separators();
  if (*rest++ != '[') script_reject_line();
}

int script_take_closing(void) {
  skip_separators();
  if (*rest != ']') return 0;
  rest++;
  return 1;
}

int script_count_items(void) {
  const char* start = rest;
  int count = 0;
  for (script_take_opening(); !is_in(*rest, "]"); count++) {
    if (*rest == '\0') script_reject_line();
    rest = skip_argument(rest);
    while (*rest == ',' || *rest == ' ') rest++;
  }
  rest = start;
  return count;
}

/* ---- Calls ---- */

/* A report names the call without its object: push(1) for a.push(1). */
static const char* call_name(void) { return line[1] == '.' ? line + 2 : line; }

void script_begin_call(void) { hg_begin_call(call_name()); }

void script_begin_printing_call(void) {
  puts(" prints:");
  hg_begin_graded_call(call_name());
}

void script_end_call(void) { hg_end_call(); }

/* ---- Results ---- */

void script_say(const char* words) {
  while (*words != '\0' && output_length < sizeof output - 1) output[output_length++] = *words++;
}

void script_show_word(const char* word) {
  if (depth > 0 && depth <= MOST_DEPTH && output_length > list_starts[depth - 1]) script_say(", ");
  script_say(word);
}

void script_show_number(long long number) {
  char digits[TEXT_SIZE];
  snprintf(digits, sizeof digits, "%lld", number); /* The number must have been given a value. */
  script_show_word(digits);
}

/* The largest size often stands for "none", and differs between machines. It shows as -1. */
void script_show_size(size_t size) { script_show_number((ptrdiff_t)size); }

void script_show_truth(int truth) {
  if (truth) script_show_word("true"); /* The result must have been given a value. */
  else script_show_word("false");
}

void script_show_real(double real) {
  char digits[TEXT_SIZE];
  snprintf(digits, sizeof digits, "%g", real + 0.0);
  script_show_word(digits);
}

void script_show_char(char character) {
  char quoted[TEXT_SIZE];
  if (character >= ' ' && character <= '~') snprintf(quoted, sizeof quoted, "'%c'", character);
  else snprintf(quoted, sizeof quoted, "'\\%o'", (unsigned)(unsigned char)character);
  script_show_word(quoted);
}

void script_show_text(const char* text) {
  script_show_word(text == NULL ? "NULL" : "\"");
  if (text == NULL) return;
  script_say(text);
  script_say("\"");
}

void script_show_opening(char bracket) {
  const char word[] = {bracket, '\0'};
  script_show_word(word);
  if (depth++ < MOST_DEPTH) list_starts[depth - 1] = output_length;
}

void script_show_closing(char bracket) {
  const char word[] = {bracket, '\0'};
  script_say(word);
  depth--;
}

/* The shorter first, which puts whole numbers in their order. */
static int compare_items(const void* first, const void* second) {
  const char* one = *(const char* const*)first;
  const char* other = *(const char* const*)second;
  return strlen(one) == strlen(other) ? strcmp(one, other) : strlen(one) < strlen(other) ? -1 : 1;
}

void script_show_closing_sorted(void) {
  char text[sizeof output];
  const char* items[MOST_NODES];
  size_t count = 0;
  output[output_length] = '\0';
  output_length = list_starts[depth - 1];
  strcpy(text, output + output_length);
  for (char* at = text; *at != '\0' && count < MOST_NODES;) {
    items[count++] = at;
    while (*at != '\0' && *at != ',') at += *at == '{' || *at == '[' ? skip_argument(at) - at : 1;
    if (*at == ',') *at++ = '\0';
    if (*at == ' ') at++;
  }
  qsort(items, count, sizeof items[0], compare_items);
  for (size_t i = 0; i < count; i++) script_show_word(items[i]);
  script_show_closing(']');
}

void script_complain(const char* problem) {
  if (complaint == NULL) complaint = problem;
}

/* ---- Nodes ---- */

int script_first_visit(const void* node) {
  for (int i = 0; i < visited_count; i++) {
    if (visited[i] == node) return 0;
  }
  if (visited_count == MOST_NODES) {
    script_complain("there are far too many nodes");
    return 0;
  }
  visited[visited_count++] = node;
  return 1;
}

/* A pointer that stayed here would make a lost node look reachable. */
void script_forget_visits(void) {
  while (visited_count > 0) visited[--visited_count] = NULL;
}
