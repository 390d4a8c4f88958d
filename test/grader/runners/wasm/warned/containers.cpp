#include <iostream>
#include <string>
#include <vector>

struct Cell { char tag; int value; };

int main() {
  std::vector<int> reserved;
  reserved.reserve(10);
  reserved[3] = 1;  // warning: Index 3 is outside a `std::vector` of size 0
  std::vector<int> numbers = {1, 2, 3};
  int& last = numbers.back();
  numbers.pop_back();
  int sum = *numbers.end();  // warning: past the size of its `std::vector`
  sum += last;  // warning: past the size
  sum += numbers[2];  // warning: Index 2 is outside a `std::vector` of size 2
  sum += &numbers[numbers.size()] - &numbers[0];
  numbers.push_back(4);
  numbers.erase(numbers.begin());
  numbers.insert(numbers.begin(), 5);
  for (int number : numbers) sum += number;
  numbers.clear();
  sum += numbers.front();  // warning: `std::vector::front()` is called when there are no elements
  numbers = {2, 4, 5, 7};
  for (auto it = numbers.begin(); it != numbers.end(); ++it)
    if (*it % 2 == 0) numbers.erase(it);  // warning: `it` is no longer valid
  for (auto it = numbers.begin(); it != numbers.end(); ++it) {
    if (*it == 5) {
      numbers.erase(it);
      break;
    }
  }
  std::vector<Cell> cells(2);
  cells.pop_back();
  cells.push_back({'a', 1});
  Cell copy = cells.back();
  std::string word = "abc";
  sum += word[3] + copy.value;
  word[5] = 'x';  // warning: Index 5 is outside a `std::string` of size 3
  const char* start = word.substr(0, 2).c_str();  // warning: will be destroyed
  std::cout << sum << '\n';
}
