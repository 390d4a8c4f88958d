#include <cstdlib>
#include <cstring>

int main() {
  const char* word = "abc";
  char* copy = (char*)std::malloc(std::strlen(word));
  std::strcpy(copy, word);  //~ out-of-bounds InvalidWrite: 0 bytes after a block of size 3
  std::free(copy);
  return 0;
}
