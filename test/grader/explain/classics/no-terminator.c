#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int main(void) {
  char *start = malloc(8);
  strncpy(start, "pointer", 3);  // cause: a string with no terminator
  puts(start);
  free(start);
}
