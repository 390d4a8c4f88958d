#include <stdlib.h>
struct cell { int value; struct cell *rest; };
void start(struct cell *list) {
  list = calloc(1, sizeof *list);  // cause: only its own copy of list
}
int main(void) {
  struct cell *list = NULL;
  start(list);
  return list->value;
}
