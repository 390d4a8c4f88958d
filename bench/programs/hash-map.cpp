// Fills and empties an unordered_map and a set.
#include <iostream>
#include <set>
#include <unordered_map>

int main() {
  std::unordered_map<int, int> counts;
  std::set<int> repeated;
  unsigned seed = 1;
  for (int i = 0; i < 200000; i++) {
    int key = ((seed = seed * 1103515245 + 12345) >> 8) % 100000;
    if (++counts[key] == 3) repeated.insert(key);
  }
  for (int key : repeated) counts.erase(key);
  std::cout << counts.size() << ' ' << repeated.size() << '\n';
}
