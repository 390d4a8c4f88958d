#include <cstring>

int main() {
  char text[32] = "abcdefgh";
  std::memcpy(text + 1, text, std::strlen(text));  //~ overlap Overlap
  return 0;
}
