#include <bits/stdc++.h>
using namespace std;

int main() {
  vector<int> numbers(50);
  iota(numbers.begin(), numbers.end(), 0);
  mt19937 engine(7);
  for (int& number : numbers) number += engine() % 30;
  sort(numbers.rbegin(), numbers.rend());
  numbers.erase(unique(numbers.begin(), numbers.end()), numbers.end());
  stable_sort(numbers.begin(), numbers.end(), [](int a, int b) { return a % 5 < b % 5; });
  rotate(numbers.begin(), numbers.begin() + 3, numbers.end());
  for (int number : numbers) cout << number << ' ';
  cout << accumulate(numbers.begin(), numbers.end(), 0) << ' ' << bitset<12>(numbers[0]) << '\n';
  string letters = "abc";
  do cout << letters << ' ';
  while (next_permutation(letters.begin(), letters.end()));
}
