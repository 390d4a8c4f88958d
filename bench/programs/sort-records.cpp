// Sorts structs that hold strings, by a lambda.
#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

struct Record {
  std::string name;
  int mark;
  bool passed;
};

int main() {
  std::vector<Record> records;
  unsigned seed = 1;
  for (int i = 0; i < 30000; i++) {
    seed = seed * 1103515245 + 12345;
    records.push_back({"id" + std::to_string(seed >> 12), int(seed >> 8) % 100, i % 2 == 0});
  }
  std::sort(records.begin(), records.end(), [](const Record& a, const Record& b) {
    return a.mark != b.mark ? a.mark > b.mark : a.name < b.name;
  });
  std::cout << records.front().name << ' ' << records.back().name << '\n';
}
