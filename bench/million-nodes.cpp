// The twin of million-nodes.ts.
#include <cstdio>

struct Node {
  int key;
  Node* next;
  Node(int key, Node* next) : key(key), next(next) {}
};

int main() {
  Node* head = nullptr;
  for (int i = 0; i < 1000000; i++) head = new Node(i, head);

  long long sum = 0;
  for (int walk = 0; walk < 10; walk++) {
    for (Node* node = head; node != nullptr; node = node->next) sum += node->key;
  }

  while (head != nullptr) {
    Node* next = head->next;
    delete head;
    head = next;
  }
  std::printf("%lld\n", sum);
}
