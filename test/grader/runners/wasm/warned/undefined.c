#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

struct stack { int top; int items[4]; };
struct named { char name[4]; int age; };
struct old_style { int length; char text[1]; };

static void arithmetic(int big, int places) {
  int sum = big + 1;  // warning: 2147483647 + 1 does not fit in an `int`
  long square = (long)big * big;
  square *= 4;  // warning: 4611686014132420609 * 4 does not fit in 64 bits
  sum = -sum;  // warning: 0 - -2147483648
  sum = 1 << places;  // warning: 1 is shifted by 40 places, and `int` has 32 bits
  sum = 8 >> -places;  // warning: shifted by -40 places
  sum = big << 2;  // warning: 2147483647 << 2 does not fit
  sum = (1 << (places - 9)) | (-1 << (places - 39));
  unsigned wraps = (unsigned)big * 33u + ((unsigned)big << 5);
  size_t last = 0;
  last--;
  printf("%d %u %d\n", sum != 0, wraps, last + 1 == 0);
}

static void indexes(int four) {
  int grid[3][4] = {{0}}, total = 0;
  struct stack stacks[2] = {{0}};
  struct named person = {"", 0};
  struct old_style* line = calloc(1, sizeof *line + 8);
  total += grid[0][four];  // warning: Index 4 is outside an array of type `int[4]`
  total += grid[1][3 - four];  // warning: Index -1
  stacks[0].items[four] = 1;  // warning: Index 4
  person.name[four] = 'x';  // warning: `char[4]`
  line->text[four] = 'x';
  for (int* cell = &grid[0][0]; cell != &grid[2][four]; cell++) total += *cell;
  printf("%d\n", total);
  free(line);
}

static void scopes(void) {
  int *kept, total = 0;
  char* text;
  for (int turn = 0; turn < 3; turn++) {
    int small = turn;
    long wider[3] = {1, 2, 3}, *inside = wider;
    char buffer[40] = "abc";
    kept = &small;
    text = buffer;
    total += *kept + inside[2] + text[1];
  }
  total += *kept;  // warning: `small` is used after the end of the `{ }`
  puts(text);  // warning: `buffer`
}

/* Valgrind says nothing of an unset value until it decides something. */
static void unset(int* out) {
  int never;
  long wide;
  out[0] = *&never + 1;
  out[1] = *&wide * 3 + (*&never << 2) + (2 << *&never);
}

int main(void) {
  int out[2];
  arithmetic(INT_MAX, 40);
  indexes(4);
  scopes();
  unset(out);
  fclose(stdin);
  getchar();  // warning: used after `fclose`
  fclose(stdout);
  exit(0);
}
