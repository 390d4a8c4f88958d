#include <cstring>

int main() {
  char* name = nullptr;
  volatile int length = std::strlen(name);  //~ null-pointer InvalidRead
  return 0;
}
