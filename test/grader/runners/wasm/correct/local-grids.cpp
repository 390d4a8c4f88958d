#include <cstdio>
#include <string>

#define WIDTH 100

int main() {
  const int height = 3;
  int n = 4, square[n][n];
  double wide[height][WIDTH] = {{1}}, uneven[][2] = {{1, 2}, {3, 4}};
  std::string names[2][n + 1];
  int first = wide[0][0], sum = 0;
  for (int turn = 0; turn < n; turn++) {
    char board[height][n];
    static int counts[2][2];
    board[0][0] = square[turn][turn] = turn;
    sum += board[0][0] + counts[0][0]++;
  }
  switch (n) {
    case 4:
      int small[2][2];
      small[1][1] = first;
      sum += small[1][1];
    default:
      std::printf("%d %g %zu\n", sum, uneven[1][0], names[1][n].size());
  }
}
