#include <cmath>
#include <iostream>

int main() {
  const int n = 4;
  double** rows = new double*[n];
  for (int i = 0; i < n; i++) {
    rows[i] = new double[n];
    for (int j = 0; j < n; j++) rows[i][j] = std::sqrt(i + 1.0) / (i + j + 1) + (i == j) * std::sin(j);
  }
  long double determinant = 1;
  for (int column = 0; column < n; column++) {
    for (int row = column + 1; row < n; row++) {
      if (std::abs(rows[row][column]) > std::abs(rows[column][column])) std::swap(rows[row], rows[column]), determinant *= -1;
      double factor = rows[row][column] / rows[column][column];
      for (int j = column; j < n; j++) rows[row][j] -= factor * rows[column][j];
    }
    determinant *= rows[column][column];
    delete[] rows[column];
  }
  delete[] rows;
  std::cout << determinant << ' ' << std::lround(std::exp(3)) << ' ' << std::numeric_limits<int>::max() << '\n';
}
