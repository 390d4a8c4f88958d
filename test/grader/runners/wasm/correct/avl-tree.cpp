#include <iostream>
using namespace std;

template <class Key>
class Tree {
  struct Node {
    Key key;
    Node *left = nullptr, *right = nullptr;
    int height = 1;
    ~Node() { delete left, delete right; }
  };
  Node* root = nullptr;

  static int height(Node* node) { return node ? node->height : 0; }
  static void rotate(Node*& top, Node* Node::*up, Node* Node::*down) {
    Node* child = top->*up;
    top->*up = child->*down;
    child->*down = top;
    for (Node* node : {top, child}) node->height = 1 + max(height(node->left), height(node->right));
    top = child;
  }
  static void insert(Node*& node, const Key& key) {
    if (!node) return void(node = new Node{key});
    auto near = &Node::left, far = &Node::right;
    if (node->key < key) swap(near, far);
    insert(node->*near, key);
    node->height = 1 + max(height(node->left), height(node->right));
    if (height(node->*near) - height(node->*far) < 2) return;
    if (height(node->*near->*far) > height(node->*near->*near)) rotate(node->*near, far, near);
    rotate(node, near, far);
  }
  static void print(Node* node) {
    if (node) cout << '(', print(node->left), cout << node->key, print(node->right), cout << ')';
  }

 public:
  ~Tree() { delete root; }
  void insert(const Key& key) { insert(root, key); }
  void print() const { print(root), cout << endl; }
};

int main() {
  Tree<string> words;
  for (string word; cin >> word;) words.insert(word);
  words.print();
}
