/* The driver. It runs a script from standard input, and prints the answer to each line:
 *
 *     struct_size(char, int, char[5])    16
 *     word_at(Box(3, 4, 5), 1)           4
 *     find_id([7, 8], 8)                 node 1
 *     shout("hello")                     "HELLO"
 *
 * The structs are declared here and not in layout.h, so your functions can reach them only by offsets. */
#include "heapgrade.h"
#include "layout.h"
#include "script.h"

_Static_assert(sizeof(void*) == 8 && sizeof(long) == 8, "This lab is about the layout on a 64-bit machine.");

#define MAX_ITEMS 128

typedef struct {
  long x, y;
} Point;

typedef struct {
  long width, height, depth;
} Box;

typedef struct {
  Point from, to;
} Segment;

typedef struct Node {
  long id;
  struct Node* next;
} Node;

typedef struct {
  char* chars;
  size_t length;
  char small[16];
} Text;

/* One of the three structs of words, and where each of its fields is. */
typedef struct {
  const char* name;
  void* object;
  size_t size;
  long* fields[4];
} Words;

/* Makes a call to the student's code, under the line's name. */
#define UNDER_TEST(line, call) (hg_begin_call((line)->text), (call), hg_end_call())

static long take_long(Line* line) {
  char word[32];
  take_word(line, word, sizeof word);
  return strtol(word, NULL, 10);
}

/* Takes types such as int and char[5] for as long as there are any, and returns how many. */
static size_t take_fields(Line* line, Field* fields) {
  static const struct {
    const char* name;
    Field field;
  } types[] = {
      {"char", {sizeof(char), _Alignof(char)}},       {"short", {sizeof(short), _Alignof(short)}},
      {"int", {sizeof(int), _Alignof(int)}},          {"long", {sizeof(long), _Alignof(long)}},
      {"double", {sizeof(double), _Alignof(double)}}, {"void*", {sizeof(void*), _Alignof(void*)}},
  };
  const size_t type_count = sizeof types / sizeof types[0];
  for (size_t count = 0; count < MAX_ITEMS; count++) {
    size_t type = 0;
    while (type < type_count && !take(line, types[type].name)) type++;
    if (type == type_count) return count;
    fields[count] = types[type].field;
    if (take(line, "[")) {
      fields[count].size *= take_int(line);
      take(line, "]");
    }
  }
  return MAX_ITEMS;
}

static void run_layout(Line* line, size_t (*function)(const Field*, size_t)) {
  Field taken[MAX_ITEMS];
  size_t count = take_fields(line, taken);
  size_t argument = at_end(line) ? count : (size_t)take_int(line);
  /* A block of the exact size, so that reading past the last field is caught. */
  Field* fields = malloc(count * sizeof(Field));
  memcpy(fields, taken, count * sizeof(Field));
  size_t answer;
  UNDER_TEST(line, answer = function(fields, argument));
  printf("%zu\n", answer);
  free(fields);
}

static Words take_words(Line* line) {
  Words words;
  if (take(line, "Point")) {
    Point* point = malloc(sizeof(Point));
    words = (Words){"Point", point, sizeof(Point), {&point->x, &point->y}};
  } else if (take(line, "Box")) {
    Box* box = malloc(sizeof(Box));
    words = (Words){"Box", box, sizeof(Box), {&box->width, &box->height, &box->depth}};
  } else {
    if (!take(line, "Segment")) bad_line(line);
    Segment* s = malloc(sizeof(Segment));
    words = (Words){"Segment", s, sizeof(Segment), {&s->from.x, &s->from.y, &s->to.x, &s->to.y}};
  }
  for (size_t i = 0; i < words.size / sizeof(long); i++) *words.fields[i] = take_long(line);
  return words;
}

static void run_word_at(Line* line) {
  Words words = take_words(line);
  size_t index = take_int(line);
  long answer;
  UNDER_TEST(line, answer = word_at(words.object, index));
  printf("%ld\n", answer);
  free(words.object);
}

static void run_reverse_words(Line* line) {
  Words words = take_words(line);
  UNDER_TEST(line, reverse_words(words.object, words.size));
  printf("%s(", words.name);
  for (size_t i = 0; i < words.size / sizeof(long); i++) printf(i == 0 ? "%ld" : ", %ld", *words.fields[i]);
  puts(")");
  free(words.object);
}

static void print_node(const void* found, Node** nodes, int count) {
  int index = 0;
  while (index < count && nodes[index] != found) index++;
  if (found == NULL) puts("null");
  else if (index < count) printf("node %d\n", index);
  else puts("the result is not the address of any node");
}

static void run_walk(Line* line, bool is_search) {
  Node* nodes[MAX_ITEMS + 1];
  long ids[MAX_ITEMS];
  int count = 0;
  if (!take(line, "[")) bad_line(line);
  while (count < MAX_ITEMS && !take(line, "]")) ids[count++] = take_long(line);
  nodes[count] = NULL;
  for (int i = count - 1; i >= 0; i--) {
    nodes[i] = malloc(sizeof(Node));
    *nodes[i] = (Node){ids[i], nodes[i + 1]};
  }

  if (is_search) {
    long id = take_long(line);
    const void* found;
    UNDER_TEST(line, found = find_id(nodes[0], id));
    print_node(found, nodes, count);
  } else {
    long sum;
    UNDER_TEST(line, sum = sum_ids(nodes[0]));
    printf("%ld\n", sum);
  }

  bool intact = true;
  for (int i = 0; i < count; i++) intact = intact && nodes[i]->id == ids[i] && nodes[i]->next == nodes[i + 1];
  if (!intact) puts("the list was changed, but a walk must only read it");
  for (int i = 0; i < count; i++) free(nodes[i]);
}

/* Prints characters in quotes. One that cannot be shown becomes its code, such as <0>. */
static void print_chars(const char* chars, size_t length) {
  putchar('"');
  for (size_t i = 0; i < length; i++) printf(chars[i] >= ' ' && chars[i] <= '~' ? "%c" : "<%d>", chars[i]);
  puts("\"");
}

static void run_text(Line* line, bool is_shout) {
  char quoted[MAX_ITEMS];
  take_word(line, quoted, sizeof quoted);
  size_t length = strlen(quoted) - 2;
  Text* text = malloc(sizeof(Text));
  char* chars = length <= sizeof text->small ? text->small : malloc(length);
  memcpy(chars, quoted + 1, length);
  text->chars = chars;
  text->length = length;

  if (is_shout) {
    UNDER_TEST(line, shout(text));
    print_chars(chars, length);
  } else {
    size_t index = take_int(line);
    char answer;
    UNDER_TEST(line, answer = char_at(text, index));
    print_chars(&answer, 1);
  }

  if (text->chars != chars || text->length != length) puts("the pointer or the length inside the struct was changed");
  if (chars != text->small) free(chars);
  free(text);
}

int main(void) {
  Line line;
  while (read_line(&line)) {
    if (take(&line, "field_offset")) run_layout(&line, field_offset);
    else if (take(&line, "struct_size")) run_layout(&line, struct_size);
    else if (take(&line, "struct_padding")) run_layout(&line, struct_padding);
    else if (take(&line, "word_at")) run_word_at(&line);
    else if (take(&line, "reverse_words")) run_reverse_words(&line);
    else if (take(&line, "sum_ids")) run_walk(&line, false);
    else if (take(&line, "find_id")) run_walk(&line, true);
    else if (take(&line, "char_at")) run_text(&line, false);
    else if (take(&line, "shout")) run_text(&line, true);
    else bad_line(&line);
  }
  return 0;
}
