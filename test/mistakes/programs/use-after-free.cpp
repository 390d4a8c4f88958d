struct Node {
  int key;
  Node* next;
};

int main() {
  Node* node = new Node{1, nullptr};
  delete node;
  volatile int key = node->key;  //~ use-after-free InvalidRead: 0 bytes inside a block of size 8 free'd
  return 0;
}
