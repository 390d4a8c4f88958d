#include <iostream>
#include <queue>
using namespace std;

struct Node {
  int weight, order;
  char letter;
  Node *zero, *one;
};
struct Heavier {
  bool operator()(Node* a, Node* b) const { return make_pair(a->weight, a->order) > make_pair(b->weight, b->order); }
};

void printAndDelete(Node* node, const string& code) {
  if (node->zero) printAndDelete(node->zero, code + '0'), printAndDelete(node->one, code + '1');
  else cout << int(node->letter) << ' ' << code << '\n';
  delete node;
}

int main() {
  // g++'s <queue> brings <vector> along.
  vector<int> counts(128);
  for (char letter; cin.get(letter);) counts[letter]++;
  priority_queue<Node*, vector<Node*>, Heavier> trees;
  int order = 0;
  for (int letter = 0; letter < 128; letter++)
    if (counts[letter]) trees.push(new Node{counts[letter], order++, char(letter), nullptr, nullptr});
  while (trees.size() > 1) {
    Node* joined = new Node;
    joined->zero = trees.top(), trees.pop();
    joined->one = trees.top(), trees.pop();
    joined->weight = joined->zero->weight + joined->one->weight;
    joined->order = order++;
    trees.push(joined);
  }
  printAndDelete(trees.top(), "");
}
