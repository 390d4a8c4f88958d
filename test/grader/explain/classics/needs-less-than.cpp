#include <vector>
#include <algorithm>
struct Point { int x; };
int main() {
  std::vector<Point> points(2);
  std::sort(points.begin(), points.end());  // cause: has no `operator<`
}
