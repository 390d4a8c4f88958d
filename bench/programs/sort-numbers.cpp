// Sorts a vector with the library's sort, and searches it.
#include <algorithm>
#include <iostream>
#include <vector>

int main() {
  std::vector<int> numbers;
  unsigned seed = 1;
  for (int i = 0; i < 200000; i++) numbers.push_back((seed = seed * 1103515245 + 12345) >> 8);
  std::sort(numbers.begin(), numbers.end());
  int found = 0;
  for (int i = 0; i < 50000; i++) found += std::binary_search(numbers.begin(), numbers.end(), i * 331);
  std::cout << numbers[1000] << ' ' << found << '\n';
}
