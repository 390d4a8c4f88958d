#include <vector>
int main() {
  std::vector<int> scores = {1};
  int& first = scores[0];
  scores.push_back(2);  // cause: the vector has grown; Keep an index
  first = 5;
}
