#include <bits/stdc++.h>
using namespace std;

int main() {
  ios::sync_with_stdio(false);
  cin.tie(nullptr);
  const int n = 40;
  vector<vector<pair<int, long long>>> edges(n);
  for (int i = 0; i < 160; i++) {
    int from = rand() % n, to = rand() % n;
    edges[from].emplace_back(to, 1 + __gcd(rand() % 60, 24));
  }
  vector<long long> best(n, LLONG_MAX);
  vector<bool> done(n);
  priority_queue<pair<long long, int>, vector<pair<long long, int>>, greater<>> waiting;
  for (waiting.push({best[0] = 0, 0}); !waiting.empty();) {
    auto [distance, at] = waiting.top();
    waiting.pop();
    if (done[at]) continue;
    done[at] = true;
    for (auto [to, weight] : edges[at])
      if (distance + weight < best[to]) waiting.push({best[to] = distance + weight, to});
  }
  copy(best.begin(), best.end(), ostream_iterator<long long>(cout, " "));
  cout << count(done.begin(), done.end(), true) << '\n';
}
