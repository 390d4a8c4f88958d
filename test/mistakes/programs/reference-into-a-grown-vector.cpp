#include <vector>

int main() {
  std::vector<int> numbers{1};
  int& first = numbers[0];
  numbers.push_back(2);
  volatile int value = first;  //~ use-after-free InvalidRead: inside a block of size 4 free'd
  return 0;
}
