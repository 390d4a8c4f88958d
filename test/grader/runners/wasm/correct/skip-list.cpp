#include <cstdlib>
#include <iostream>

constexpr int LEVELS = 6;
struct Node {
  int key;
  Node** next;
  Node(int key, int height) : key(key), next(new Node*[height]()) {}
  ~Node() { delete[] next; }
};

int main() {
  Node head(0, LEVELS);
  std::srand(2027);
  for (int i = 0; i < 64; i++) {
    int key = std::rand() % 1000, height = 1;
    while (height < LEVELS && std::rand() % 2) height++;
    Node *added = new Node(key, height), *at = &head;
    for (int level = LEVELS - 1; level >= 0; level--) {
      while (at->next[level] && at->next[level]->key < key) at = at->next[level];
      if (level < height) added->next[level] = at->next[level], at->next[level] = added;
    }
  }
  for (int level = LEVELS - 1; level >= 0; level--, std::cout << '\n')
    for (Node *at = head.next[level], *next; at; at = next) {
      std::cout << at->key << ' ';
      next = at->next[level];
      if (level == 0) delete at;
    }
}
