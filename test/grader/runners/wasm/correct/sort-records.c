#include <stdio.h>
#include <stdlib.h>

typedef struct { char name[11]; short year; double mark; } Record;

static int by_year(const void* a, const void* b) { return ((const Record*)a)->year - ((const Record*)b)->year; }

int main(void) {
  enum { COUNT = 80 };
  Record* records = malloc(COUNT * sizeof *records);
  for (int i = 0; i < COUNT; i++) {
    sprintf(records[i].name, "id%d", i);
    records[i].year = 1 + rand() % 4;
    records[i].mark = 100.0 * rand() / RAND_MAX;
  }
  /* Many keys are equal, and the padding in each record is never set. */
  qsort(records, COUNT, sizeof *records, by_year);
  for (int i = 0; i < COUNT; i++) printf("%s %hd %6.2f\n", records[i].name, records[i].year, records[i].mark);
  Record key = {.year = 3};
  printf("%d\n", ((Record*)bsearch(&key, records, COUNT, sizeof key, by_year))->year);
  free(records);
}
