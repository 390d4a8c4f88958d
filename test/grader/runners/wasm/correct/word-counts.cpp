#include <iostream>
#include <map>
#include <set>

int main() {
  std::map<std::string, std::set<int>> lines;
  int number = 0;
  for (std::string line; std::getline(std::cin, line) && ++number;)
    for (size_t start = 0, end; start < line.size(); start = end + 1) {
      end = std::min(line.find(' ', start), line.size());
      lines[line.substr(start, end - start)].insert(number);
    }
  lines.erase(lines.lower_bound("t"), lines.end());
  for (const auto& [word, where] : lines) {
    std::cout << word;
    for (int line : where) std::cout << ' ' << line;
    std::cout << '\n';
  }
}
