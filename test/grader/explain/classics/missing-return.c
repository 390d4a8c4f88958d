#include <stdlib.h>
int *counter(int start) {
  int *made = malloc(sizeof *made);
  *made = start;
}  // cause: missing return in counter
int main(void) {
  int *count = counter(3);
  *count += 1;
  free(count);
}
