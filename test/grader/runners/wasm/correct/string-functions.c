#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char* line = strdup("  name=value; other = two words ;last");
  char joined[64];
  joined[0] = '\0';
  for (char* field = strtok(line, ";"); field; field = strtok(NULL, ";")) {
    field += strspn(field, " ");
    char* key = strndup(field, strcspn(field, " ="));
    printf("[%s] [%s] %zu\n", key, strchr(field, '=') ? strrchr(field, '=') + 1 : "", strlen(field));
    strncat(strcat(joined, "/"), key, 3);
    free(key);
  }
  memmove(joined, joined + 1, strlen(joined));
  char padded[8], *exact = malloc(3);
  strncpy(padded, "ab", sizeof padded);
  memcpy(exact, "abc", 3);
  printf("%s %s %d %d %.3s\n", joined, strstr(joined, "oth"), padded[7], strncmp(exact, "abd", 3) < 0, exact);
  printf("%d %d\n", (int)((char*)memchr(exact, 'c', 3) - exact), snprintf(padded, sizeof padded, "%s", joined));
  free(exact), free(line);
}
