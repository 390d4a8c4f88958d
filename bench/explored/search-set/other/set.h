// Keeps the keys in the order that they came, and works out the tree that they would make only when it is asked.
#ifndef SET_H
#define SET_H

#include <algorithm>
#include <vector>

class Set {
  std::vector<int> arrivals;

  static int heightOf(const std::vector<int>& keys) {
    if (keys.empty()) return 0;
    std::vector<int> smaller, larger;
    for (int key : keys) {
      if (key < keys[0]) smaller.push_back(key);
      if (key > keys[0]) larger.push_back(key);
    }
    return 1 + std::max(heightOf(smaller), heightOf(larger));
  }

 public:
  bool insert(int key) {
    if (contains(key)) return false;
    arrivals.push_back(key);
    return true;
  }
  bool remove(int key) {
    auto place = std::find(arrivals.begin(), arrivals.end(), key);
    if (place == arrivals.end()) return false;
    arrivals.erase(place);
    return true;
  }
  bool contains(int key) const { return std::count(arrivals.begin(), arrivals.end(), key) > 0; }
  int size() const { return static_cast<int>(arrivals.size()); }
  int max() const { return arrivals.empty() ? -1 : keys().back(); }
  int height() const { return heightOf(arrivals); }
  std::vector<int> keys() const {
    std::vector<int> sorted = arrivals;
    std::sort(sorted.begin(), sorted.end());
    return sorted;
  }
};

#endif
