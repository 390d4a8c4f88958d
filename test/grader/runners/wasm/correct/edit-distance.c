#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MIN(a, b) ((a) < (b) ? (a) : (b))

static int distance(const char* from, const char* to) {
  int rows = strlen(from) + 1, columns = strlen(to) + 1;
  int previous[columns], (*table)[columns] = malloc(rows * sizeof *table);
  for (int row = 0; row < rows; row++) {
    for (int column = 0; column < columns; column++)
      table[row][column] = !row || !column ? row + column
          : MIN(MIN(previous[column], table[row][column - 1]) + 1, previous[column - 1] + (from[row - 1] != to[column - 1]));
    memcpy(previous, table[row], sizeof previous);
  }
  free(table);
  return previous[columns - 1];
}

int main(void) { printf("%d %d %d\n", distance("kitten", "sitting"), distance("", "abc"), distance("heap", "heap")); }
