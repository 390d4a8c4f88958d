#include <array>
#include <deque>
#include <forward_list>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <queue>
#include <set>
#include <stack>
#include <string>
#include <unordered_map>
#include <vector>

enum class Colour { red, black };

struct Branch {
  Branch(int key) : key(key) {}
  int key;
  Colour colour = Colour::black;
  std::unique_ptr<Branch> left, right;
};

struct Friend {
  std::string name;
  std::shared_ptr<Friend> other;
};

struct Nested {
  char letter;
  unsigned low : 3, high : 7;
  std::vector<Nested> children;
};

int main() {
  std::vector<int> numbers{1, 2, 3};
  std::vector<bool> flags{true, false, true};
  std::deque<double> halves{1.5, 2.5};
  halves.push_front(0.5);
  std::list<std::string> words{"short", "a word too long to fit inside"};
  std::forward_list<char> letters{'a', 'b'};
  std::set<char> sorted{'z', 'x', 'y'};
  std::map<std::string, double> prices{{"tea", 2.5}, {"bun", 1}};
  std::unordered_map<int, std::vector<int>> edges{{1, {2, 3}}};
  std::stack<int> pile;
  pile.push(4);
  std::queue<int> line;
  line.push(5);
  std::array<int, 2> two{6, 7};
  std::optional<int> some = 8;
  Nested nested{'n', 5, 100, {{'c', 1, 2, {}}}};
  auto root = std::make_unique<Branch>(2);
  root->left = std::make_unique<Branch>(1);
  auto first = std::make_shared<Friend>();
  first->name = "first";
  first->other = std::make_shared<Friend>(Friend{"second", first});
  int& middle = numbers[1];
  return middle - 2;  // the two friends keep each other
}
