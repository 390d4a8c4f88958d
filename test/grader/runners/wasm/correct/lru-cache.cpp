#include <iostream>
#include <list>
#include <unordered_map>

int main() {
  std::list<std::string> recent;
  std::unordered_map<std::string, std::list<std::string>::iterator> places;
  for (std::string word; std::cin >> word;) {
    auto found = places.find(word);
    std::cout << (found == places.end() ? '.' : '!');
    if (found != places.end()) recent.splice(recent.begin(), recent, found->second);
    else places[word] = recent.insert(recent.begin(), word);
    if (recent.size() > 6) places.erase(recent.back()), recent.pop_back();
  }
  recent.sort();
  for (const std::string& word : recent) std::cout << ' ' << word;
}
