// A getter that returns its vector by value, called in a loop.
#include <iostream>
#include <vector>

class Shelf {
 public:
  explicit Shelf(int count) : weights(count, 2) {}
  std::vector<int> getWeights() const { return weights; }

 private:
  std::vector<int> weights;
};

int main() {
  Shelf shelf(20000);
  int total = 0;
  for (int i = 0; i < 20000; i++) total += shelf.getWeights()[i];
  std::cout << total << '\n';
}
