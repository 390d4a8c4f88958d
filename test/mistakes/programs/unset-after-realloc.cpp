//@ unseen by sanitizers
#include <cstdlib>

int main() {
  int* numbers = (int*)std::realloc(std::calloc(1, 4), 8);
  if (numbers[0] == 0 && numbers[1]) numbers[0] = 1;  //~ uninitialised UninitCondition: a heap allocation
  std::free(numbers);
  return 0;
}
