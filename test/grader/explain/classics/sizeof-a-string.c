#include <stdlib.h>
#include <string.h>
int main(void) {
  const char *name = "a name of some length";
  char *copy = malloc(sizeof(name));  // cause: sizeof of the wrong thing; needs its `strlen`
  strcpy(copy, name);
  free(copy);
}
