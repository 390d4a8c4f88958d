/* As older textbooks have it: no prototypes, and a strlen of its own. */
#include <stdio.h>

int index, read;

strlen(s) char* s;
{
  register n = 0;
  while (*s++) n++;
  return n;
}

main() {
  char* copy = (char*)malloc(6);
  strcpy(copy, "hello");
  for (index = 0; index < strlen(copy); index++) read += toupper(copy[index]);
  printf("%s %d\n", copy, read);
  free(copy);
  exit(0);
}
