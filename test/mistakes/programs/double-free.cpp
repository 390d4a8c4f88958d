struct Node {
  int key;
  Node* next;
};

int main() {
  Node* node = new Node{1, nullptr};
  delete node;
  delete node;  //~ double-free InvalidFree: 0 bytes inside a block of size 8 free'd
  return 0;
}
