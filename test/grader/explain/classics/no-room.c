#include <stdlib.h>
#include <string.h>
int main(void) {
  const char *name = "heap";
  char *copy = malloc(strlen(name));  // cause: no room for the string's terminator; 4 bytes
  strcpy(copy, name);
  free(copy);
}
