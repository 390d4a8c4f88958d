// Dijkstra's algorithm with a priority queue of pairs, and a search with a queue.
#include <functional>
#include <iostream>
#include <queue>
#include <vector>

int main() {
  const int size = 30000;
  std::vector<std::vector<std::pair<int, int>>> edges(size);
  unsigned seed = 1;
  for (int i = 0; i < 5 * size; i++) edges[i % size].push_back({((seed = seed * 1103515245 + 12345) >> 8) % size, i % 97});
  std::vector<int> distance(size, 1000000);
  std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>> nearest;
  for (nearest.push({distance[0] = 0, 0}); !nearest.empty();) {
    auto [far, from] = nearest.top();
    nearest.pop();
    for (auto [to, length] : edges[from])
      if (far + length < distance[to]) nearest.push({distance[to] = far + length, to});
  }
  std::vector<bool> seen(size);
  std::queue<int> waiting;
  int reached = 0;
  for (waiting.push(0); !waiting.empty(); waiting.pop())
    for (auto edge : edges[waiting.front()])
      if (!seen[edge.first]) seen[edge.first] = true, reached++, waiting.push(edge.first);
  std::cout << distance[size / 2] << ' ' << reached << '\n';
}
