#include <cstdlib>

int main() {
  int length = 0;
  std::free(std::malloc(length - 8));  //~ bad-size FishyValue
  return 0;
}
