#include <stdio.h>
int main(void) {
  FILE *input = fopen("absent.txt", "r");  // cause: the file was not opened
  int value;
  return fscanf(input, "%d", &value);
}
