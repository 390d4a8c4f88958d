#include <deque>
#include <iostream>

constexpr int SIDE = 60;
static bool seen[SIDE][SIDE];

// Recursion some thousands deep, as a depth-first search of a grid has.
int fill(int row, int column, std::deque<std::pair<int, int>>& trail) {
  if (row < 0 || column < 0 || row == SIDE || column == SIDE || seen[row][column]) return 0;
  seen[row][column] = true;
  trail.emplace_front(row, column);
  if (trail.size() > 1500) trail.pop_back();
  int filled = 1;
  for (auto [down, right] : {std::pair{0, 1}, {1, 0}, {0, -1}, {-1, 0}}) filled += fill(row + down, column + right, trail);
  return filled;
}

int main() {
  std::deque<std::pair<int, int>> trail;
  std::cout << fill(0, 0, trail) << '\n';
  std::cout << trail.front().first << ' ' << trail[700].second << '\n';
}
