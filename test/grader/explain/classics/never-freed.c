#include <stdlib.h>
struct cell { struct cell *up, *down; };
void trim(struct cell *top) {
  free(top->down);
  top->down = NULL;
}
int main(void) {
  struct cell *top = calloc(1, sizeof *top);
  top->down = calloc(1, sizeof *top);
  top->down->up = top;
  trim(top);
  return 0;  // cause: never freed in main
}
