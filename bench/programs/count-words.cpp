// Reads words from a stream, and counts them in a map.
#include <iostream>
#include <map>
#include <sstream>
#include <string>

int main() {
  std::stringstream text;
  unsigned seed = 1;
  for (int i = 0; i < 100000; i++) text << "word" << ((seed = seed * 1103515245 + 12345) >> 16) % 5000 << ' ';
  std::map<std::string, int> counts;
  for (std::string word; text >> word;) counts[word]++;
  int most = 0;
  for (const auto& entry : counts) most = std::max(most, entry.second);
  std::cout << counts.size() << ' ' << most << '\n';
}
