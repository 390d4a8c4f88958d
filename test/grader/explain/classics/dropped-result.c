#include <stdlib.h>
struct cell { int value; struct cell *rest; };
struct cell *behead(struct cell *list) {
  struct cell *rest = list->rest;
  free(list);
  return rest;
}
int main(void) {
  struct cell *list = calloc(1, sizeof *list);
  behead(list);  // cause: the result of behead is dropped
  return list->value;
}
