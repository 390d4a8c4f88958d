#include <stdlib.h>
struct cell { struct cell *back, *next; };
struct cell *behead(struct cell *first) {
  struct cell *rest = first->next;
  free(first);  // cause: `cell.back` still points at it when `behead` returns
  return rest;
}
int main(void) {
  struct cell *first = calloc(1, sizeof *first);
  first->next = calloc(1, sizeof *first);
  first->next->back = first;
  first = behead(first);
  first->back->next = NULL;
  free(first);
}
