// The game of life on a vector of vectors, which is copied for each generation.
#include <iostream>
#include <vector>

using Grid = std::vector<std::vector<int>>;

Grid next(Grid grid) {
  int size = grid.size();
  Grid after(size, std::vector<int>(size, 0));
  for (int row = 1; row + 1 < size; row++)
    for (int column = 1; column + 1 < size; column++) {
      int around = -grid[row][column];
      for (int i = -1; i <= 1; i++)
        for (int j = -1; j <= 1; j++) around += grid[row + i][column + j];
      after[row][column] = around == 3 || (around == 2 && grid[row][column]);
    }
  return after;
}

int main() {
  Grid grid(60, std::vector<int>(60));
  unsigned seed = 1;
  for (auto& row : grid)
    for (int& cell : row) cell = ((seed = seed * 1103515245 + 12345) >> 16) % 2;
  for (int generation = 0; generation < 150; generation++) grid = next(grid);
  int alive = 0;
  for (const auto& row : grid)
    for (int cell : row) alive += cell;
  std::cout << alive << '\n';
}
