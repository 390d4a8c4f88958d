#include <iostream>

class List {
  struct Node {
    Node(int key, Node* prev) : key(key), prev(prev) {}
    int key;
    Node* prev;
    Node* next = nullptr;
  };
  Node* head = nullptr;
  Node* tail = nullptr;

 public:
  ~List() {
    while (head) {
      Node* next = head->next;
      delete head;
      head = next;
    }
  }

  void append(int key) {
    Node* node = new Node(key, tail);
    (tail ? tail->next : head) = node;
    tail = node;
  }

  void remove(int key) {
    Node* node = head;
    while (node->key != key) node = node->next;
    node->prev->next = node->next;
    node->next->prev = node->prev;  // loses the node
  }
};

int main() {
  List list;
  for (int key = 1; key <= 3; key++) list.append(key);
  list.remove(2);
  std::cout << "done\n";
}
