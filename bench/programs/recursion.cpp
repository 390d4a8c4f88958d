// Plain recursion, and a search tree of shared pointers.
#include <iostream>
#include <memory>

struct Node {
  int key;
  std::shared_ptr<Node> left, right;
};

int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

std::shared_ptr<Node> insert(std::shared_ptr<Node> node, int key) {
  if (!node) return std::make_shared<Node>(Node{key, nullptr, nullptr});
  if (key < node->key) node->left = insert(node->left, key);
  else node->right = insert(node->right, key);
  return node;
}

int height(const std::shared_ptr<Node>& node) { return node ? 1 + std::max(height(node->left), height(node->right)) : 0; }

int main() {
  std::shared_ptr<Node> root;
  unsigned seed = 1;
  for (int i = 0; i < 20000; i++) root = insert(root, (seed = seed * 1103515245 + 12345) >> 8);
  std::cout << fibonacci(32) << ' ' << height(root) << '\n';
}
