#include <cstdlib>

int main() {
  char* block = (char*)std::malloc(32);
  char* middle = block + 16;
  std::free(middle);  //~ invalid-free InvalidFree: 16 bytes inside a block of size 32
  std::free(block);
  return 0;
}
