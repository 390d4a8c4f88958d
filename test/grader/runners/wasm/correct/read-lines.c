#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char **lines = NULL, *line = NULL;
  size_t count = 0, size = 0;
  for (ssize_t length; (length = getline(&line, &size, stdin)) > 0;) {
    lines = realloc(lines, (count + 1) * sizeof *lines);
    lines[count++] = strndup(line, length - 1);
  }
  while (count-- > 0) puts(lines[count]), free(lines[count]);
  free(lines), free(line);
}
