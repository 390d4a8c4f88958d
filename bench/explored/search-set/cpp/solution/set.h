#ifndef SET_H
#define SET_H

#include <vector>

// A set of numbers.
class Set {
 public:
  Set() : root(nullptr), count(0) {}
  Set(const Set& other) : root(copy(other.root)), count(other.count) {}
  Set& operator=(const Set& other) {
    Node* fresh = copy(other.root);
    destroy(root);
    root = fresh;
    count = other.count;
    return *this;
  }
  ~Set() { destroy(root); }

  // Each says whether the set changed.
  bool insert(int key) {
    Node*& link = find(root, key);
    if (link != nullptr) return false;
    link = new Node{key, nullptr, nullptr};
    count++;
    return true;
  }
  bool remove(int key) {
    Node** link = &find(root, key);
    Node* node = *link;
    if (node == nullptr) return false;
    if (node->left != nullptr && node->right != nullptr) {
      link = &node->right;
      while ((*link)->left != nullptr) link = &(*link)->left;
      node->key = (*link)->key;
      node = *link;
    }
    *link = node->left != nullptr ? node->left : node->right;
    delete node;
    count--;
    return true;
  }

  bool contains(int key) { return find(root, key) != nullptr; }
  int size() const { return count; }
  // The largest key, or -1 if there is none.
  int max() const {
    int largest = -1;
    for (const Node* node = root; node != nullptr; node = node->right) largest = node->key;
    return largest;
  }
  // The number of nodes on the longest path down a search tree that is not balanced.
  int height() const { return height(root); }
  // From the smallest up.
  std::vector<int> keys() const {
    std::vector<int> found;
    collect(root, found);
    return found;
  }

 private:
  struct Node {
    int key;
    Node* left;
    Node* right;
  };

  static Node*& find(Node*& link, int key) {
    if (link == nullptr || link->key == key) return link;
    return find(key < link->key ? link->left : link->right, key);
  }
  static Node* copy(const Node* node) {
    if (node == nullptr) return nullptr;
    return new Node{node->key, copy(node->left), copy(node->right)};
  }
  static void destroy(Node* node) {
    if (node == nullptr) return;
    destroy(node->left);
    destroy(node->right);
    delete node;
  }
  static int height(const Node* node) {
    if (node == nullptr) return 0;
    int left = height(node->left);
    int right = height(node->right);
    return 1 + (left > right ? left : right);
  }
  static void collect(const Node* node, std::vector<int>& found) {
    if (node == nullptr) return;
    collect(node->left, found);
    found.push_back(node->key);
    collect(node->right, found);
  }

  Node* root;
  int count;
};

#endif
