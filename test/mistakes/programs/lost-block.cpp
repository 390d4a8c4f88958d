struct Node {
  int key;
  Node* next;
};

int main() {
  Node* node = new Node{1, nullptr};  //~ leak Leak_DefinitelyLost
  node = nullptr;
  return 0;
}
