#include <stdlib.h>
int main(void) {
  int *scores = malloc(4);  // cause: malloc without sizeof
  for (int i = 0; i < 4; i++) scores[i] = i;
  free(scores);
}
